import { z } from 'zod';
import type { Problem } from '../core/errors.ts';
import type { Table } from '../core/table.ts';
import { dateSchema, nameSchema } from '../schema/fields.ts';
import { TABLE_KINDS, type TableKind } from '../schema/tables/kinds.ts';
import { type ColumnMapping, type FxMapping, type Mapping, mappingSchema } from '../schema/tables/mapping.ts';

export interface Upload {
  readonly id: string;
  readonly name: string;
}

/** What a file looks like, before it is imported. */
export interface Detected {
  /** Null where no kind fits. */
  readonly kind: TableKind | null;
  /** What else its vendor's file can serve as. */
  readonly otherKinds: readonly TableKind[];
  /** The name of the vendor's layout, if it is a known one. */
  readonly layout: string | null;
  readonly isFundHoldings: boolean;
  /** The day that a fund's holdings say that they describe. */
  readonly asOf: string | null;
}

export const detectRequest = z.strictObject({ uploadIds: z.array(z.string()) });

/** An uploaded file, or one of the tables of an uploaded zip. */
export type DetectedUpload = Upload & Detected;

export const OVERLAPS = ['keep', 'replace'] as const;

/** Which figure counts, where new rows and the stored ones differ. */
export type Overlap = (typeof OVERLAPS)[number];

export interface SavedMapping {
  readonly id: number;
  readonly kind: TableKind;
  readonly name: string;
  /** Of the header that it was made for. */
  readonly signature: string;
  readonly mapping: Mapping;
}

const filesRequest = z.strictObject({
  uploadId: z.string(),
  /** Further files of the same table. */
  moreUploadIds: z.array(z.string()).default([]),
  kind: z.enum(TABLE_KINDS),
  mapping: mappingSchema.default({}),
});

export const previewRequest = filesRequest.extend({
  /** Use a saved mapping that fits the file, if there is one, in place of `mapping`. */
  recognise: z.boolean().default(false),
  /** The dataset that the rows are to be appended to. */
  appendTo: nameSchema.optional(),
});

/** A name already in use for this kind of table gets a new version. */
export const importRequest = filesRequest.extend({
  name: nameSchema,
  asOf: dateSchema.nullable().default(null),
  /** The new version holds the newest one's rows too. */
  append: z.boolean().default(false),
  overlap: z.enum(OVERLAPS).optional(),
  /** Keep the mapping under this name, for the next file with the same header. */
  saveMapping: nameSchema.optional(),
});

export type PreviewRequest = z.input<typeof previewRequest>;
export type ImportRequest = z.input<typeof importRequest>;

export interface SourceColumn {
  readonly header: string;
  readonly samples: readonly string[];
  /** Every value with its number of rows, where they are few enough to filter on. */
  readonly values: readonly (readonly [string, number])[] | null;
}

export interface SeriesReading {
  readonly header: string;
  /** Null for a column that is not read. */
  readonly key: string | null;
  readonly column: string;
}

/** How a file was read: the mapping's own choices, and what was detected for the rest. */
export interface Reading {
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  readonly encoding: string | null;
  readonly delimiter: string | null;
  readonly headerRow: number;
  /** The name of the vendor's layout, if it is a known one. */
  readonly layout: string | null;
  /** Sentences that say which columns were read, and what was assumed. */
  readonly inWords: readonly string[];
  /** The day that a fund's file says that it describes. */
  readonly asOf: string | null;
  /** Present for a file with a column per series. */
  readonly series: readonly SeriesReading[] | null;
  /** Present for exchange rates that were converted. */
  readonly fx: FxMapping | null;
  readonly sources: readonly SourceColumn[];
  readonly columns: Readonly<Record<string, ColumnMapping>>;
  /** By column, the countries and sectors that need a value mapping. */
  readonly unknownValues: Readonly<Record<string, readonly string[]>>;
}

export interface Findings {
  /** Any of these stops the import. */
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly leftOut: readonly Problem[];
}

export interface ImportPreview extends Findings {
  readonly reading: Reading;
  readonly recognised: SavedMapping | null;
  /** Sentences such as "On 2025-01-31, 1 USD = 148.00 JPY." */
  readonly examples: readonly string[];
  /** The first rows, as understood. */
  readonly table: Table;
  readonly rowCount: number;
  /** The file is large, and only its start was looked at. */
  readonly isPartial: boolean;
}
