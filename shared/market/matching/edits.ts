/** Gives a table the identifiers that a run has settled on. The stored dataset is not touched. */
import { compareText } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { type Column, column, getColumn, pickRows, type Table, textsOf } from '../../core/table.ts';
import type { Prices } from '../prices.ts';
import type { Edits } from './record.ts';

const ID_COLUMNS = ['security_id', 'other_id', 'listing_of'];

function renamedTable(table: Table, { renamed = [] }: Edits): Table {
  if (renamed.length === 0) return table;
  const used = new Map(renamed);
  const rename = (each: Column): Column => ({
    ...each,
    values: each.values.map((id) => used.get(id as string) ?? id),
  });
  return table.map((each) => (ID_COLUMNS.includes(each.name) ? rename(each) : each));
}

function withIssuers(table: Table, { issuers }: Edits): Table {
  if (!issuers) return table;
  const issuerOf = new Map(issuers);
  const values = textsOf(getColumn(table, 'security_id')).map((id) => issuerOf.get(id) ?? id);
  return [...table.filter(({ name }) => name !== 'issuer_id'), column('issuer_id', 'Issuer', 'text', values)];
}

/** `rows` are those of the given table that remain, if any has gone. */
export function editTable(given: Table, edits: Edits): { table: Table; rows?: number[] } {
  const table = withIssuers(renamedTable(given, edits), edits).filter(
    ({ name }) => !edits.ignoredColumns?.includes(name),
  );
  if (!edits.leftOut?.length) return { table };
  const [ids, leftOut] = [textsOf(getColumn(table, 'security_id')), new Set(edits.leftOut)];
  const rows = range(ids.length).filter((row) => !leftOut.has(ids[row]!));
  return { table: pickRows(table, rows), rows };
}

export function editPrices(prices: Prices, { renamed = [], leftOut = [] }: Edits): Prices {
  if (renamed.length + leftOut.length === 0) return prices;
  const [used, gone] = [new Map(renamed), new Set(leftOut)];
  return prices
    .map((series) => ({ ...series, id: used.get(series.id) ?? series.id }))
    .filter(({ id }) => !gone.has(id))
    .sort((a, b) => compareText(a.id, b.id));
}
