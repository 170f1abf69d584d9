/** Columns that no header names, but that the file leaves no doubt about. */
import { columnSpec, type TableKind, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { ColumnMapping } from '../../../shared/schema/tables/mapping.ts';
import { isKnownCurrency, parsePair } from '../fx/pairs.ts';
import type { Grid } from '../grid/grid.ts';
import { matchHeader } from '../grid/header.ts';
import type { Log } from '../log.ts';
import { quote, stemOf } from '../source.ts';
import { findHeaderIndex } from '../table/bindings.ts';
import { isNumber } from '../values/numbers.ts';
import { type Columns, isMapped, type LayoutRequest } from './layout.ts';

/** A name in capitals is taken for a ticker. */
export const isNamedAfterSecurity = (stem: string): boolean => /^[A-Z\d^][A-Z\d.=_-]*$/.test(stem);

/** NVDA, from NVDA_history or from "NVDA daily prices". */
export const tickerInName = (stem: string): string | undefined =>
  /^([A-Z\d^][A-Z\d.=-]*?)[_\s-]+(?:[Hh]istor|[Dd]aily|[Pp]rices|[Ss]tock|[Dd]ividends|[Ss]plits)/.exec(
    stem,
  )?.[1];

/** The column that says whose series a row is of, in the tables that may come as a file per series. */
const OWNERS: Partial<Record<TableKind, string>> = {
  prices: 'security_id',
  dividends: 'security_id',
  events: 'security_id',
  fx: 'currency',
  rates: 'currency',
};

const matches = ({ headers }: Grid, kind: TableKind, name: string): string[] =>
  matchHeader(columnSpec(kind, name)!, headers);

/** Whose series a file is, going by its name. Among many files the whole name is the identifier, since two may share a ticker. */
function ownerByName(
  kind: TableKind,
  stem: string,
  isOneOfMany: boolean,
  ticker?: string,
): ColumnMapping | null {
  if (OWNERS[kind] === 'currency')
    return isKnownCurrency(stem) || (kind === 'fx' && parsePair(stem)) ? { file_name: true } : null;
  if (isOneOfMany || isNamedAfterSecurity(stem)) return { file_name: true };
  return ticker ? { constant: ticker } : null;
}

/** An index provider heads the levels with the name of the index, and a bank its rates with the name of the rate. */
function onlyColumnOfFigures(grid: Grid, kind: TableKind, columns: Columns): string | undefined {
  if (
    tableSpec(kind).columns.some(
      ({ name, type }) => type === 'number' && matches(grid, kind, name).length > 0,
    )
  )
    return undefined;
  const date = findHeaderIndex(grid, columns.date?.source ?? matches(grid, kind, 'date')[0] ?? '');
  const others = grid.headers.filter(
    (_, index) => index !== date && grid.rows.some(({ cells }) => isNumber(cells[index] ?? '')),
  );
  return others.length === 1 && others[0] !== columns.currency?.source ? others[0] : undefined;
}

/** `columns` are those that the user or the vendor has given, and `ticker` is what the file's name says. */
export function evidentColumns(
  grid: Grid,
  { kind, file, isOneOfMany = false }: LayoutRequest,
  columns: Columns,
  ticker: string | undefined,
  log: Log,
): Columns {
  const isOpen = (name: string): boolean => !isMapped(columns[name]);
  const evident: Record<string, ColumnMapping> = {};

  const owner = OWNERS[kind];
  if (owner && isOpen(owner) && matches(grid, kind, owner).length === 0) {
    const byName = ownerByName(kind, stemOf(file), isOneOfMany, ticker);
    const cause = `No column gives ${owner}, so every row is of ${quote(byName?.constant ?? stemOf(file))}, as the file is named.`;
    if (byName) evident[owner] = byName;
    if (byName && !isOneOfMany) log.warnings.push({ cause, option: `--constant ${owner}=VALUE` });
  }

  const figure = tableSpec(kind).columns.find(({ sparse }) => sparse)?.name;
  const isOneSeries = kind === 'levels' || (owner === 'currency' && (owner in evident || !isOpen(owner)));
  const source = figure && isOneSeries && isOpen(figure) && onlyColumnOfFigures(grid, kind, columns);
  if (source) evident[figure] = { source };

  // Some vendors' codes are not ISO's: CH can be China. A name cannot be misread.
  const countryName = grid.headers[findHeaderIndex(grid, 'Country name')];
  if (countryName && columnSpec(kind, 'country') && isOpen('country') && findHeaderIndex(grid, 'Country') < 0)
    evident.country = { source: countryName };
  return evident;
}
