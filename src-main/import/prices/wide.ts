/** Prices with a column per security, lengthened a few days at a time: all at once they would take gigabytes. */
import type { Day } from '../../../shared/core/calendar/day.ts';
import type { Prices } from '../../../shared/market/prices.ts';
import { columnSpec, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid } from '../grid/grid.ts';
import { lengthener } from '../layouts/lengthen.ts';
import { findSeries } from '../layouts/wide.ts';
import type { Log } from '../log.ts';
import { checkSize } from '../source.ts';
import { bind, bindColumns } from '../table/bindings.ts';
import { settleConventions } from '../table/conventions.ts';
import { filterRows, readRows } from '../table/rows.ts';
import { PriceBuilder } from './builder.ts';
import { addTable } from './from-table.ts';

const FIGURES_AT_ONCE = 10_000;
const MOST_ERRORS = 1000;

/** Null for a file that is not wide, or whose mapping changes its values. */
export function readWidePrices(grid: Grid, mapping: Mapping, log: Log): Prices | null {
  const wide = findSeries(grid, 'prices', mapping);
  if (!wide || Object.values(mapping.columns ?? {}).some(({ values, unit }) => values ?? unit)) return null;
  const rows = filterRows(grid, mapping, null, log);
  const lengthen = lengthener(grid, 'prices', wide, mapping, log);
  const bindings = bindColumns(lengthen([]), tableSpec('prices'), {}, log);
  if (log.errors.length > 0) return [];
  const inFile = [
    ...[...new Set(wide.series.map(({ dateIndex }) => dateIndex))].map((index) => ({
      column: 'date',
      index,
    })),
    ...wide.series,
  ].map(({ column, index }) => bind(grid, columnSpec('prices', column)!, {}, index));
  const conventions = settleConventions(grid, rows, inFile, mapping, log);

  const [builder, ids, days]: [PriceBuilder, string[], Day[]] = [new PriceBuilder(), [], []];
  const step = Math.ceil(FIGURES_AT_ONCE / wide.series.length);
  for (let start = 0; start < rows.length && log.errors.length < MOST_ERRORS; start += step) {
    const long = lengthen(rows.slice(start, start + step));
    const read = readRows(
      long.rows,
      bindings,
      conventions,
      mapping.skip_invalid_rows ? log.leftOut : log.errors,
    );
    addTable(builder, read.table, read.rows, ids, days);
    checkSize(builder.rowCount, 0, 'figures');
  }
  return builder.finish(ids, days, () => undefined, log);
}
