/** The most exposure that each level of tracking error can buy. */
import { trackingErrorOf } from '../../analytics/risk/model.ts';
import { dot } from '../../core/math/matrices.ts';
import { linearTermOf, optimize, type Optimum, optimumAt } from './optimum.ts';
import type { PortfolioProblem } from './problem.ts';

export interface FrontierPoint {
  readonly trackingError: number;
  readonly exposure: number;
  readonly constituents: number;
}

/** Multiples of the appetite for exposure at the tracking error of interest. */
const APPETITES = [0, 0.1, 0.25, 0.5, 0.75, 1.5, 2.5, 4, 8];

/** Points in rising order, and the best that can be had within the given tracking error. Null if nothing can. */
export function frontierOf(
  problem: PortfolioProblem,
  scores: Float64Array,
  trackingError: number,
): { points: FrontierPoint[]; best: FrontierPoint } | null {
  const objective = { kind: 'max_score', scores } as const;
  const limits = [...problem.limits, { kind: 'tracking_error', max: trackingError } as const];
  const best = optimize({ ...problem, limits }, objective);
  if (!best) return null;
  const linear = linearTermOf(problem, objective);
  // Where even the highest exposure is within the tracking error, or nothing else is, the search gives no appetite.
  const steepest = scores.reduce((most, score) => Math.max(most, Math.abs(score)), 0) || 1;
  const usual = best.appetite > 0 && best.appetite < Infinity ? best.appetite : trackingError ** 2 / steepest;
  const pointOf = ({ weights }: Optimum): FrontierPoint => ({
    trackingError: trackingErrorOf(problem.covariance!, weights, problem.parent),
    exposure: dot(scores, weights),
    constituents: weights.filter((weight) => weight > 0).length,
  });
  const others = APPETITES.flatMap((multiple) => optimumAt(problem, linear, multiple * usual) ?? []);
  return {
    points: [best, ...others].map(pointOf).sort((a, b) => a.trackingError - b.trackingError),
    best: pointOf(best),
  };
}
