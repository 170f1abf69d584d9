/** A table as a change to another: the rows that it takes from that base, in any order, and the rows that it adds. */
import { range } from '../../shared/core/math/groups.ts';
import {
  type Cell,
  type Column,
  findColumn,
  pickRows,
  rowCount,
  type Table,
} from '../../shared/core/table.ts';
import { pack, unpack } from '../blobs.ts';
import type { Change } from './changes.ts';
import { fromSpans, type Spans, toSpans } from './spans.ts';

/** With its label and format only where they are not the base's, as they would take as much room as a day's figures. */
type AddedColumn = Pick<Column, 'name' | 'values'> | Column;

interface TableChange {
  /** How many rows at the start are the same in both. */
  readonly kept: number;
  /** Where each later row comes from, counting through the base's rows and then on through the added ones. */
  readonly sources: Spans;
  readonly added: readonly AddedColumn[];
}

type Columns = readonly (readonly Cell[])[];

const lengthOf = (columns: readonly AddedColumn[]): number => columns[0]?.values.length ?? 0;

const cellsOf = (columns: readonly AddedColumn[], name: string): readonly Cell[] =>
  columns.find((each) => each.name === name)?.values ?? new Array<Cell>(lengthOf(columns)).fill(null);

const headOf = (column: Column | undefined): string => JSON.stringify({ ...column, values: null });

function sameAtStart(old: Columns, fresh: Columns): number {
  const lengths = fresh.map((cells, column) => {
    const oldCells = old[column]!;
    let row = 0;
    // Unlike an index, `at` does not make V8 turn a column of bare doubles into one of objects, to match the texts.
    while (row < cells.length && cells.at(row) === oldCells.at(row)) row++;
    return row;
  });
  return Math.min(...lengths);
}

const rowText = (columns: Columns, row: number): string => JSON.stringify(columns.map((cells) => cells[row]));

/** Null if the table lacks a column of the base. A column that the base lacks is empty in the rows taken from it. */
export function tableChange(base: Table, table: Table): Change | null {
  if (table.length === 0 || base.some(({ name }) => !findColumn(table, name))) return null;
  const old = table.map(({ name }) => cellsOf(base, name));
  const fresh = table.map(({ values }) => values);
  const kept = sameAtStart(old, fresh);

  const oldRows = new Map<string, number>();
  for (let row = kept; row < rowCount(base); row++) oldRows.set(rowText(old, row), row);
  const addedRows: number[] = [];
  const sources: number[] = [];
  for (let row = kept; row < rowCount(table); row++)
    sources.push(oldRows.get(rowText(fresh, row)) ?? rowCount(base) + addedRows.push(row) - 1);

  const added = pickRows(table, addedRows).map((column) =>
    headOf(column) === headOf(findColumn(base, column.name))
      ? { name: column.name, values: column.values }
      : column,
  );
  const change: TableChange = { kept, sources: toSpans(sources), added };
  return { addedRows: addedRows.length, content: pack(change) };
}

/** The changes come newest first. Only row numbers move until the end, so a long chain costs little more than a short one. */
export function applyTableChanges(whole: Table, contents: readonly Buffer[]): Table {
  const changes = contents.map((content) => unpack(content) as TableChange).reverse();
  const order = range(rowCount(whole));
  let rowsSoFar = order.length;
  for (const { kept, sources, added } of changes) {
    const later = fromSpans(sources).map((source) => order[source] ?? rowsSoFar + source - order.length);
    order.length = kept;
    for (const row of later) order.push(row);
    rowsSoFar += lengthOf(added);
  }

  const parts: (readonly AddedColumn[])[] = [whole, ...changes.map(({ added }) => added)];
  const heads = new Map(
    parts.flat().flatMap((column) => ('label' in column ? [[column.name, column] as const] : [])),
  );
  const everyRow = parts.at(-1)!.map(({ name }) => ({
    ...heads.get(name)!,
    values: ([] as Cell[]).concat(...parts.map((part) => cellsOf(part, name))),
  }));
  const isInOrder = order.length === rowsSoFar && order.every((source, row) => source === row);
  return isInOrder ? everyRow : pickRows(everyRow, order);
}
