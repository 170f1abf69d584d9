/** The covariance of the factors' returns, without the noise of their estimation. */
import { EigenvalueDecomposition } from 'ml-matrix';
import { range } from '../../core/math/groups.ts';
import { Cholesky, dot, fullRows, gramMatrix, type Triangle } from '../../core/math/matrices.ts';
import { sum } from '../../core/math/sum.ts';

/** The countries' returns average zero, and so do the sectors', which leaves two directions with no noise to measure by. */
const LEAST_NOISE = 0.01;

/**
 * An estimated factor return holds some specific return, which would be counted twice if it stayed. In units in which
 * that noise is the identity, each eigenvalue is a variance plus 1. Those that chance alone could give (Marchenko and
 * Pastur's bound) are first replaced by their mean, since dropping only the negative ones would overstate the risk.
 *
 * The products of the series are the sample covariance. The outer products of the result add up to what is left.
 */
export function withoutNoise(series: readonly Float64Array[], noise: Triangle): Float64Array[] {
  const weeks = series[0]!.length;
  const unit = new Cholesky(noise.map((row, k) => row.with(k, row[k]! * (1 + LEAST_NOISE))));
  const byWeek = range(weeks).map((week) => unit.divide(Float64Array.from(series, (each) => each[week]!)));
  const whitened = series.map((_, k) => Float64Array.from(byWeek, (each) => each[k]!));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    fullRows(gramMatrix(whitened)).map((row) => [...row]),
    { assumeSymmetric: true },
  );
  const bound = (1 + Math.sqrt(series.length / weeks)) ** 2;
  const byChance = realEigenvalues.filter((value) => value < bound);
  return realEigenvalues.flatMap((value, k) => {
    const variance = (value < bound ? sum(byChance) / byChance.length : value) - 1;
    if (!(variance > 0)) return [];
    const direction = Float64Array.from(eigenvectorMatrix.getColumn(k), (each) => each * Math.sqrt(variance));
    return [Float64Array.from(unit.lower, (row) => dot(row, direction))];
  });
}
