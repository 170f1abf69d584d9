import { z } from 'zod';
import { isIsoDate } from '../../core/calendar/day.ts';
import { REGION_IDS } from '../../core/reference/regions.ts';

const columnMapping = z.strictObject({
  /** The header to read; null to read none. */
  source: z.string().nullable().optional(),
  /** One value for every row, where the file lacks the column. */
  constant: z.string().optional(),
  /** Every row takes the name of its file, without the extension. */
  file_name: z.boolean().optional(),
  /** What a number without a percent sign means. */
  unit: z.enum(['percent', 'fraction']).optional(),
  /** Spellings to replace before the cell is read, such as { "Tech": "Information Technology" }. */
  values: z.record(z.string(), z.string()).optional(),
});

const seriesMapping = z.strictObject({
  /** The currency, pair or security that the column is of; null to leave the column out. */
  key: z.string().nullable().optional(),
  /** The table's column that it feeds. */
  column: z.string().optional(),
});

export const FX_DIRECTIONS = ['per-base', 'market', 'in-base'] as const;

export const DATE_MOVES = ['none', 'utc-to-next-day', 'weekend-to-friday'] as const;

const currencyCode = z.string().regex(/^[A-Z]{3}$/, 'A currency must be three capital letters, such as EUR.');

const fxMapping = z.strictObject({
  /** What a currency that is named without its pair is quoted against: USD, unless this says otherwise. */
  base: currencyCode.optional(),
  /** Units for 1 of the base, as dealers quote the pair, or the base for 1 unit. */
  quotes: z.enum(FX_DIRECTIONS).optional(),
  forwards: z.enum(['outrights', 'points']).optional(),
  /** The size of a forward point, by the currency that it is an amount of. */
  points: z.record(currencyCode, z.number().positive()).optional(),
  /** The currencies whose rate is the price of 100 units, or of another power of ten. */
  units: z.record(currencyCode, z.literal([1, 10, 100, 1000, 10_000, 100_000])).optional(),
});

/** How to read a file. Whatever is left out is detected, or asked for where it cannot be. */
export const mappingSchema = z.strictObject({
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  header_row: z.int().positive().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  date_order: z.enum(['dmy', 'mdy']).optional(),
  /** Which day a late UTC stamp, or a date on a weekend, counts for. */
  move_dates: z.enum(DATE_MOVES).optional(),
  /** Units for 1 USD, to convert sizes that are each in their own currency; "none" if they are all in one. */
  size_rates: z.union([z.literal('none'), z.record(currencyCode, z.number().positive())]).optional(),
  /** By the table's column name. */
  columns: z.record(z.string(), columnMapping).optional(),
  /** A row per observation, or a column per series. */
  layout: z.enum(['long', 'wide']).optional(),
  /** By header, in a wide file. */
  series: z.record(z.string(), seriesMapping).optional(),
  fx: fxMapping.optional(),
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
export type DateMove = (typeof DATE_MOVES)[number];
export type FxMapping = z.output<typeof fxMapping>;
export type ColumnMapping = z.output<typeof columnMapping>;
