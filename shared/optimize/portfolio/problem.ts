/** A long-only portfolio to be chosen under limits. Every array is by security. */
import type { Covariance } from '../../analytics/risk/model.ts';
import { Sum } from '../../core/math/sum.ts';

/** On a weighted sum of some securities' weights. A side that is not limited is infinite. */
export interface LinearLimit {
  readonly kind: 'linear';
  readonly members: readonly number[];
  /** By member. Each is 1 if there are none. */
  readonly coefficients?: readonly number[];
  readonly min: number;
  readonly max: number;
}

/** One-way: half the sum of the absolute changes in weight. */
export interface TurnoverLimit {
  readonly kind: 'turnover';
  readonly current: Float64Array;
  /** The current weight of securities that are not in the problem, and so are sold. */
  readonly departed: number;
  readonly max: number;
}

interface TrackingErrorLimit {
  readonly kind: 'tracking_error';
  readonly max: number;
}

export type Limit = LinearLimit | TurnoverLimit | TrackingErrorLimit;

export interface PortfolioProblem {
  readonly parent: Float64Array;
  /** Whether the security may have a weight. */
  readonly eligible: readonly boolean[];
  /** Null where neither the objective nor a limit is about risk. */
  readonly covariance: Covariance | null;
  /** At most one each is on turnover and on tracking error. */
  readonly limits: readonly Limit[];
}

export type Objective =
  | { readonly kind: 'min_variance' | 'min_tracking_error' }
  | { readonly kind: 'max_score'; readonly scores: Float64Array };

/** A tracking error this small is the solver's rounding. */
export const NO_RISK = 1e-8;

export function linearValue({ members, coefficients }: LinearLimit, weights: Float64Array): number {
  const total = new Sum();
  members.forEach((i, k) => total.add((coefficients?.[k] ?? 1) * weights[i]!));
  return total.value;
}

export const isOnOneSecurity = (limit: Limit): limit is LinearLimit & { readonly members: [number] } =>
  limit.kind === 'linear' && limit.members.length === 1 && !limit.coefficients;

/** The size of a limit's figures, against which a difference is large or small. */
export const scaleOf = (limit: Limit): number =>
  (limit.kind === 'linear' &&
    limit.coefficients?.reduce((most, each) => Math.max(most, Math.abs(each)), 0)) ||
  1;
