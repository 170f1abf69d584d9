/** What both risk models give: a covariance of yearly returns, in a form that is quick to work with. */
import type { Day } from '../../core/calendar/day.ts';
import { addScaled, dot } from '../../core/math/matrices.ts';

/** Total returns by security, each over the same days. NaN is a day without a price, and the next return spans it. */
export interface DailyReturns {
  /** The close from which the first return is measured. */
  readonly start: Day;
  readonly days: readonly Day[];
  readonly returns: readonly Float64Array[];
}

/** The last so many days, or all if there are fewer. */
export function lastDays({ start, days, returns }: DailyReturns, length: number): DailyReturns {
  const first = Math.max(0, days.length - length);
  return {
    start: days[first - 1] ?? start,
    days: days.slice(first),
    returns: returns.map((series) => series.subarray(first)),
  };
}

/** The covariance is the specific variances on the diagonal, plus the outer product of each loading with itself. */
export interface Covariance {
  readonly specific: Float64Array;
  readonly loadings: readonly Float64Array[];
}

export const FACTOR_FAMILIES = {
  market: 'Market',
  country: 'Country',
  sector: 'Sector',
  style: 'Style',
} as const;

type FactorFamily = keyof typeof FACTOR_FAMILIES;

export interface Factor {
  readonly family: FactorFamily;
  /** Unique within its family. */
  readonly name: string;
  /** By security: 1 or 0 for the market and a group, and a z-score for a style. */
  readonly exposures: Float64Array;
}

export interface RiskModel extends Covariance {
  /** Ledoit-Wolf has none. */
  readonly factors: readonly Factor[];
  /** Of the factors' yearly returns, a full row each. */
  readonly factorCovariance: readonly Float64Array[];
  /** How many returns it was estimated from: weekly ones for the factor model, and daily ones for Ledoit-Wolf. */
  readonly periods: number;
  /** The securities with so short a history that their risk is mostly taken from others. */
  readonly shortHistories: readonly number[];
  /** Ledoit-Wolf's weight on the multiple of the identity. */
  readonly shrinkage?: number;
}

/** Each security's covariance with a portfolio. */
export function covarianceWith({ specific, loadings }: Covariance, weights: Float64Array): Float64Array {
  const covariances = specific.map((variance, i) => variance * weights[i]!);
  for (const loading of loadings) addScaled(covariances, dot(loading, weights), loading);
  return covariances;
}

export const volatilityOf = (covariance: Covariance, weights: Float64Array): number =>
  Math.sqrt(Math.max(0, dot(weights, covarianceWith(covariance, weights))));

export const activeWeights = (weights: Float64Array, parent: Float64Array): Float64Array =>
  weights.map((weight, i) => weight - parent[i]!);

export const trackingErrorOf = (
  covariance: Covariance,
  weights: Float64Array,
  parent: Float64Array,
): number => volatilityOf(covariance, activeWeights(weights, parent));
