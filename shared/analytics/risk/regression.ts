/** One period's returns, explained by the factors across the securities. */
import {
  addScaled,
  Cholesky,
  dot,
  fullRows,
  gramMatrix,
  type Triangle,
  triangle,
} from '../../core/math/matrices.ts';
import type { Factor } from './model.ts';

export interface Regression {
  /** By factor. NaN for a factor to which no security with a return is exposed. */
  readonly factorReturns: Float64Array;
  /** By security, what the factors leave unexplained. NaN where it has no return. */
  readonly residuals: Float64Array;
  /** How many securities have a return. */
  readonly observations: number;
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

/** Of least squares weighted by the square root of size. The first factor is the market. */
function normalEquations(
  factors: readonly Factor[],
  returns: Float64Array,
  sizes: Float64Array,
): { cholesky: Cholesky; moments: Float64Array; isPresent: boolean[] } {
  const columns = factors.map(({ exposures }) => exposures);
  const normal = triangle(factors.length);
  const [moments, exposedSizes] = [new Float64Array(factors.length), new Float64Array(factors.length)];
  // A security is in one country and one sector, so most of its exposures are zero and are skipped.
  const [exposed, values] = [new Int32Array(factors.length), new Float64Array(factors.length)];
  for (let i = 0; i < returns.length; i++) {
    if (Number.isNaN(returns[i])) continue;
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
  return { cholesky: new Cholesky(normal), moments, isPresent };
}

export function regress(factors: readonly Factor[], returns: Float64Array, sizes: Float64Array): Regression {
  const { cholesky, moments, isPresent } = normalEquations(factors, returns, sizes);
  const solved = cholesky.solve(moments);
  const residuals = returns.slice();
  factors.forEach(({ exposures }, k) => addScaled(residuals, -solved[k]!, exposures));
  let observations = 0;
  for (const value of returns) if (!Number.isNaN(value)) observations++;
  return { factorReturns: solved.map((value, k) => (isPresent[k] ? value : NaN)), residuals, observations };
}

/** How the regression mixes specific returns into what it finds. */
interface Leakage {
  /** By factor, the weights of the portfolio whose return is that factor's estimated return. */
  readonly portfolios: readonly Float64Array[];
  /** By security, the share of its specific variance that stays in its residual, were all variances equal. */
  readonly kept: Float64Array;
}

export function leakageOf(factors: readonly Factor[], sizes: Float64Array): Leakage {
  const { cholesky } = normalEquations(factors, new Float64Array(sizes.length), sizes);
  const portfolios = factors.map(() => new Float64Array(sizes.length));
  const rows = Array.from(sizes, (_, i) => Float64Array.from(factors, ({ exposures }) => exposures[i]!));
  const leverages = rows.map((row, i) => {
    const weights = cholesky.solve(row).map((value) => value * Math.sqrt(sizes[i]!));
    weights.forEach((weight, k) => (portfolios[k]![i] = weight));
    return dot(row, weights);
  });
  const spread = fullRows(gramMatrix(portfolios));
  const kept = Float64Array.from(rows, (row, i) => {
    const fitted = row.reduce(
      (total, exposure, k) => total + (exposure && exposure * dot(spread[k]!, row)),
      0,
    );
    return Math.max(0, 1 - 2 * leverages[i]! + fitted);
  });
  return { portfolios, kept };
}
