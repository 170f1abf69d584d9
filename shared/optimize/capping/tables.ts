import { range } from '../../core/math/groups.ts';
import { type Table, tabulate } from '../../core/table.ts';
import { type Breach, type Constraint, constraintLabel, type Dimension, groupLabel } from './bounds.ts';
import type { CappingLog } from './iterate.ts';
import { boundsAfter } from './replay.ts';

export function labelIn(log: CappingLog, { group, side }: Constraint): string {
  return constraintLabel(log.groups[group]!, side);
}

export function iterationTable(log: CappingLog): Table {
  const at = (i: number): CappingLog['iterations'][number] => log.iterations[i]!;
  return tabulate(range(log.iterations.length), [
    ['iteration', 'Iteration', 'integer', (i) => i + 1],
    ['constraint', 'Worst constraint', 'text', (i) => labelIn(log, at(i))],
    ['ratio', 'Ratio', 'ratio', (i) => at(i).ratio],
    ['weight', 'Weight before', 'weight', (i) => at(i).weight],
    ['bound', 'Bound', 'weight', (i) => at(i).bound],
    ['moved', 'Weight moved', 'weight', (i) => at(i).moved],
    ['inside_factor', 'Factor on the group', 'ratio', (i) => at(i).insideFactor],
    ['outside_factor', 'Factor on the rest', 'ratio', (i) => at(i).outsideFactor],
  ]);
}

export function relaxationTable(log: CappingLog): Table {
  const changes = log.relaxations.flatMap((relaxation) =>
    relaxation.changes.map((change) => ({ relaxation, change })),
  );
  return tabulate(changes, [
    ['after_iteration', 'After iteration', 'integer', ({ relaxation }) => relaxation.afterIteration],
    ['relaxation', 'Relaxation', 'text', ({ relaxation }) => relaxation.label],
    ['trigger', 'Set off by', 'text', ({ relaxation: { trigger } }) => trigger && labelIn(log, trigger)],
    ['constraint', 'Bound', 'text', ({ change }) => labelIn(log, change)],
    ['from', 'From', 'weight', ({ change }) => change.from],
    ['to', 'To', 'weight', ({ change }) => change.to],
  ]);
}

/** The groups of some dimensions before and after capping, with their bounds as set and as relaxed. */
export function boundsTable(log: CappingLog, capped: Float64Array, dimensions: readonly Dimension[]): Table {
  const { groups } = log;
  const weightOf = (g: number, weights: ArrayLike<number>): number =>
    groups[g]!.members.reduce((total, member) => total + weights[member]!, 0);
  const relaxed = boundsAfter(log, Infinity);
  const shown = range(groups.length).filter((g) => dimensions.includes(groups[g]!.dimension));
  return tabulate(shown, [
    ['group', 'Group', 'text', (g) => groupLabel(groups[g]!)],
    ['parent_weight', 'Parent weight', 'weight', (g) => groups[g]!.parentWeight],
    ['uncapped_weight', 'Uncapped', 'weight', (g) => weightOf(g, log.startWeights)],
    ['capped_weight', 'Capped', 'weight', (g) => weightOf(g, capped)],
    ['min', 'Minimum', 'weight', (g) => groups[g]!.min || null],
    ['max', 'Maximum', 'weight', (g) => groups[g]!.max],
    ['relaxed_min', 'Minimum at the end', 'weight', (g) => relaxed.min[g]! || null],
    ['relaxed_max', 'Maximum at the end', 'weight', (g) => relaxed.max[g]!],
  ]);
}

export function breachTable(breaches: readonly Breach[]): Table {
  return tabulate(breaches, [
    ['constraint', 'Broken bound', 'text', (breach) => constraintLabel(breach, breach.side)],
    ['weight', 'Weight', 'weight', ({ weight }) => weight],
    ['bound', 'Bound', 'weight', ({ bound }) => bound],
    ['ratio', 'Ratio', 'ratio', ({ ratio }) => ratio],
  ]);
}
