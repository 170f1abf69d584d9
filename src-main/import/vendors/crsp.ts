/** CRSP's daily and monthly stock files, under the legacy names or those of its newer format. */
import type { Grid, GridRow } from '../grid/grid.ts';
import { columnOf, hasColumns } from '../grid/header.ts';
import type { Vendor } from './vendor.ts';

const priceColumn = (grid: Grid): number => columnOf(grid, ['PRC', 'DlyPrc', 'MthPrc']);

export const crsp: Vendor = {
  name: 'CRSP stock file',

  kindsOf: (grid) => (hasColumns(grid, 'PERMNO') && priceColumn(grid) >= 0 ? ['prices'] : []),

  read(grid) {
    const price = priceColumn(grid);
    const source = (...names: string[]): { source: string | null } => ({
      source: grid.headers[columnOf(grid, names)] ?? null,
    });
    const withoutSign = (row: GridRow): GridRow => ({
      ...row,
      cells: row.cells.map((cell, index) => {
        if (index !== price) return cell;
        return typeof cell === 'number' ? Math.abs(cell) : cell.replace(/^-/, '');
      }),
    });
    const [permno, ticker] = [columnOf(grid, ['PERMNO']), columnOf(grid, ['Ticker'])];
    const tickers = new Map(
      ticker < 0 ? [] : grid.rows.map(({ cells }) => [String(cells[permno]), String(cells[ticker] ?? '')]),
    );
    return {
      isWide: false,
      // The legacy VOL is left unread: it counts shares in the daily file, and hundreds in the monthly one.
      columns: {
        date: source('date', 'DlyCalDt', 'MthCalDt'),
        security_id: source('PERMNO'),
        price: { source: grid.headers[price]! },
        volume: source('DlyVol', 'MthVol'),
      },
      assumed: { dateOrder: 'mdy' },
      skipReason: ({ cells }) =>
        /^[0.]*$/.test(String(cells[price] ?? '')) ? 'CRSP has no price here.' : null,
      rearrange: (long) => ({ ...long, rows: long.rows.map(withoutSign) }),
      detailsOf: (id) => ({ ticker: tickers.get(id) }),
      notes: [
        'A minus sign marks the average of bid and ask, and is dropped. The prices are not adjusted for splits.',
      ],
    };
  },
};
