import { InputError } from '../core/errors.ts';
import { count, listOf, percent } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import { range } from '../core/math/groups.ts';
import { sum } from '../core/math/sum.ts';
import { largestMagnitude } from '../core/math/vectors.ts';
import { findColumn, getColumn, type Table, textsOf } from '../core/table.ts';
import { type ColumnKey, FINAL_WEIGHT, numbersIn } from './columns.ts';
import type { Universe } from './universe.ts';

export interface CurrentIndex {
  /** By row of the universe. */
  readonly weights: Float64Array;
  /** By row, whether the weight is above 0. */
  readonly members: readonly boolean[];
  /** Constituents that are no longer in the parent. */
  readonly departed: readonly { id: string; name: string | null; weight: number }[];
  /** Another column of the current weights, by row of the universe; NaN where there is no value. */
  readonly numbers: (key: ColumnKey) => Float64Array;
  /** As it was given, with the rows of securities that have left the parent. */
  readonly table: Table;
  readonly warnings: readonly string[];
}

/** Published weights are rounded, so their sum may miss 1 by this much without being wrong. */
const ROUNDING_ALLOWANCE = 0.02;

export function alignCurrent(universe: Universe, current: Table): CurrentIndex {
  const given = numbersIn(current, FINAL_WEIGHT);
  const total = sum(given);
  if (!(total > 0 && total <= 1 + ROUNDING_ALLOWANCE)) {
    throw new InputError(
      `The current weights must be fractions that sum to about 1, but they sum to ${total}.`,
    );
  }

  const ids = textsOf(getColumn(current, 'security_id'));
  const rows = ids.map((id) => universe.rowOf.get(id));
  const aligned = (values: ArrayLike<unknown>, missing: number): Float64Array => {
    const byRow = new Float64Array(universe.size).fill(missing);
    for (let i = 0; i < rows.length; i++)
      if (rows[i] !== undefined) byRow[rows[i]!] = Number(values[i] ?? NaN);
    return byRow;
  };
  const weights = aligned(given, 0);
  if (largestMagnitude(weights) === 0) {
    throw new InputError('No current constituent is in the universe. Do the two use the same identifiers?');
  }

  const names = findColumn(current, 'name')?.values;
  const departed = range(ids.length)
    .filter((i) => rows[i] === undefined && given[i]! > 0)
    .map((i) => ({ id: ids[i]!, name: String(names?.[i] ?? '') || null, weight: given[i]! }))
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
  const numbers = ({ name }: ColumnKey): Float64Array =>
    aligned(findColumn(current, name)?.values ?? [], NaN);
  const members = universe.ids.map((_, row) => weights[row]! > 0);
  return { weights, members, departed, numbers, table: current, warnings };
}
