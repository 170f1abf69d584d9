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

/** Each side of a group that has a bound, in the order that breaks their ties. They are read at every iteration. */
function constraintsOf(groups: readonly Group[]): { groupOf: Int32Array; isMinimum: Uint8Array } {
  const lists = DIMENSIONS.map(() => ({ minimums: [] as number[], maximums: [] as number[] }));
  for (let group = 0; group < groups.length; group++) {
    const { dimension, min, max } = groups[group]!;
    const { minimums, maximums } = lists[DIMENSIONS.indexOf(dimension)]!;
    if (min > 0) minimums.push(group);
    if (max > 0) maximums.push(group);
  }
  const groupOf = new Int32Array(2 * groups.length);
  const isMinimum = new Uint8Array(groupOf.length);
  let count = 0;
  for (const { minimums, maximums } of lists) {
    groupOf.set(minimums, count);
    groupOf.set(maximums, count + minimums.length);
    isMinimum.fill(1, count, count + minimums.length);
    count += minimums.length + maximums.length;
  }
  return { groupOf: groupOf.subarray(0, count), isMinimum };
}

function worstFinder(groups: readonly Group[], portfolio: Portfolio, bounds: Bounds): () => Violation {
  const { groupOf, isMinimum } = constraintsOf(groups);
  const ratios = new Float64Array(groupOf.length);
  const { min, max } = bounds;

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
    const group = groupOf[first]!;
    const side = isMinimum[first] ? 'min' : 'max';
    return { group, side, ratio: ratios[first]!, weight: weights[group]!, bound: bounds[side][group]! };
  };
}
