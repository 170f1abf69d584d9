/** The best portfolio for an objective, under a limit on tracking error as well. */
import { covarianceWith, trackingErrorOf } from '../../analytics/risk/model.ts';
import { type Minimum, minimize } from './minimize.ts';
import type { Objective, PortfolioProblem } from './problem.ts';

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
export const FULL_APPETITE = { min_tracking_error: 0, min_variance: 1, max_score: Infinity } as const;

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
const CLOSENESS = 1e-7;

interface Trial {
  readonly optimum: Optimum;
  readonly trackingError: number;
}

/**
 * The next appetite to try. While the same limits bind, the squared tracking error is linear in the squared appetite,
 * so the line through the last two trials points at the answer. A guess outside what is known gives way to bisection.
 */
function nextAppetite(trials: readonly Trial[], target: number, low: number, high: number): number {
  const [before, last] = trials.slice(-2) as [Trial, Trial];
  const slope =
    (last.optimum.appetite ** 2 - before.optimum.appetite ** 2) /
    (last.trackingError ** 2 - before.trackingError ** 2);
  const guess = Math.sqrt(last.optimum.appetite ** 2 + slope * (target ** 2 - last.trackingError ** 2));
  if (guess > low && guess < high) return high === Infinity ? Math.min(guess, 100 * low) : guess;
  if (high === Infinity) return 4 * low;
  return low > 0 ? Math.sqrt(low * high) : high / 4;
}

/** Tracking error rises with the appetite, so the limit is met by a search along it. */
function withinTrackingError(
  problem: PortfolioProblem,
  linear: Float64Array,
  limit: number,
  unlimited: Trial,
  trialOf: (optimum: Optimum) => Trial,
): Optimum | null {
  const closest = optimumAt(problem, linear, 0);
  const trials = closest ? [trialOf(closest)] : [];
  let [best] = trials;
  if (!best || best.trackingError > limit * (1 + CLOSENESS)) return null;
  let high = unlimited.optimum.appetite;
  const spread = linear.reduce((most, slope) => Math.max(most, Math.abs(slope - linear[0]!)), 0);
  let appetite = Math.min(high * (limit / unlimited.trackingError), limit ** 2 / spread);
  while (trials.length < MOST_TRIALS && best.trackingError < limit * (1 - CLOSENESS)) {
    const optimum = optimumAt(problem, linear, appetite);
    if (!optimum) throw new Error('The optimizer found no weights under limits that it had met before');
    const trial = trialOf(optimum);
    trials.push(trial);
    if (trial.trackingError > limit) high = appetite;
    else best = trial;
    appetite = nextAppetite(trials, limit * (1 - CLOSENESS / 2), best.optimum.appetite, high);
  }
  return best.optimum;
}

/** Null if no weights meet the limits. */
export function optimize(problem: PortfolioProblem, objective: Objective): Optimum | null {
  const linear = linearTermOf(problem, objective);
  const optimum = optimumAt(problem, linear, FULL_APPETITE[objective.kind]);
  const limit = problem.limits.find(({ kind }) => kind === 'tracking_error')?.max;
  if (!optimum || limit === undefined) return optimum;
  const trialOf = (each: Optimum): Trial => ({
    optimum: each,
    trackingError: trackingErrorOf(problem.covariance!, each.weights, problem.parent),
  });
  const unlimited = trialOf(optimum);
  if (unlimited.trackingError <= limit * (1 + CLOSENESS)) return optimum;
  return optimum.appetite > 0 ? withinTrackingError(problem, linear, limit, unlimited, trialOf) : null;
}
