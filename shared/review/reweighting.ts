/** What the steps that change weights or drop securities have in common. */
import { InputError } from '../core/errors.ts';
import { decimal, percent } from '../core/format.ts';
import { isNumeric } from '../core/formats.ts';
import { compareText } from '../core/math/compare.ts';
import { groupRows } from '../core/math/groups.ts';
import { normalize } from '../core/math/sum.ts';
import { placesAboveZero } from '../core/math/vectors.ts';
import { type Column, numbersOf, type Table, textsOf } from '../core/table.ts';
import { keyedColumn, WEIGHT_AFTER, WEIGHT_BEFORE } from './columns.ts';
import type { SecurityView, StepContext, StepExplanation, StepOutcome } from './step.ts';
import type { ChartSpec } from './trace.ts';

/** In identifier order, so that the order of the input's rows cannot change a digit. */
export function weightedRows({ universe, weights }: StepContext): number[] {
  return placesAboveZero(weights).sort((a, b) => compareText(universe.ids[a]!, universe.ids[b]!));
}

export function spread(size: number, rows: readonly number[], values: ArrayLike<number>): Float64Array {
  const byRow = new Float64Array(size);
  rows.forEach((row, position) => (byRow[row] = values[position]!));
  return byRow;
}

export function numericInput(
  context: StepContext,
  name: string,
  step: string,
): { column: Column; values: Float64Array } {
  const column = context.input(name);
  if (!isNumeric(column.format) || column.values.every((value) => value === null))
    throw new InputError(`The step "${step}" needs numbers in the column "${name}", which has none.`);
  return { column, values: numbersOf(column) };
}

/** The rows by their value in a column, or all together if none is named. */
export function rowsBy(context: StepContext, name: string, rows: readonly number[]): Map<string, number[]> {
  if (name === '') return new Map([['All', [...rows]]]);
  const { universe } = context;
  return groupRows(name === 'issuer_id' ? universe.issuers : textsOf(context.input(name)), rows);
}

/** Brings each group of rows to a new total, pro rata within it. The groups' totals come by row, NaN outside them. */
export function scaledByGroup(
  before: Float64Array,
  groups: readonly { readonly rows: readonly number[]; readonly weight: number }[],
  totals: ArrayLike<number>,
): Record<'weights' | 'groupBefore' | 'groupAfter', Float64Array> {
  const weights = before.slice();
  const [groupBefore, groupAfter] = [before.slice().fill(NaN), before.slice().fill(NaN)];
  groups.forEach(({ rows, weight }, i) => {
    for (const row of rows) {
      weights[row]! *= totals[i]! / weight;
      groupBefore[row] = weight;
      groupAfter[row] = totals[i]!;
    }
  });
  return { weights, groupBefore, groupAfter };
}

const COMPARED = ['weight_before', 'weight_after'];

export function reweighted(
  before: Float64Array,
  weights: Float64Array,
): { weights: Float64Array; columns: Table; charts: ChartSpec[] } {
  return {
    weights,
    columns: [keyedColumn(WEIGHT_BEFORE, before), keyedColumn(WEIGHT_AFTER, weights)],
    charts: [
      { type: 'weights', title: 'Countries before and after', by: 'country', columns: COMPARED },
      { type: 'weights', title: 'Sectors before and after', by: 'sector', columns: COMPARED },
      { type: 'weights', title: 'Issuers before and after', by: 'issuer', columns: COMPARED },
    ],
  };
}

/** Keeps only some of the selection, with a reason for each of the others. Any weights are rescaled. */
export function narrowed(
  context: StepContext,
  step: string,
  reasons: readonly (string | null)[],
  columns: Table,
): Omit<StepOutcome<never>, 'detail'> {
  const selected = context.selected.map((isIn, row) => isIn && reasons[row] === null);
  const before = context.isWeighted ? context.weights : undefined;
  const kept = before?.map((weight, row) => (reasons[row] === null ? weight : 0));
  if (!selected.includes(true) || kept?.every((weight) => weight === 0)) {
    const causes = new Set(reasons.filter((reason, row) => reason !== null && context.selected[row]));
    throw new InputError(`The step "${step}" leaves no security. ${[...causes].slice(0, 3).join('. ')}.`);
  }
  const moved = before && kept && reweighted(before, normalize(kept));
  return {
    ...moved,
    selected,
    reasons: reasons.map((reason, row) => (context.selected[row] ? reason : null)),
    columns: [...columns, ...(moved?.columns ?? [])],
  };
}

export function explainMove(
  security: SecurityView,
  label: string,
): Pick<StepExplanation, 'workings' | 'moves'> {
  if (!security.has('weight_after')) return {};
  const [before, after] = [security.number('weight_before'), security.number('weight_after')];
  if (before === after) return {};
  const working =
    before > 0 && after > 0 ? { numbers: `${percent(before, 4)} × ${decimal(after / before, 5)}` } : {};
  return {
    workings: [{ label: 'Weight after', ...working, result: percent(after, 4) }],
    moves: [{ label, change: after - before }],
  };
}
