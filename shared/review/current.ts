import { InputError } from '../core/errors.ts';
import { count, listOf, percent } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import { sum } from '../core/math/sum.ts';
import { findColumn, getColumn, numbersOf, type Table } from '../core/table.ts';
import { rowsById, type Universe } from './universe.ts';

export interface CurrentIndex {
  /** By row of the universe. */
  readonly weights: Float64Array;
  /** Constituents that are no longer in the parent. */
  readonly departed: readonly { id: string; name: string | null; weight: number }[];
  /** Another column of the current weights, by row of the universe; NaN where there is no value. */
  readonly numbers: (name: string) => Float64Array;
  /** As it was given, with the rows of securities that have left the parent. */
  readonly table: Table;
  readonly warnings: readonly string[];
}

/** Published weights are rounded, so their sum may miss 1 by this much without being wrong. */
const ROUNDING_ALLOWANCE = 0.02;

export function alignCurrent(universe: Universe, current: Table): CurrentIndex {
  const given = numbersOf(getColumn(current, 'weight'));
  const total = sum(given);
  if (!(total > 0 && total <= 1 + ROUNDING_ALLOWANCE)) {
    throw new InputError(
      `The current weights must be fractions that sum to about 1, but they sum to ${total}.`,
    );
  }

  const rowOf = rowsById(current);
  const weights = new Float64Array(universe.ids.map((id) => (rowOf.has(id) ? given[rowOf.get(id)!]! : 0)));
  if (weights.every((weight) => weight === 0)) {
    throw new InputError('No current constituent is in the universe. Do the two use the same identifiers?');
  }

  const inParent = new Set(universe.ids);
  const names = findColumn(current, 'name')?.values;
  const departed = [...rowOf]
    .filter(([id, row]) => !inParent.has(id) && given[row]! > 0)
    .map(([id, row]) => ({ id, name: String(names?.[row] ?? '') || null, weight: given[row]! }))
    .sort((a, b) => compareText(a.id, b.id));

  const warnings: string[] = [];
  if (total < 1 - ROUNDING_ALLOWANCE) {
    warnings.push(`The current weights sum to ${percent(total)}, not 100%. They are taken as given.`);
  }
  if (departed.length > 0) {
    warnings.push(
      `Deleted for having left the parent: ${count(departed.length, 'current constituent')} (${listOf(departed.map(({ id }) => id))}).`,
    );
  }
  const numbers = (name: string): Float64Array => {
    const values = findColumn(current, name)?.values;
    return Float64Array.from(universe.ids, (id) => Number(values?.[rowOf.get(id) ?? -1] ?? NaN));
  };
  return { weights, departed, numbers, table: current, warnings };
}
