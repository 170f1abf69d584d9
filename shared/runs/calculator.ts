import { z } from 'zod';
import type { ReportProgress } from '../core/progress.ts';
import type { Table } from '../core/table.ts';
import type { Prices } from '../market/prices.ts';
import type { ParameterGroup } from '../schema/parameters/group.ts';
import type { Report, ReportSheet } from '../schema/report.ts';
import type { Dated } from '../schema/run-input.ts';
import type { RunInput } from '../schema/run-input.ts';
import type { TableKind } from '../schema/tables/kinds.ts';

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
  /** The alarm is of a calculation that failed, and not of something that the rules allow. */
  readonly isFailure?: boolean | undefined;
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

/** What an audit workbook covers: the whole run, one day, or the whole run unless one month is chosen. */
export type AuditScope = 'run' | 'day' | 'month';

/** The documents that a kind of run has beside its report. */
export interface Documents {
  readonly factsheet?: true;
  readonly audit?: AuditScope;
}

/** One kind of run. The window, the API and the command line all work from this description. */
export interface Calculator<Shape extends RunShape> {
  readonly label: string;
  readonly description: string;
  readonly documents: Documents;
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
  /** The report's first sheet, where making it alone saves time. */
  firstSheet?(result: Shape['result']): ReportSheet;
  report(run: Shape & { readonly name: string; readonly inputs: readonly RunInput[] }): Report;
}

/** Of a saved scenario: the run that it branched from, and the analyst's note. */
export const scenarioSchema = z.strictObject({ base: z.int(), note: z.string().max(10_000) });
