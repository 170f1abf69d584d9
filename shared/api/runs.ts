import { z } from 'zod';
import { joinChoices } from '../market/matching/record.ts';
import { RUN_KINDS } from '../runs/kinds.ts';
import { dateSchema, nameSchema } from '../schema/fields.ts';
import { EXPORT_FORMATS } from '../schema/tables/file-names.ts';

export const runRequest = z.strictObject({
  kind: z.enum(RUN_KINDS),
  name: nameSchema,
  /** Checked by the calculator of that kind. */
  definition: z.unknown(),
  /** The id of a dataset version for each role. */
  inputs: z.record(z.string(), z.int().positive()),
  /** How the inputs are to fit together. */
  choices: joinChoices.optional(),
});

export type RunRequest = z.output<typeof runRequest>;

export { EXPORT_FORMATS };

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const keepLevelsRequest = z.strictObject({ name: nameSchema, series: z.string().optional() });

export const currencyWeightsRequest = z.strictObject({
  name: nameSchema,
  by: z.enum(['currency', 'country']),
  /** A universe with all its dated versions, or a saved run. */
  source: z.union([z.strictObject({ datasetId: z.int() }), z.strictObject({ runId: z.int() })]),
  /** In place of the source's own date. */
  date: dateSchema.optional(),
  /** Those of the hedge that will use the weights. */
  holidays: z.array(dateSchema).optional(),
});

export type CurrencyWeightsRequest = z.output<typeof currencyWeightsRequest>;

/** The run that the demo opens: one of each kind, and two more. */
export const DEMO_CHOICES = [...RUN_KINDS, 'frontier-review', 'fund-history'] as const;

/** With a preset's id after it, this opens a backtest of that preset. */
export const PRESET_DEMO = 'backtest:';

export type DemoChoice = (typeof DEMO_CHOICES)[number] | `${typeof PRESET_DEMO}${string}`;

export const demoRequest = z.object({
  open: z.union([z.enum(DEMO_CHOICES), z.templateLiteral([PRESET_DEMO, z.string()])]).default('review'),
});
