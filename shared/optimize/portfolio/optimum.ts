/** The best portfolio for an objective, under a limit on tracking error as well. */
import { covarianceWith, trackingErrorOf } from '../../analytics/risk/model.ts';
import { clamp } from '../../core/math/compare.ts';
import { exp, log } from '../../core/math/portable.ts';
import { minimize, type Minimum } from './minimize.ts';
import { NO_RISK, type Objective, type PortfolioProblem } from './problem.ts';

/** The minimum of half the squared tracking error plus `appetite` times the objective's own linear term. */
export interface Optimum extends Minimum {
  /** Infinite for the highest score with no regard to risk. The prices are then those of the linear term alone. */
  readonly appetite: number;
}

/** Half the variance is half the squared tracking error, plus the covariance with the parent, less a constant. */
export function linearTermOf({ parent, covariance }: PortfolioProblem, objective: Objective): Float64Array {
  if (objective.kind === 'max_score') return objective.scores.map((score) => -score);
  return objective.kind === 'min_variance' ? covarianceWith(covariance!, parent) : parent.map(() => 0);
}

/** The appetite at which each objective is pursued with no limit on tracking error. */
const FULL_APPETITE = { min_tracking_error: 0, min_variance: 1, max_score: Infinity } as const;

export function optimumAt(problem: PortfolioProblem, linear: Float64Array, appetite: number): Optimum | null {
  const minimum =
    appetite === Infinity
      ? minimize(problem, null, linear)
      : minimize(
          problem,
          problem.covariance,
          linear.map((slope) => slope * appetite),
        );
  return minimum && { ...minimum, appetite };
}

const MOST_TRIALS = 60;
/** The search ends with a tracking error that is under its limit by at most this share of it. */
const CLOSENESS = 5e-7;
/** The most by which one trial may move the logarithm of the appetite's odds. */
const LONGEST_STRIDE = 3;

/**
 * Tracking error rises with the appetite from its least to its unlimited value, so a limit between them is met by the
 * secant method. It works on the log odds of both within their ranges, between which the relation is nearly straight.
 */
function withinTrackingError(
  problem: PortfolioProblem,
  linear: Float64Array,
  limit: number,
  unlimited: Optimum,
): Optimum | null {
  const errorOf = ({ weights }: Optimum): number =>
    trackingErrorOf(problem.covariance!, weights, problem.parent);
  let best = optimumAt(problem, linear, 0);
  if (!best || errorOf(best) > limit * (1 + CLOSENESS) + NO_RISK) return null;
  const [least, most] = [errorOf(best), errorOf(unlimited)];
  const logOdds = (error: number): number => log(Math.sqrt(error ** 2 - least ** 2) / (most - error));
  const target = logOdds(limit * (1 - CLOSENESS / 2));
  const spread = linear.reduce((widest, slope) => Math.max(widest, Math.abs(slope - linear[0]!)), 0);

  let [low, high] = [-Infinity, Infinity];
  let [at, before] = [
    unlimited.appetite < Infinity ? target : log(limit ** 2 / spread),
    { at: NaN, gap: NaN },
  ];
  for (let trial = 0; trial < MOST_TRIALS && errorOf(best) < limit * (1 - CLOSENESS); trial++) {
    const optimum = optimumAt(problem, linear, 1 / (exp(-at) + 1 / unlimited.appetite));
    if (!optimum) throw new Error('The optimizer found no weights under limits that it had met before');
    if (errorOf(optimum) > limit) high = at;
    else [low, best] = [at, optimum];
    const gap = target - logOdds(clamp(errorOf(optimum), least, most));
    const slope = (before.gap - gap) / (at - before.at);
    const next =
      at + clamp(gap / (slope > 0 && slope < Infinity ? slope : 1), -LONGEST_STRIDE, LONGEST_STRIDE);
    before = { at, gap };
    at = next > low && next < high ? next : (low + high) / 2;
  }
  return best;
}

/** Null if no weights meet the limits. */
export function optimize(problem: PortfolioProblem, objective: Objective): Optimum | null {
  const linear = linearTermOf(problem, objective);
  const optimum = optimumAt(problem, linear, FULL_APPETITE[objective.kind]);
  const limit = problem.limits.find(({ kind }) => kind === 'tracking_error')?.max;
  if (!optimum || limit === undefined) return optimum;
  const error = trackingErrorOf(problem.covariance!, optimum.weights, problem.parent);
  if (error <= limit * (1 + CLOSENESS) + NO_RISK) return optimum;
  return optimum.appetite > 0 ? withinTrackingError(problem, linear, limit, optimum) : null;
}
