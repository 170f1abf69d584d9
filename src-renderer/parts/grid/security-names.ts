import { createContext } from 'react';
import { column, findColumn, type Table } from '../../../shared/core/table.ts';

/** By identifier, for the grids of a screen whose tables hold identifiers alone. */
export const SecurityNames = createContext<ReadonlyMap<string, string>>(new Map());

/** A table of securities with the name straight after the identifier, if any name is known. */
export function withNames(table: Table, known: ReadonlyMap<string, string>): Table {
  const ids = findColumn(table, 'security_id');
  if (!ids) return table;
  const own = findColumn(table, 'name');
  if (!own && known.size === 0) return table;
  const names = ids.values.map((id, row) => own?.values[row] ?? known.get(String(id)) ?? null);
  const named = names.some(Boolean) ? [column('name', own?.label ?? 'Name', 'text', names)] : [];
  return table.flatMap((each) => (each === ids ? [ids, ...named] : each === own ? [] : [each]));
}
