/** What the reading of one file is given and gives back, whether it is of prices or of any other table. */
import type { Findings } from '../../shared/api/imports.ts';
import type { Table } from '../../shared/core/table.ts';
import type { Prices } from '../../shared/market/prices.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { isSeries } from '../../shared/schema/tables/series.ts';
import { lateUtcStamps } from './checks/dates.ts';
import { fieldsTakenForSecurities } from './checks/fields.ts';
import type { Grid } from './grid/grid.ts';
import type { ImportContext, Interpreted } from './interpret.ts';
import { findLayout } from './layouts/find-layout.ts';
import type { Layout, LayoutRequest } from './layouts/layout.ts';
import type { Log } from './log.ts';

export interface Read extends Pick<Interpreted, 'asOf' | 'lacksRates' | 'understood'> {
  /** For prices, only their summary. */
  readonly table: Table;
  readonly prices?: Prices | undefined;
  readonly rows?: readonly number[] | undefined;
  /** Of the header, by which a saved mapping is recognised. */
  readonly signature: string;
}

export type Imported = Read & Findings;

export interface Request extends LayoutRequest, ImportContext {
  readonly mapping: Mapping;
  readonly isOneOfMany?: boolean;
}

/** The layout, with the doubts that the raw cells raise about it. */
export function layoutOf(grid: Grid, request: Request, log: Log): Layout {
  const { kind, mapping } = request;
  const layout = findLayout(grid, request, log);
  if (isSeries(kind) && kind !== 'ticks' && !mapping.move_dates) log.warnings.push(...lateUtcStamps(grid));
  if (kind === 'prices' && layout.wide && !mapping.layout)
    log.warnings.push(...fieldsTakenForSecurities(grid, layout.wide));
  return layout;
}
