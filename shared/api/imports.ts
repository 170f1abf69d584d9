import { z } from 'zod';
import type { Problem } from '../errors.ts';
import { TABLE_KINDS } from '../tables/kinds.ts';
import { type ColumnMapping, mappingSchema } from '../tables/mapping.ts';
import type { Table } from '../tables/table.ts';
import { dateSchema, nameSchema } from './workspace.ts';

export interface Upload {
  readonly id: string;
  readonly name: string;
}

export const previewRequest = z.strictObject({
  uploadId: z.string(),
  kind: z.enum(TABLE_KINDS),
  mapping: mappingSchema.default({}),
});

/** A name already in use for this kind of table gets a new version. */
export const importRequest = previewRequest.extend({
  name: nameSchema,
  asOf: dateSchema.nullable().default(null),
});

export type PreviewRequest = z.input<typeof previewRequest>;
export type ImportRequest = z.input<typeof importRequest>;

export interface SourceColumn {
  readonly header: string;
  readonly samples: readonly string[];
  /** Every value with its number of rows, where they are few enough to filter on. */
  readonly values: readonly (readonly [string, number])[] | null;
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
  /** The first rows, as understood. */
  readonly table: Table;
  readonly rowCount: number;
  /** The file is large, and only its start was looked at. */
  readonly isPartial: boolean;
}
