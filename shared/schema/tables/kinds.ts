import { type Cell, column, type Table } from '../../core/table.ts';
import type { ColumnSpec, TableSpec } from './column-spec.ts';
import { CURRENCY_TABLES } from './currency-tables.ts';
import { MARKET_TABLES } from './market-tables.ts';
import { REVIEW_TABLES } from './review-tables.ts';

export type { ColumnSpec, TableSpec } from './column-spec.ts';

export const TABLE_SPECS = { ...REVIEW_TABLES, ...MARKET_TABLES, ...CURRENCY_TABLES };

export type TableKind = keyof typeof TABLE_SPECS;

export const TABLE_KINDS = Object.keys(TABLE_SPECS) as [TableKind, ...TableKind[]];

export const tableSpec = (kind: TableKind): TableSpec => TABLE_SPECS[kind];

export function columnSpec(kind: TableKind, name: string): ColumnSpec | undefined {
  return tableSpec(kind).columns.find((column) => column.name === name);
}

/** A table of that kind with one row per item, and with the kind's own labels and formats. */
export function tableOf<Item>(
  kind: TableKind,
  items: readonly Item[],
  fields: Record<string, (item: Item) => Cell>,
): Table {
  return Object.entries(fields).map(([name, read]) => {
    const { label, format } = columnSpec(kind, name)!;
    return column(name, label, format, items.map(read));
  });
}
