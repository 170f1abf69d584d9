/** Ledoit and Wolf (2004), "A well-conditioned estimator for large-dimensional covariance matrices". */
import { DAYS_A_YEAR } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { count } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import { Cholesky, dot, gramMatrix, type Triangle } from '../../core/math/matrices.ts';
import { sum } from '../../core/math/sum.ts';
import { vectorOf } from '../../core/math/vectors.ts';
import type { DailyReturns, RiskModel } from './model.ts';

const LEAST_DAYS = 60;

interface Filled {
  /** By security, each less its mean. */
  readonly series: Float64Array[];
  /** By security, the share of the days on which it had no return. */
  readonly missing: number[];
  /** The mean square of a security's return less the day's average. */
  readonly dispersion: number;
}

/** A day without a price between two returns has a return of 0. Before the first and after the last, it is unknown. */
function carried(returns: Float64Array): Float64Array {
  const isKnown = (value: number): boolean => !Number.isNaN(value);
  const [first, last] = [returns.findIndex(isKnown), returns.findLastIndex(isKnown)];
  const values = returns.slice();
  for (let day = first + 1; day < last; day++) if (!isKnown(values[day]!)) values[day] = 0;
  return values;
}

/** An unknown return is taken to be the average of its day. */
function filled(returns: readonly Float64Array[], days: number): Filled {
  const [totals, counts] = [new Float64Array(days), new Float64Array(days)];
  for (const series of returns) {
    for (let day = 0; day < days; day++) {
      if (Number.isNaN(series[day])) continue;
      totals[day]! += series[day]!;
      counts[day]!++;
    }
  }
  const averages = totals.map((total, day) => total / Math.max(1, counts[day]!));
  let squares = 0;
  const series = returns.map((given) => {
    const values = vectorOf(days, (day) => (Number.isNaN(given[day]) ? averages[day]! : given[day]!));
    for (let day = 0; day < days; day++) squares += (values[day]! - averages[day]!) ** 2;
    const mean = sum(values) / days;
    return vectorOf(days, (day) => values[day]! - mean);
  });
  const missing = returns.map((given) => given.filter(Number.isNaN).length / days);
  return { series, missing, dispersion: squares / sum(counts) };
}

function transposed(series: readonly Float64Array[]): Float64Array[] {
  return range(series[0]!.length).map((day) => vectorOf(series.length, (i) => series[i]![day]!));
}

const sumOfSquares = (matrix: Triangle): number =>
  sum(matrix.map((row, i) => 2 * dot(row, row) - row[i]! ** 2));

export function ledoitWolf(window: DailyReturns): RiskModel {
  const [size, days] = [window.returns.length, window.days.length];
  if (days < LEAST_DAYS)
    throw new InputError(
      `Ledoit-Wolf needs ${LEAST_DAYS} daily returns up to the review, but the prices give ${count(days, 'return')}.`,
    );

  const { series, missing, dispersion } = filled(window.returns.map(carried), days);
  const byDay = transposed(series);
  // The products by day and by security have the same sum of squares, so the smaller matrix serves.
  const products = gramMatrix(size < days ? series : byDay);
  const dayNorms = byDay.map((day) => dot(day, day));
  const meanVariance = sum(dayNorms) / days / size;
  if (meanVariance === 0)
    throw new InputError('No security of the universe has a price that moves up to the review.');
  const sampleNorm = sumOfSquares(products) / days ** 2;
  const distance = sampleNorm - size * meanVariance ** 2;
  const noise = (sum(dayNorms.map((norm) => norm ** 2)) / days - sampleNorm) / days;
  const shrinkage = distance > 0 ? Math.min(1, noise / distance) : 0;

  const returnsAYear = (days * DAYS_A_YEAR) / (window.days.at(-1)! - window.start);
  const scale = Math.sqrt((returnsAYear * (1 - shrinkage)) / days);
  return {
    // A filled day has no risk of the security's own, so that of the average security is put back.
    specific: Float64Array.from(
      missing,
      (share) => returnsAYear * (shrinkage * meanVariance + (1 - shrinkage) * share * dispersion),
    ),
    loadings: (size < days ? new Cholesky(products).columns() : byDay).map((loading) =>
      vectorOf(size, (i) => loading[i]! * scale),
    ),
    factors: [],
    factorCovariance: [],
    periods: days,
    shortHistories: range(size).filter((i) => missing[i]! > 0.5),
    shrinkage,
  };
}
