import type { Format } from './formats.ts';

/** Null is a missing value. A cell is never NaN or infinite. */
export type Cell = string | number | boolean | null;

export interface Column {
  /** As scripts and CSV files know it. */
  readonly name: string;
  /** As people read it. */
  readonly label: string;
  readonly format: Format;
  /** What it holds, or how it is calculated, in a sentence. A grid shows this on its header. */
  readonly definition?: string;
  readonly values: readonly Cell[];
}

/** Columns of equal length. Datasets, traces and reports all have this one shape, which is plain JSON. */
export type Table = readonly Column[];

export interface TitledTable {
  /** How code refers to it. Without one, only its place in a list says which it is. */
  readonly id?: string;
  readonly title: string;
  readonly columns: Table;
}

export const rowCount = (table: Table): number => table[0]?.values.length ?? 0;

export const findColumn = (table: Table, name: string): Column | undefined =>
  table.find((column) => column.name === name);

export function getColumn(table: Table, name: string): Column {
  const found = findColumn(table, name);
  if (!found) throw new Error(`The table has no column ${name}`);
  return found;
}

export function column(name: string, label: string, format: Format, values: readonly Cell[]): Column {
  return { name, label, format, values };
}

/**
 * Null if any is not finite. V8 holds an array that never meets a null as bare doubles, where it would otherwise
 * allocate each number.
 */
function finiteNumbers(numbers: ArrayLike<number>): number[] | null {
  const { length } = numbers;
  for (let row = 0; row < length; row++) if (!Number.isFinite(numbers[row])) return null;
  const values = new Array<number>(length);
  for (let row = 0; row < length; row++) values[row] = numbers[row]! + 0;
  return values;
}

/** Calculations mark a missing value with NaN; this is the one place where it turns into null. */
export function numberColumn(
  name: string,
  label: string,
  format: Format,
  numbers: ArrayLike<number>,
): Column {
  const finite = finiteNumbers(numbers);
  if (finite) return { name, label, format, values: finite };

  const values = new Array<number | null>(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row]!;
    if (value === Infinity || value === -Infinity) throw new Error(`${name} overflowed in row ${row}`);
    // Adding 0 turns −0 into 0, which is what it would be after a round trip through JSON.
    values[row] = Number.isNaN(value) ? null : value + 0;
  }
  return { name, label, format, values };
}

/** The reverse of numberColumn. */
export function numbersOf({ values }: Column): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    numbers[row] = typeof value === 'number' ? value : NaN;
  }
  return numbers;
}

export function textsOf({ values }: Column): string[] {
  const texts = new Array<string>(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    texts[row] = typeof value === 'string' ? value : String(value ?? '');
  }
  return texts;
}

export function pickRows(table: Table, rows: readonly number[]): Table {
  return table.map((each) => ({ ...each, values: rows.map((row) => each.values[row] ?? null) }));
}

export type Field<Item> = readonly [name: string, label: string, format: Format, read: (item: Item) => Cell];

/** A table with one row per item. */
export function tabulate<Item>(items: readonly Item[], fields: readonly Field<Item>[]): Table {
  const values = fields.map(() => new Array<Cell>(items.length));
  const readers = fields.map(([, , , read]) => read);
  // Row by row, so that each item is fetched from memory once.
  for (let row = 0; row < items.length; row++)
    for (let i = 0; i < readers.length; i++) values[i]![row] = readers[i]!(items[row]!);
  return fields.map(([name, label, format], i) => column(name, label, format, values[i]!));
}
