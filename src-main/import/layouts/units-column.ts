/** Exchange rates as central banks list them: the price of 1, 100 or 1,000 units, with a column that says which. */
import { columnSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Grid } from '../grid/grid.ts';
import { columnOf, matchHeader } from '../grid/header.ts';
import type { LayoutRequest, VendorLayout } from './layout.ts';

const HEADERS = ['Units', 'Unit', 'Per', 'Nominal', 'Amount', 'Quantity', 'Einheit', 'Množství'];

export function unitsColumn(grid: Grid, { kind, mapping }: LayoutRequest): VendorLayout | null {
  if (kind !== 'fx') return null;
  const chosen = mapping.columns?.currency?.source;
  const currency = columnOf(
    grid,
    chosen ? [chosen] : matchHeader(columnSpec(kind, 'currency')!, grid.headers),
  );
  const units = columnOf(grid, HEADERS);
  if (currency < 0 || units < 0) return null;
  const given = [...new Set(grid.rows.map(({ cells }) => String(cells[units])))];
  if (!given.every((text) => /^10*$/.test(text)) || given.every((text) => text === '1')) return null;
  return {
    name: 'Rates per number of units',
    rearrange: (long) => ({
      ...long,
      rows: long.rows.map((row) => ({
        ...row,
        cells: row.cells.map((cell, index) => (index === currency ? `${row.cells[units]!} ${cell}` : cell)),
      })),
    }),
  };
}
