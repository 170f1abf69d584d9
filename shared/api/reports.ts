import { z } from 'zod';
import { FORMAT_NAMES } from '../core/formats.ts';
import { dateSchema } from '../schema/fields.ts';
import type { Report } from '../schema/report.ts';

const format = z.enum(FORMAT_NAMES);
const cell = z.union([z.number(), z.string(), z.null(), z.boolean()]);

const table = z
  .array(
    z.object({
      name: z.string(),
      label: z.string(),
      format,
      definition: z.string().optional(),
      values: z.array(cell),
    }),
  )
  .refine(
    (columns) => columns.every(({ values }) => values.length === columns[0]!.values.length),
    'The columns of a table must be of equal length.',
  );

const sheet = z.object({
  id: z.string(),
  title: z.string(),
  notes: z.array(z.string()).optional(),
  columns: table,
  rowFormats: z.array(format).optional(),
});

/** A report that the window has built, and sends to be written as a file. */
export const reportRequest: z.ZodType<Report> = z.object({
  title: z.string(),
  facts: z.array(z.tuple([z.string(), cell, format.optional(), z.string().optional()])),
  overview: z.array(sheet.extend({ chart: z.enum(['line', 'bar', 'column']).optional() })).optional(),
  sheets: z.tuple([sheet], sheet),
});

export const auditRequest = z.object({ day: dateSchema.optional() });
