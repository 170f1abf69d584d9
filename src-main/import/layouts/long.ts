/** Columns that no header names, but that the file leaves no doubt about. */
import { parse } from 'node:path';
import { columnSpec, type TableKind, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { ColumnMapping, Mapping } from '../../../shared/schema/tables/mapping.ts';
import { isKnownCurrency, parsePair } from '../fx/pairs.ts';
import type { Grid } from '../grid/grid.ts';
import { matchHeader } from '../grid/header.ts';
import type { Log } from '../log.ts';
import { quote, type SourceFile } from '../source.ts';
import { findHeaderIndex } from '../table/bindings.ts';
import { isNumber } from '../values/numbers.ts';

export const stemOf = ({ name }: SourceFile): string => parse(name).name;

/** The column that says whose series a row is of, in the tables that may come as a file per series. */
const OWNERS: Partial<Record<TableKind, string>> = {
  prices: 'security_id',
  dividends: 'security_id',
  events: 'security_id',
  fx: 'currency',
  rates: 'currency',
};

export function evidentColumns(
  grid: Grid,
  kind: TableKind,
  { columns = {} }: Mapping,
  file: SourceFile,
  isOneOfMany: boolean,
  log: Log,
): Record<string, ColumnMapping> {
  const matches = (name: string): string[] => matchHeader(columnSpec(kind, name)!, grid.headers);
  const isOpen = (name: string): boolean => {
    const { source, constant, file_name } = columns[name] ?? {};
    return [source, constant, file_name].every((each) => each === undefined);
  };
  const evident: Record<string, ColumnMapping> = {};

  const owner = OWNERS[kind];
  if (owner && isOpen(owner) && matches(owner).length === 0) {
    const stem = stemOf(file);
    const isName =
      owner === 'currency'
        ? isKnownCurrency(stem) || (kind === 'fx' && parsePair(stem) !== null)
        : isOneOfMany || /^[A-Z\d^][A-Z\d.=_-]*$/.test(stem);
    if (isName) evident[owner] = { file_name: true };
    const cause = `No column gives ${owner}, so every row is of ${quote(stem)}, as the file is named.`;
    if (isName && !isOneOfMany) log.warnings.push({ cause, option: `--constant ${owner}=VALUE` });
  }

  // An index provider heads the levels with the name of the index.
  const figure = tableSpec(kind).columns.find(({ sparse }) => sparse)?.name;
  const isOneSeries = kind === 'levels' || (owner === 'currency' && (owner in evident || !isOpen(owner)));
  if (
    figure &&
    isOneSeries &&
    isOpen(figure) &&
    tableSpec(kind).columns.every(({ name, type }) => type !== 'number' || matches(name).length === 0)
  ) {
    const date = findHeaderIndex(grid, columns.date?.source ?? matches('date')[0] ?? '');
    const others = grid.headers.filter(
      (_, index) => index !== date && grid.rows.some(({ cells }) => isNumber(cells[index] ?? '')),
    );
    if (others.length === 1 && others[0] !== columns.currency?.source)
      evident[figure] = { source: others[0]! };
  }

  // Some vendors' codes are not ISO's: CH can be China. A name cannot be misread.
  const byName = grid.headers[findHeaderIndex(grid, 'Country name')];
  if (byName && columnSpec(kind, 'country') && isOpen('country') && findHeaderIndex(grid, 'Country') < 0)
    evident.country = { source: byName };
  return evident;
}
