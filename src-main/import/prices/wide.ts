import type { Prices } from '../../../shared/market/prices.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid } from '../grid/grid.ts';
import type { Layout } from '../layouts/layout.ts';
import type { Log } from '../log.ts';
import { settleConventions } from '../table/conventions.ts';
import { filterRows } from '../table/rows.ts';
import { PriceBuilder } from './builder.ts';
import { planOf, takesFiguresAsTheyStand } from './plan.ts';

/** The general reader of a wide table that is in memory already, such as a workbook. Null for any other table. */
export function readWideTable(grid: Grid, layout: Layout, mapping: Mapping, log: Log): Prices | null {
  if (!layout.wide || !takesFiguresAsTheyStand(layout)) return null;
  const rows = filterRows(grid, mapping, null, log);
  const plan = planOf(grid, layout, mapping, log);
  if (!plan) return [];
  const builder = new PriceBuilder();
  plan.addRows(
    rows,
    settleConventions(grid, rows, [...plan.dates, ...plan.figures], mapping, log, layout.assumed),
    builder,
  );
  return builder.finish(plan.headerOf, log);
}
