/** Why an optimum is what it is: which limits bind, what each costs, and what decides each security's weight. */
import { activeWeights, covarianceWith, trackingErrorOf, volatilityOf } from '../../analytics/risk/model.ts';
import { weightDistance } from '../../analytics/weights.ts';
import { clamp } from '../../core/math/compare.ts';
import { dot } from '../../core/math/matrices.ts';
import type { Side } from '../capping/bounds.ts';
import type { Optimum } from './optimum.ts';
import {
  isOnOneSecurity,
  type Limit,
  linearValue,
  type Objective,
  type PortfolioProblem,
  scaleOf,
} from './problem.ts';

export interface LimitState {
  readonly value: number;
  /** The side on which the limit is reached, if it is. */
  readonly side: Side | null;
  /** How much the objective would improve for each unit by which that side were loosened, at the margin. */
  readonly cost: number;
}

/**
 * All in the objective's unit for each unit of weight, with a higher figure worse. For a security that is on no bound
 * of its own, the marginal figure and the charges add up to the hurdle.
 */
export interface Reasoning {
  /** By limit of the problem. */
  readonly limits: readonly LimitState[];
  /** Null where the limit on tracking error leaves no choice, or the portfolio is its parent. */
  readonly hurdle: number | null;
  /** By security: what a little more of it does to the objective, and what the limits that bind charge for it. */
  readonly marginal: Float64Array;
  readonly charges: Readonly<Record<'groups' | 'exposures' | 'tracking_error' | 'turnover', Float64Array>>;
  /** The marginal figure and the charges, less the hurdle. Above 0, less of the security would be better. */
  readonly excess: Float64Array;
}

/** A figure this close to its limit, relative to its scale, is on it. */
const REACHED = 1e-7;
/** Below this, a portfolio is its parent, and has no marginal tracking error. */
const LEAST_RISK = 1e-5;

export function valueOf(
  { covariance, parent }: PortfolioProblem,
  limit: Limit,
  weights: Float64Array,
): number {
  if (limit.kind === 'linear') return linearValue(limit, weights);
  if (limit.kind === 'turnover') return weightDistance(weights, limit.current, limit.departed);
  return trackingErrorOf(covariance!, weights, parent);
}

function objectiveOf(
  { covariance, parent }: PortfolioProblem,
  objective: Objective,
  weights: Float64Array,
): number {
  if (objective.kind === 'max_score') return dot(objective.scores, weights);
  return volatilityOf(
    covariance!,
    objective.kind === 'min_variance' ? weights : activeWeights(weights, parent),
  );
}

/**
 * The optimum minimizes a blend. `toObjective` turns its prices into the objective's unit, and `trackingShare` is the
 * part of its squared tracking error that is there for the limit and not for the objective.
 */
function blendOf(
  { kind }: Objective,
  appetite: number,
  achieved: number,
): { toObjective: number; trackingShare: number } {
  if (appetite === Infinity) return { toObjective: 1, trackingShare: 0 };
  const divisor = { min_tracking_error: achieved, min_variance: appetite * achieved, max_score: appetite }[
    kind
  ];
  return {
    toObjective: divisor > 0 && (kind === 'max_score' || achieved > LEAST_RISK) ? 1 / divisor : 0,
    trackingShare: { min_tracking_error: 0, min_variance: 1 - appetite, max_score: 1 }[kind],
  };
}

function marginalOf(
  problem: PortfolioProblem,
  objective: Objective,
  weights: Float64Array,
  achieved: number,
): Float64Array {
  if (objective.kind === 'max_score') return objective.scores.map((score) => -score);
  const held = objective.kind === 'min_variance' ? weights : activeWeights(weights, problem.parent);
  return covarianceWith(problem.covariance!, held).map((each) =>
    achieved > LEAST_RISK ? each / achieved : 0,
  );
}

/** With both sides reached, the price says which one holds the optimum back. */
function sideReached(limit: Limit, value: number, price: number): Side | null {
  const isAt = (bound: number): boolean => Math.abs(value - bound) <= REACHED * scaleOf(limit);
  const isAtMin = limit.kind === 'linear' && isAt(limit.min);
  if (isAt(limit.max) && !(isAtMin && price > 0)) return 'max';
  return isAtMin ? 'min' : null;
}

export function reasoningOf(problem: PortfolioProblem, objective: Objective, optimum: Optimum): Reasoning {
  const { weights, appetite } = optimum;
  const achieved = objectiveOf(problem, objective, weights);
  const { toObjective, trackingShare } = blendOf(objective, appetite, achieved);
  const zeros = (): Float64Array => new Float64Array(weights.length);
  const charges = { groups: zeros(), exposures: zeros(), tracking_error: zeros(), turnover: zeros() };
  const prices = new Map([...optimum.prices].map(([limit, price]) => [limit, price * toObjective]));
  const values = problem.limits.map((limit) => valueOf(problem, limit, weights));

  problem.limits.forEach((limit, j) => {
    if (!sideReached(limit, values[j]!, 0)) prices.delete(limit);
    else if (limit.kind === 'tracking_error') {
      prices.set(limit, -toObjective * trackingShare * values[j]!);
      const slopes = covarianceWith(problem.covariance!, activeWeights(weights, problem.parent));
      charges.tracking_error = slopes.map((slope) => slope * toObjective * trackingShare);
    } else if (limit.kind === 'linear') {
      const [target, price] = [
        limit.coefficients ? charges.exposures : charges.groups,
        prices.get(limit) ?? 0,
      ];
      limit.members.forEach((i, k) => (target[i]! -= price * (limit.coefficients?.[k] ?? 1)));
    }
  });

  const [marginal, hurdle] = [
    marginalOf(problem, objective, weights, achieved),
    optimum.budgetPrice * toObjective,
  ];
  const excess = marginal.map(
    (slope, i) => slope + charges.groups[i]! + charges.exposures[i]! + charges.tracking_error[i]! - hurdle,
  );
  const turnover = problem.limits.find((limit) => limit.kind === 'turnover');
  // Each purchase pays the full charge. A security that is left as it was would gain less than that from being bought.
  turnover?.current.forEach((current, i) => {
    const full = -(prices.get(turnover) ?? 0);
    charges.turnover[i] =
      weights[i] === current ? clamp(-excess[i]!, 0, full) : weights[i]! > current ? full : 0;
    excess[i]! += charges.turnover[i];
  });

  const limits = problem.limits.map((limit, j): LimitState => {
    const price = isOnOneSecurity(limit) ? excess[limit.members[0]]! : (prices.get(limit) ?? 0);
    const side = sideReached(limit, values[j]!, price);
    return { value: values[j]!, side, cost: side ? Math.max(0, side === 'min' ? price : -price) : 0 };
  });
  return { limits, hurdle: toObjective > 0 ? hurdle : null, marginal, charges, excess };
}
