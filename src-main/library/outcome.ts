/** What every job of the library gives beside its own records. */
import { extname } from 'node:path';
import { EXPORT_FORMATS, type ExportFormat } from '../../shared/api/runs.ts';
import { describeProblem, InputError } from '../../shared/core/errors.ts';
import { range } from '../../shared/core/math/groups.ts';
import { type Cell, rowCount, type Table } from '../../shared/core/table.ts';
import { calculate, type LoadedInput, warningsOf } from '../../shared/runs/calculate.ts';
import { CALCULATORS, type RunKind } from '../../shared/runs/kinds.ts';
import type { Calculated } from '../../shared/runs/run.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';
import { pickTable, render } from '../export/render.ts';
import { exportedReport, runReport } from '../export/run-report.ts';
import { writeWhole } from '../files.ts';
import { type FittingOptions, fitTogether, type FundHistory, readFundInputs } from './fitting.ts';
import { readInputs } from './sources.ts';

/** A row of a result, by the column names of the command line. Null is a missing value. */
export type PlainRecord = Record<string, Cell>;

/** Every job takes these. */
export interface JobOptions {
  /** Values by the keys of `--set`, such as `{ 'capping.issuer_max': 0.04 }`. A share is a fraction. */
  readonly parameters?: ParameterValues;
}

/** Every job gives these. */
export interface Outcome {
  /** Those about the files, and then those of the calculation. */
  readonly warnings: readonly string[];
  /** The ids of the report's own tables. `table` and `write` take those of its analysis too, such as `characteristics`. */
  readonly tableIds: readonly string[];
  /** Any table of the report, as `--table` prints it. */
  table(id: string): PlainRecord[];
  /** Writes a .csv or .json file of the main table, or an .xlsx workbook of all. With an id it writes that table alone. */
  write(path: string, tableId?: string): Promise<void>;
}

/** A table, which is a list of columns, as one object for each row. */
export function recordsOf(table: Table): PlainRecord[] {
  return range(rowCount(table)).map((row) =>
    Object.fromEntries(table.map(({ name, values }) => [name, values[row] ?? null])),
  );
}

/** The report that holds a table, or that a file of this format shows. Its analysis is calculated only when it is wanted. */
type ReportFor = (wanted: { table?: string | undefined; out?: { format: ExportFormat } }) => Report;

export function outcomeOf(
  report: Report,
  warnings: readonly string[],
  reportFor: ReportFor = () => report,
): Outcome {
  const isAtHand = (id: string): boolean => report.sheets.some((sheet) => sheet.id === id);
  return {
    warnings,
    tableIds: report.sheets.map(({ id }) => id),
    table: (id) =>
      recordsOf(pickTable(isAtHand(id) ? report : reportFor({ table: id }), id).sheets[0].columns),
    async write(path, table) {
      const format = EXPORT_FORMATS.find((each) => `.${each}` === extname(path).toLowerCase());
      if (!format)
        throw new InputError([{ file: path, cause: 'Its name must end in .csv, .xlsx or .json.' }]);
      writeWhole(path, await render(pickTable(reportFor({ table, out: { format } }), table), format));
    },
  };
}

/** The parameters, together with those that the job takes as options of its own. An option that is not given sets nothing. */
export function withShorthands(
  parameters: ParameterValues = {},
  shorthands: Partial<ParameterValues>,
): ParameterValues {
  const given = Object.entries(shorthands).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value] as const],
  );
  return { ...parameters, ...Object.fromEntries(given) };
}

export interface Tables {
  readonly outcome: Outcome;
  /** A table as records of the type that the job declares. A test holds each declared type to the real columns. */
  readonly records: <Row>(id: string) => Row[];
}

export const tablesOf = (outcome: Outcome): Tables => ({
  outcome,
  records: <Row>(id: string) => outcome.table(id) as Row[],
});

export interface Finished<Kind extends RunKind> extends Tables {
  readonly run: Calculated<Kind>;
  readonly inputs: readonly LoadedInput[];
}

/** Whatever in `options` is no choice about fitting, and no fund's history, is the source of the input of that name. */
export async function runJob<Kind extends RunKind>(
  kind: Kind,
  definition: object,
  options: object,
): Promise<Finished<Kind>> {
  const { roles, label } = CALCULATORS[kind];
  const {
    crosswalk,
    leaveOutUnpriced,
    adjustedCloses,
    suggestedIssuers,
    fundHistory,
    ...sources
  }: FittingOptions & { fundHistory?: string | FundHistory } = options;
  const given = await readInputs(kind, sources);
  const open = roles.filter(({ name }) => given.every(({ record }) => record.role !== name));
  const fund =
    fundHistory === undefined ? { inputs: [], warnings: [] } : await readFundInputs(fundHistory, open);
  const inputs = roles.flatMap(({ name }) =>
    [...given, ...fund.inputs].filter(({ record }) => record.role === name),
  );
  const fitted = await fitTogether(roles, inputs, {
    crosswalk,
    leaveOutUnpriced,
    adjustedCloses,
    suggestedIssuers,
  });
  const run = calculate({ kind, name: label, definition }, fitted);
  const warnings = [
    ...given.flatMap((input) => input.warnings.map(describeProblem)),
    ...fund.warnings,
    ...warningsOf(run),
  ];
  const outcome = outcomeOf(runReport(run as Calculated), warnings, (wanted) =>
    exportedReport(run as Calculated, () => fitted, wanted),
  );
  return { run, inputs: fitted, ...tablesOf(outcome) };
}
