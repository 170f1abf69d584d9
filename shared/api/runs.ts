import { z } from 'zod';
import { RUN_KINDS, type RunKind, type RunKinds } from '../runs/kinds.ts';
import { dateSchema, nameSchema } from './workspace.ts';

export const runRequest = z.strictObject({
  kind: z.enum(RUN_KINDS),
  name: nameSchema,
  /** Checked by the calculator of that kind. */
  definition: z.unknown(),
  /** The id of a dataset version for each role. */
  inputs: z.record(z.string(), z.int().positive()),
});

export type RunRequest = z.output<typeof runRequest>;

export const EXPORT_FORMATS = ['csv', 'xlsx', 'json'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The data that went into a run. The record outlives the dataset. */
export interface RunInput {
  readonly role: string;
  /** Null for a file, or once the dataset has been deleted. */
  readonly versionId: number | null;
  readonly name: string;
  readonly versionNumber: number | null;
  readonly asOf: string | null;
  readonly hash: string;
}

/** A calculation's outcome, whether or not it is saved. */
export type Calculated<Kind extends RunKind = RunKind> = {
  [K in Kind]: RunKinds[K] & {
    readonly kind: K;
    readonly name: string;
    readonly inputs: readonly RunInput[];
  };
}[Kind];

interface Saved {
  readonly id: number;
  readonly createdAt: string;
  readonly engineVersion: string;
}

export type Run<Kind extends RunKind = RunKind> = Calculated<Kind> & Saved;

/** A run as a list shows it: without its result. */
export type RunEntry<Kind extends RunKind = RunKind> = { [K in Kind]: Omit<Run<K>, 'result'> }[Kind];

export const keepLevelsRequest = z.strictObject({ name: nameSchema, series: z.string().optional() });

export const currencyWeightsRequest = z.strictObject({
  name: nameSchema,
  by: z.enum(['currency', 'country']),
  /** A universe with all its dated versions, or a saved run. */
  source: z.union([z.strictObject({ datasetId: z.int() }), z.strictObject({ runId: z.int() })]),
  /** In place of the source's own date. */
  date: dateSchema.optional(),
});

export type CurrencyWeightsRequest = z.output<typeof currencyWeightsRequest>;

export const demoRequest = z.object({ open: z.enum(RUN_KINDS).default('review') });
