import type { IsoDate } from '../../../shared/core/calendar/day.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import type { Grid } from '../grid/grid.ts';
import type { LayoutRequest, VendorLayout } from '../layouts/layout.ts';
import type { Log } from '../log.ts';
import type { Rows, SourceFile } from '../source.ts';

export interface VendorHeader {
  /** Among the rows that were searched. In a stack of header rows, the last. */
  readonly index: number;
  /** A name for each column, where that row alone does not give one. */
  readonly names?: readonly string[];
  /** For a file that goes on with tables of other things: whether this row is the title of one. */
  readonly startsOtherTable?: ((row: Rows[number]) => boolean) | undefined;
}

/** One source of files. To add one, write a file like those beside this one, and list it in vendors.ts. */
export interface Vendor {
  /** As the user is told it: "yfinance download". */
  readonly name: string;
  /** Only for a header that the general search would miss, because it is stacked or not in English. */
  readonly findHeader?: (firstRows: Rows) => VendorHeader | null;
  /** The kinds of table that the grid can give, the likeliest first. None, if it is not this vendor's. */
  readonly kindsOf: (grid: Grid, file: SourceFile) => readonly TableKind[];
  /** How to read the grid as one of those kinds. */
  readonly read: (grid: Grid, request: LayoutRequest, log: Log) => VendorLayout;
  /** Only for a fund's holdings: the day that they describe, if the file says. */
  readonly holdingsDate?: (grid: Grid) => IsoDate | null;
}
