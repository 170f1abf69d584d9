/** How a step's bounds are read back from its trace, to say which of them bind and whether all can be met. */
import { percent } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import { range } from '../core/math/groups.ts';
import { sumAt } from '../core/math/sum.ts';
import { getColumn, type Table, textsOf } from '../core/table.ts';
import { type Bounds, boundsOf, constraintLabel, type Group, type Side } from '../optimize/capping/bounds.ts';
import type { CappingLog } from '../optimize/capping/iterate.ts';
import { numbersIn, WEIGHT_AFTER, WEIGHT_BEFORE } from './columns.ts';

export interface Binding {
  readonly constraint: string;
  readonly state: string;
}

/** A capping step's problem as its iteration starts on it. Positions are those of the groups' members. */
export interface BoundedProblem {
  readonly groups: readonly Group[];
  /** The universe's row for each position. */
  readonly rows: readonly number[];
  readonly start: readonly number[];
  readonly capped: readonly number[];
  /** Of a step that iterates toward its bounds. */
  readonly log?: CappingLog;
}

/** What a step that iterates toward its bounds keeps, so that its iterations can be played back. */
export type CappingDetail = Pick<Required<BoundedProblem>, 'rows' | 'capped' | 'log'>;

/** The iteration stops within its rounding of a bound, and a later iteration moves it off a little. */
export const NEAR = 1e-4;

/** Empty for a weight that is well within its bound. */
export function bindingOf(constraint: string, side: Side, weight: number, bound: number): Binding[] {
  const excess = (side === 'max' ? 1 : -1) * (weight / bound - 1);
  if (bound === 0 || excess <= -NEAR) return [];
  const state =
    excess > NEAR ? `Broken: ${percent(weight)} against ${percent(bound)}` : `At ${percent(bound)}`;
  return [{ constraint, state }];
}

export function groupBindings(
  { groups, capped }: Pick<BoundedProblem, 'groups' | 'capped'>,
  bounds: Bounds = boundsOf(groups),
): Binding[] {
  return groups.flatMap((group, g) =>
    (['min', 'max'] as const).flatMap((side) =>
      bindingOf(constraintLabel(group, side), side, sumAt(capped, group.members), bounds[side][g]!),
    ),
  );
}

/** For a step whose detail has its groups over the weighted rows, and whose columns have the weights before and after. */
export function reweightingProblem(traced: {
  readonly securities: Table;
  readonly columns: Table;
  readonly detail: Pick<BoundedProblem, 'groups'>;
}): BoundedProblem {
  const ids = textsOf(getColumn(traced.securities, 'security_id'));
  const before = numbersIn(traced.columns, WEIGHT_BEFORE);
  const after = numbersIn(traced.columns, WEIGHT_AFTER);
  const rows = range(ids.length)
    .filter((row) => before[row]! > 0)
    .sort((a, b) => compareText(ids[a]!, ids[b]!));
  return {
    groups: traced.detail.groups,
    rows,
    start: rows.map((row) => before[row]!),
    capped: rows.map((row) => after[row]!),
  };
}
