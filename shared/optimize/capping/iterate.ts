import { TOLERANCE } from '../../core/math/compare.ts';
import {
  type Bounds,
  boundsOf,
  type Breach,
  type Constraint,
  deviationRatio,
  DIMENSIONS,
  findBreaches,
  type Group,
  holds,
} from './bounds.ts';
import { Portfolio } from './portfolio.ts';
import {
  applyChanges,
  changesUnder,
  initialChanges,
  type Relaxation,
  type RelaxationRule,
  relaxationSchedule,
} from './relaxation.ts';

export interface CappingSettings {
  readonly maxIterations: number;
  /** Ratios are rounded to this many decimals before they are tested or counted. */
  readonly decimals: number;
  /** How often one constraint may come back with one ratio before the bounds are relaxed. */
  readonly maxRepeats: number;
  readonly relaxationRules: readonly RelaxationRule[];
}

export interface Violation extends Constraint {
  readonly ratio: number;
  readonly weight: number;
  readonly bound: number;
}

export interface Iteration extends Violation {
  /** Into the group if positive, out of it if negative. */
  readonly moved: number;
  readonly insideFactor: number;
  readonly outsideFactor: number;
}

/** Everything that happened, from which the weights after any iteration follow. */
export interface CappingLog {
  readonly groups: readonly Group[];
  readonly startWeights: readonly number[];
  readonly decimals: number;
  readonly iterations: readonly Iteration[];
  readonly relaxations: readonly Relaxation[];
  /** The worst constraint when the iteration stopped. */
  readonly last: Violation;
  /** Against the bounds as finally relaxed. Empty if and only if the iteration converged. */
  readonly breaches: readonly Breach[];
}

/**
 * The capping of EM Value Factor Select, Appendix V. The groups of one dimension must come in the order that
 * breaks their ties, and the weights must sum to 1.
 */
export function capWeights(
  startWeights: readonly number[],
  groups: readonly Group[],
  { maxIterations, decimals, maxRepeats, relaxationRules }: CappingSettings,
): { weights: Float64Array; log: CappingLog } {
  const portfolio = new Portfolio(groups, startWeights);
  const bounds = boundsOf(groups);
  const findWorst = worstFinder(groups, portfolio, bounds);
  const schedule = relaxationSchedule(relaxationRules);
  const iterations: Iteration[] = [];
  const relaxations: Relaxation[] = [];
  const repeats = new Map<string, number>();

  const relax = (relaxation: Omit<Relaxation, 'afterIteration'>): void => {
    applyChanges(bounds, relaxation.changes);
    relaxations.push({ ...relaxation, afterIteration: iterations.length });
    repeats.clear();
  };

  const unreachable = initialChanges(groups);
  if (unreachable.length > 0) {
    relax({ label: 'Minimums lowered to what their issuers can hold', trigger: null, changes: unreachable });
  }

  let worst = findWorst();
  while (!holds(worst.ratio, decimals) && iterations.length < maxIterations) {
    const { group, side, ratio } = worst;
    const signature = `${group} ${side} ${Math.round(ratio * 10 ** decimals)}`;
    const seen = (repeats.get(signature) ?? 0) + 1;
    repeats.set(signature, seen);

    const rule = seen > maxRepeats ? schedule.shift() : undefined;
    if (rule)
      relax({ label: rule.label, trigger: { group, side }, changes: changesUnder(rule, groups, bounds) });
    else iterations.push(moveToBound(portfolio, worst));
    worst = findWorst();
  }

  const breaches = findBreaches(groups, portfolio.groupWeights(), bounds, decimals);
  return {
    weights: portfolio.weights,
    log: { groups, startWeights, decimals, iterations, relaxations, last: worst, breaches },
  };
}

/** Scales the group to its bound, and everything else in proportion to make up the difference. */
function moveToBound(portfolio: Portfolio, violation: Violation): Iteration {
  const { group, side, ratio, weight, bound } = violation;
  const outside = portfolio.weightOutside(group);
  // A group that holds all or nothing cannot be scaled against the rest; the iteration then moves no weight.
  const canMove = weight > 1e-100 && outside > 1e-100;
  const insideFactor = canMove ? bound / weight : 1;
  const outsideFactor = canMove ? (1 - bound) / outside : 1;
  portfolio.scale(group, insideFactor, outsideFactor);
  return {
    group,
    side,
    ratio,
    weight,
    bound,
    moved: canMove ? bound - weight : 0,
    insideFactor,
    outsideFactor,
  };
}

function worstFinder(groups: readonly Group[], portfolio: Portfolio, bounds: Bounds): () => Violation {
  const constraints: Constraint[] = [];
  for (const dimension of DIMENSIONS) {
    for (const side of ['min', 'max'] as const) {
      groups.forEach((each, group) => {
        if (each.dimension === dimension && each[side] > 0) constraints.push({ group, side });
      });
    }
  }
  const ratios = new Float64Array(constraints.length);
  const { min, max } = bounds;
  // Plain arrays, since this runs over every constraint at every iteration.
  const groupOf = Int32Array.from(constraints.map(({ group }) => group));
  const isMinimum = Uint8Array.from(constraints.map(({ side }) => Number(side === 'min')));

  return () => {
    const weights = portfolio.groupWeights();
    let highest = 0;
    for (let i = 0; i < ratios.length; i++) {
      const group = groupOf[i]!;
      const ratio = isMinimum[i]
        ? deviationRatio('min', weights[group]!, min[group]!)
        : deviationRatio('max', weights[group]!, max[group]!);
      ratios[i] = ratio;
      if (ratio > highest) highest = ratio;
    }
    let first = 0;
    while (ratios[first]! < highest - TOLERANCE) first++;
    const { group, side } = constraints[first]!;
    return { group, side, ratio: ratios[first]!, weight: weights[group]!, bound: bounds[side][group]! };
  };
}
