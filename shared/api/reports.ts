import { z } from 'zod';
import type { Report } from '../report/report.ts';
import type { Format } from '../tables/table.ts';
import { dateSchema } from './workspace.ts';

const FORMATS = [
  'text',
  'date',
  'boolean',
  'integer',
  'number',
  'amount',
  'multiple',
  'score',
  'ratio',
  'percent',
  'weight',
  'level',
  'points',
  'quote',
] as const satisfies readonly Format[];

const format = z.enum(FORMATS);
const cell = z.union([z.number(), z.string(), z.null(), z.boolean()]);

const table = z
  .array(z.object({ name: z.string(), label: z.string(), format, values: z.array(cell) }))
  .refine(
    (columns) => columns.every(({ values }) => values.length === columns[0]!.values.length),
    'The columns of a table must be of equal length.',
  );

const sheet = z.object({
  id: z.string(),
  title: z.string(),
  notes: z.array(z.string()).optional(),
  columns: table,
});

/** A report that the window has built, and sends to be written as a file. */
export const reportRequest: z.ZodType<Report> = z.object({
  title: z.string(),
  facts: z.array(z.tuple([z.string(), cell, format.optional()])),
  sheets: z.tuple([sheet], sheet),
});

export const auditRequest = z.object({ day: dateSchema.optional() });
