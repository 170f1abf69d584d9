import { type TableKind, tableSpec } from './kinds.ts';

/** A table of dated rows, which new days can be appended to. */
export const isSeries = (kind: TableKind): boolean => tableSpec(kind).columns[0]!.type === 'date';

/** A table that a file can give with a column per currency or security. */
export const mayBeWide = (kind: TableKind): boolean => isSeries(kind) && tableSpec(kind).key.length === 2;
