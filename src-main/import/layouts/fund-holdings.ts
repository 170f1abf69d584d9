/** The holdings files that iShares publishes for its funds, which serve as a universe or as current weights. */
import { count, listOf } from '../../../shared/core/format.ts';
import { groupRows } from '../../../shared/core/math/groups.ts';
import { normalize } from '../../../shared/core/math/sum.ts';
import { column, getColumn, numbersOf, type Table, textsOf } from '../../../shared/core/table.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import type { ColumnMapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { quote } from '../source.ts';
import { findHeaderIndex } from '../table/bindings.ts';
import { parseCountry } from '../values/countries.ts';

export interface Layout {
  readonly name: string;
  /** Defaults, under the user's own mapping. */
  readonly columns: Readonly<Record<string, ColumnMapping>>;
  /** Why a row is not part of the table, or null if it is. */
  skipReason(row: GridRow): string | null;
  /** The last touch on the table, whose rows are these. */
  finish(table: Table, rows: readonly GridRow[], log: Log): Table;
}

export function holdingsLayout(grid: Grid, kind: TableKind): Layout | null {
  const find = (...headers: string[]): number =>
    Math.max(...headers.map((header) => findHeaderIndex(grid, header)));
  const assetClass = find('Asset Class', 'Anlageklasse');
  const marketValue = find('Market Value', 'Marktwert');
  const ticker = find('Ticker', 'Issuer Ticker', 'Emittententicker');
  if (Math.min(assetClass, marketValue, ticker) < 0 || (kind !== 'universe' && kind !== 'current'))
    return null;

  const [name, location, isin] = [find('Name'), find('Location', 'Standort'), find('ISIN')];
  const currency = grid.headers[find('Market Currency', 'Marktwährung')];
  const text = ({ cells }: GridRow, index: number): string => String(cells[index] ?? '').replace(/^-+$/, '');
  // The weight column has only two decimals, which rounds the small holdings away.
  const size = { source: grid.headers[marketValue]! };

  return {
    name: 'Fund holdings',
    columns: {
      security_id: { source: grid.headers[ticker]!, values: { '': '-' } },
      ...(kind === 'current'
        ? { weight: size }
        : { float_cap: size, ...(currency && { currency: { source: currency } }) }),
    },

    skipReason(row) {
      const what = quote(text(row, name) || text(row, ticker));
      const type = text(row, assetClass);
      if (!/^(equity|aktien)$/i.test(type)) return `${what} is not an equity${type ? ` (${type})` : ''}.`;
      return /^[-−(]|^[0.,\s]*$/.test(text(row, marketValue))
        ? `${what} has no positive market value.`
        : null;
    },

    finish(table, rows, log) {
      const tickers = textsOf(getColumn(table, 'security_id'));
      const ids = tickers.map((id, i) =>
        /^-+$/.test(id) ? text(rows[i]!, isin) || text(rows[i]!, name) || id : id,
      );
      const qualifiers = [
        (i: number): string => parseCountry(text(rows[i]!, location)) ?? text(rows[i]!, location),
        (i: number): string => text(rows[i]!, isin) || text(rows[i]!, name),
        (i: number): string => String(rows[i]!.number),
      ];
      for (const qualifier of qualifiers) {
        for (const sharing of groupRows(ids).values()) {
          if (sharing.length > 1) for (const i of sharing) ids[i] = `${ids[i]!}.${qualifier(i)}`;
        }
      }
      const renamed = ids.filter((id, i) => id !== tickers[i]);
      if (renamed.length > 0) {
        log.warnings.push({
          column: grid.headers[ticker]!,
          cause: `A shared or absent ticker cannot identify a security, so ${count(renamed.length, 'holding')} took another identifier: ${listOf(renamed, 30)}.`,
        });
      }
      return [
        ...table.map((each) => {
          if (each.name === 'security_id') return { ...each, values: ids };
          const isWeight = kind === 'current' && each.name === 'weight';
          return isWeight ? { ...each, values: Array.from(normalize(numbersOf(each))) } : each;
        }),
        column('listed_ticker', 'Listed ticker', 'text', tickers),
      ];
    },
  };
}
