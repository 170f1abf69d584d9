/** A layout says what the rows and columns of a grid mean. A vendor supplies one, or it is found from the grid's shape. */
import type { SeriesReading } from '../../../shared/api/imports.ts';
import type { Table } from '../../../shared/core/table.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import type { ColumnMapping, FxMapping, Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import type { SourceFile } from '../source.ts';
import type { TypedTable } from '../table/typed-table.ts';
import type { Conventions } from '../values/cell.ts';
import type { SeriesName } from './series-names.ts';

/** By the table's column name. */
export type Columns = Readonly<Record<string, ColumnMapping>>;

/** What the user has said about the layout. Whatever is left out is detected. */
export type LayoutOptions = Pick<Mapping, 'columns' | 'layout' | 'series' | 'fx'>;

export interface LayoutRequest {
  readonly kind: TableKind;
  readonly file: SourceFile;
  readonly mapping: LayoutOptions;
  readonly isOneOfMany?: boolean | undefined;
}

/** What has already been taken out of a series of closes. */
export type Adjustment = 'splits' | 'splits and dividends';

/** What a file of prices says of a security, besides its identifier. */
interface SecurityDetails {
  readonly ticker?: string | undefined;
  readonly name?: string | undefined;
}

export interface Series extends SeriesName {
  readonly column: string;
  readonly index: number;
  readonly dateIndex: number;
}

/** A file with a column per series. */
export interface Wide {
  readonly series: readonly Series[];
  /** With the columns that are not read. */
  readonly readings: readonly SeriesReading[];
  /** The headers that name no series, although they stand over figures. */
  readonly unread: readonly string[];
  /** Its vendor has said which series each column is, so two columns may share a header. */
  readonly isNamedByVendor: boolean;
}

export interface Layout {
  /** Null for a plain table with a row per observation. */
  readonly name: string | null;
  readonly columns: Columns;
  readonly wide: Wide | null;
  readonly fx: FxMapping;
  /** What holds where the file's own cells do not tell. */
  readonly assumed: Partial<Conventions>;
  /** Sentences that tell the user how the file was understood. */
  readonly notes: readonly string[];
  readonly adjusted?: Adjustment | undefined;
  /** The file's further columns are no use to this kind of table. */
  readonly dropsOtherColumns?: boolean;
  /** Why a row is not part of the table, or null if it is. */
  readonly skipReason?: (row: GridRow) => string | null;
  /** Turns the rows that were not skipped into those that `columns` speaks of. */
  readonly rearrange?: (grid: Grid) => Grid;
  /** The last change to the typed table. It keeps the rows and their order. */
  readonly finish?: (typed: TypedTable, log: Log) => Table;
  readonly detailsOf?: (securityId: string) => SecurityDetails;
}

/** Null for a column that names no series, and 'ignored' for one that is known to be of no use. */
export type SeriesNamer = (title: string, index: number) => SeriesName | 'ignored' | null;

/** What a vendor knows of its own files. The rest is detected as for any file. */
export interface VendorLayout extends Partial<Omit<Layout, 'wide'>> {
  readonly nameSeries?: SeriesNamer;
  /** True or false where the vendor's file is certain to have, or not to have, a column per series. */
  readonly isWide?: boolean;
  /** The security that a file of one series is of, going by its name. */
  readonly ticker?: string | undefined;
}

/** The user has said where the column comes from, or that it is not to be read. */
export const isMapped = ({ source, constant, file_name }: ColumnMapping = {}): boolean =>
  source !== undefined || constant !== undefined || file_name === true;
