/** Statistics of periodic returns. Each is null where the returns are too few, or where it would divide by zero. */
import { range } from '../core/math/groups.ts';
import { moments } from '../core/math/statistics.ts';
import { sum } from '../core/math/sum.ts';

export const MONTHS_A_YEAR = 12;

/** Every weekday has a level, holidays too. */
export const WEEKDAYS_A_YEAR = 261;

/** One return fewer than there are levels. */
export const returnsOf = (levels: Float64Array): Float64Array =>
  levels.subarray(1).map((level, i) => level / levels[i]! - 1);

export const difference = (returns: Float64Array, others: Float64Array): Float64Array =>
  returns.map((each, i) => each - others[i]!);

/** The yearly return that compounds to this growth, which is the last level over the first. */
export const annualReturn = (growth: number, years: number): number => growth ** (1 / years) - 1;

export const mean = (returns: Float64Array): number => sum(returns) / returns.length;

/** The quotient, unless either part is missing or the divisor is zero. */
export function ratio(dividend: number | null, divisor: number | null): number | null {
  const quotient = (dividend ?? NaN) / (divisor ?? NaN);
  return Number.isFinite(quotient) ? quotient : null;
}

/** The sample standard deviation. A missing return leaves it unknown. */
export function deviation(returns: Float64Array): number | null {
  if (returns.length < 2 || returns.some(Number.isNaN)) return null;
  return moments(returns, range(returns.length), { sample: true })!.deviation;
}

export function volatility(returns: Float64Array, periodsAYear: number): number | null {
  const spread = deviation(returns);
  return spread === null ? null : spread * Math.sqrt(periodsAYear);
}

export const trackingError = (
  returns: Float64Array,
  benchmark: Float64Array,
  periodsAYear: number,
): number | null => volatility(difference(returns, benchmark), periodsAYear);

/** `excess` are the returns less the risk-free returns. */
export const sharpeRatio = (excess: Float64Array, periodsAYear: number): number | null =>
  ratio(mean(excess) * Math.sqrt(periodsAYear), deviation(excess));

/** The root mean square of the losses, in which a period with a gain counts as zero. */
export const downsideDeviation = (excess: Float64Array): number =>
  Math.sqrt(mean(excess.map((each) => Math.min(each, 0) ** 2)));

export const sortinoRatio = (excess: Float64Array, periodsAYear: number): number | null =>
  excess.length < 2 ? null : ratio(mean(excess) * Math.sqrt(periodsAYear), downsideDeviation(excess));

/** The sample covariance. */
export function covariance(returns: Float64Array, others: Float64Array): number {
  const [centre, othersCentre] = [mean(returns), mean(others)];
  return sum(returns.map((each, i) => (each - centre) * (others[i]! - othersCentre))) / (returns.length - 1);
}

/** The slope of the returns on the benchmark's. */
export const beta = (returns: Float64Array, benchmark: Float64Array): number | null =>
  ratio(covariance(returns, benchmark), (deviation(benchmark) ?? NaN) ** 2);

export interface Capture {
  readonly periods: number;
  /** The compound average return in those periods. */
  readonly own: number;
  readonly benchmark: number;
}

/** How both did in the periods in which the benchmark rose, or in those in which it fell. */
export function capture(returns: Float64Array, benchmark: Float64Array, direction: 'up' | 'down'): Capture {
  const sign = direction === 'up' ? 1 : -1;
  const periods = range(returns.length).filter((i) => Math.sign(benchmark[i]!) === sign);
  const average = (of: Float64Array): number =>
    periods.reduce((growth, i) => growth * (1 + of[i]!), 1) ** (1 / periods.length) - 1;
  return { periods: periods.length, own: average(returns), benchmark: average(benchmark) };
}
