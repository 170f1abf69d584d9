/** Columns that one step makes and others read. Both name it by one key, so the compiler keeps them in agreement. */
import { type Column, findColumn, getColumn, numberColumn, numbersOf, type Table } from '../core/table.ts';

export type ColumnKey = Required<Omit<Column, 'values'>>;

export const columnKey = (
  name: string,
  label: string,
  format: Column['format'],
  definition: string,
): ColumnKey => ({
  name,
  label,
  format,
  definition,
});

export const keyedColumn = (
  { name, label, format, definition }: ColumnKey,
  numbers: ArrayLike<number>,
): Column => ({
  ...numberColumn(name, label, format, numbers),
  definition,
});

export const numbersIn = (table: Table, { name }: ColumnKey): Float64Array =>
  numbersOf(getColumn(table, name));

export function numbersIfIn(table: Table, { name }: ColumnKey): Float64Array | undefined {
  const found = findColumn(table, name);
  return found && numbersOf(found);
}

export const PARENT_WEIGHT = columnKey(
  'parent_weight',
  'Parent weight',
  'weight',
  'Its float cap over that of the whole universe.',
);
export const FINAL_WEIGHT = columnKey(
  'weight',
  'Final weight',
  'weight',
  'Its weight in the index once the review takes effect.',
);
export const WEIGHT_BEFORE = columnKey(
  'weight_before',
  'Weight before',
  'weight',
  'Its weight as this step begins.',
);
export const WEIGHT_AFTER = columnKey(
  'weight_after',
  'Weight after',
  'weight',
  'Its weight as this step leaves it.',
);
export const TARGET_WEIGHT = columnKey(
  'target_weight',
  'Target weight',
  'weight',
  'Its weight in the index that a transition leads to.',
);
