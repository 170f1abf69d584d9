import { z } from 'zod';
import { isIsoDate } from '../calendar/day.ts';
import { REGION_IDS } from '../reference/regions.ts';

const columnMapping = z.strictObject({
  /** The header to read; null to read none. */
  source: z.string().nullable().optional(),
  /** One value for every row, where the file lacks the column. */
  constant: z.string().optional(),
  /** What a number without a percent sign means. */
  unit: z.enum(['percent', 'fraction']).optional(),
  /** Spellings to replace before the cell is read, such as { "Tech": "Information Technology" }. */
  values: z.record(z.string(), z.string()).optional(),
});

/** How to read a file. Whatever is left out is detected, or asked for where it cannot be. */
export const mappingSchema = z.strictObject({
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  header_row: z.int().positive().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  date_order: z.enum(['dmy', 'mdy']).optional(),
  /** By the table's column name. */
  columns: z.record(z.string(), columnMapping).optional(),
  /** A row comes in only if each of these headers holds one of the values to keep. */
  filters: z.array(z.strictObject({ column: z.string(), keep: z.array(z.string()) })).optional(),
  /** Only the countries that were in that region on that day. */
  region: z
    .strictObject({
      id: z.enum(REGION_IDS),
      date: z.string().refine(isIsoDate, 'The day of a region must be written as YYYY-MM-DD.'),
    })
    .optional(),
  /** Leave out and list the rows with a bad or missing value, rather than refuse the file. */
  skip_invalid_rows: z.boolean().optional(),
});

export type Mapping = z.output<typeof mappingSchema>;
export type ColumnMapping = z.output<typeof columnMapping>;
