/** One period's returns, explained by the factors across the securities. */
import { addScaled, Cholesky, type Triangle, triangle } from '../../core/math/matrices.ts';
import type { Factor } from './model.ts';

export interface Regression {
  /** By factor. NaN for a factor to which no security with a return is exposed. */
  readonly factorReturns: Float64Array;
  /** By security, what the factors leave unexplained. NaN where it has no return. */
  readonly residuals: Float64Array;
  /** The securities with a return, and the factors that could be told apart. */
  readonly observations: number;
  readonly rank: number;
}

/**
 * The countries add up to the market, and so do the sectors. To tell them apart, each family's returns are made to
 * average zero by size. Adding the square of that condition to the normal equations changes no fitted return.
 */
function requireZeroMean(normal: Triangle, factors: readonly Factor[], sizes: Float64Array): void {
  for (const family of ['country', 'sector']) {
    const shares = sizes.map((size, k) => (factors[k]!.family === family ? size / sizes[0]! : 0));
    const weight = normal[0]![0]!;
    normal.forEach((row, k) => addScaled(row, weight * shares[k]!, shares.subarray(0, k + 1)));
  }
}

/** Least squares, weighted by the square root of size. The first factor is the market. */
export function regress(factors: readonly Factor[], returns: Float64Array, sizes: Float64Array): Regression {
  const columns = factors.map(({ exposures }) => exposures);
  const normal = triangle(factors.length);
  const [moments, exposedSizes] = [new Float64Array(factors.length), new Float64Array(factors.length)];
  // A security is in one country and one sector, so most of its exposures are zero and are skipped.
  const [exposed, values] = [new Int32Array(factors.length), new Float64Array(factors.length)];
  let observations = 0;
  for (let i = 0; i < returns.length; i++) {
    if (Number.isNaN(returns[i])) continue;
    observations++;
    const weight = Math.sqrt(sizes[i]!);
    for (let k = 0, found = 0; k < columns.length; k++) {
      const exposure = columns[k]![i]!;
      if (exposure === 0) continue;
      exposed[found] = k;
      values[found++] = exposure;
      const row = normal[k]!;
      for (let j = 0; j < found; j++) row[exposed[j]!]! += weight * exposure * values[j]!;
      moments[k]! += weight * exposure * returns[i]!;
      exposedSizes[k]! += exposure * sizes[i]!;
    }
  }
  const isPresent = normal.map((row, k) => row[k]! > 0);
  requireZeroMean(normal, factors, exposedSizes);
  const solved = new Cholesky(normal).solve(moments);
  const residuals = returns.slice();
  columns.forEach((exposures, k) => addScaled(residuals, -solved[k]!, exposures));
  const families = new Set(factors.map(({ family }) => family));
  return {
    factorReturns: solved.map((value, k) => (isPresent[k] ? value : NaN)),
    residuals,
    observations,
    rank: isPresent.filter(Boolean).length - Number(families.has('country')) - Number(families.has('sector')),
  };
}
