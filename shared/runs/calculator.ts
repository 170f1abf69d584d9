import { z } from 'zod';
import type { RunInput } from '../api/runs.ts';
import type { ReportProgress } from '../api/workspace.ts';
import type { ParameterGroup } from '../parameters/group.ts';
import type { Report } from '../report/report.ts';
import type { TableKind } from '../tables/kinds.ts';
import type { Prices } from '../tables/prices.ts';
import type { Table } from '../tables/table.ts';

/** A table that a calculation takes. Its name is also its command-line option. */
export interface Role {
  readonly name: string;
  readonly label: string;
  readonly kind: TableKind;
  readonly required?: boolean;
  /** Optional, but a form fills it in where the workspace has one. */
  readonly isUsual?: boolean;
  /** It takes every dated version of a dataset, not just one. */
  readonly isHistory?: boolean;
}

/** By role. Those that are required are there. */
export type Tables = Readonly<Record<string, Table>>;

/** A run in a few words, for a list. */
export interface Headline {
  readonly text: string;
  readonly alarm?: string;
}

export interface Dated {
  readonly asOf: string | null;
  readonly table: Table;
}

export interface Inputs {
  readonly tables: Tables;
  /** By role, each of its tables with the day that it describes. */
  readonly dated?: Readonly<Record<string, readonly Dated[] | undefined>>;
  /** By role, for those of the kind "prices", whose table is only a summary. */
  readonly prices: Readonly<Record<string, Prices>>;
}

interface RunShape {
  readonly definition: unknown;
  readonly summary: unknown;
  readonly result: unknown;
}

/** One kind of run. The window, the API and the command line all work from this description. */
export interface Calculator<Shape extends RunShape> {
  readonly label: string;
  readonly description: string;
  readonly roles: readonly Role[];
  /** Its own parameters. A methodology brings more. */
  readonly groups: readonly ParameterGroup[];
  readonly definition: z.ZodType<Shape['definition']>;
  /** The definition comes back with every default spelled out, so that it repeats the run in any later release. */
  calculate(definition: Shape['definition'], inputs: Inputs, progress?: ReportProgress): Shape;
  /** Detail that is too much to store, calculated again from the run's inputs when it is asked for. */
  query?(run: Shape, inputs: Inputs, question: unknown): Report;
  headline(summary: Shape['summary']): Headline;
  /** A date column and the run's level series, any of which can be kept as a dataset. */
  levels?(result: Shape['result']): Table;
  warnings(result: Shape['result']): readonly string[];
  report(run: Shape & { readonly name: string; readonly inputs: readonly RunInput[] }): Report;
}

/** Parameter values by key, such as { "capping.issuer_max": 0.04 }. */
export const overridesSchema = z
  .record(z.string(), z.union([z.number(), z.boolean(), z.string(), z.array(z.string()).readonly()]))
  .default({});

/** Of a saved scenario: the run that it branched from, and the analyst's note. */
export const scenarioSchema = z.strictObject({ base: z.int(), note: z.string().max(10_000) });
