import type { Format } from '../core/formats.ts';
import { type Cell, type Table, tabulate } from '../core/table.ts';
import type { Working } from '../core/working.ts';
import { type ParameterGroup, type ParameterRecord, recordsOf, resolveGroups } from './parameters/group.ts';
import type { ParameterValues } from './parameters/parameter.ts';
import type { RunInput } from './run-input.ts';

export interface ReportSheet {
  /** How the command line asks for this table alone. */
  readonly id: string;
  readonly title: string;
  /** Lines of text above the table. */
  readonly notes?: readonly string[];
  readonly columns: Table;
  /** The last row is the sum of the others. */
  readonly hasTotal?: boolean;
  /** For a table with a measure in each row: by row, the format of its cells in the columns of the format 'number'. */
  readonly rowFormats?: readonly Format[];
  /** By column name and then by row: how each figure was calculated, or why it is empty. */
  readonly workings?: Readonly<Record<string, readonly (readonly Working[])[]>>;
}

/** A part of a factsheet, and of a workbook's first sheet. */
export interface OverviewBlock extends ReportSheet {
  /** Drawn in place of the table: the first column gives the dates or categories, and each other one is a series. */
  readonly chart?: 'line' | 'bar' | 'column';
}

/** The window shows the definition on hover and on focus. */
export type Fact = readonly [label: string, value: Cell, format?: Format, definition?: string];

/** What can be exported. A workbook holds all of it; CSV and JSON hold the first sheet. */
export interface Report {
  readonly title: string;
  /** The workbook's summary sheet, if it has one. */
  readonly facts: readonly Fact[];
  /** What the summary sheet shows above its facts. */
  readonly overview?: readonly OverviewBlock[];
  readonly sheets: readonly [ReportSheet, ...ReportSheet[]];
}

export function tableReport(title: string, columns: Table): Report {
  return { title, facts: [], sheets: [{ id: 'result', title, columns }] };
}

export function parametersSheet(records: readonly ParameterRecord[]): ReportSheet {
  const columns = tabulate(
    [...new Map(records.map((record) => [record.key, record])).values()],
    [
      ['key', 'Key', 'text', ({ key }) => key],
      ['parameter', 'Parameter', 'text', ({ label }) => label],
      ['value', 'Value', 'text', ({ text }) => text],
      ['changed', 'Changed', 'boolean', ({ isDefault }) => !isDefault],
      ['reading', 'Our reading', 'boolean', ({ isReading }) => isReading],
    ],
  );
  return { id: 'parameters', title: 'Parameters', columns };
}

export function inputsSheet(inputs: readonly RunInput[]): ReportSheet {
  const columns = tabulate(inputs, [
    ['input', 'Input', 'text', ({ role }) => role],
    ['source', 'Dataset or file', 'text', ({ name }) => name],
    ['version', 'Version', 'integer', ({ versionNumber }) => versionNumber],
    ['as_of', 'As of', 'date', ({ asOf }) => asOf],
    ['hash', 'SHA-256 of the content', 'text', ({ hash }) => hash],
  ]);
  return { id: 'inputs', title: 'Data', columns };
}

export function warningsSheet(messages: readonly string[]): ReportSheet {
  const notes = messages.length === 0 ? ['There are none.'] : [];
  return {
    id: 'warnings',
    title: 'Warnings',
    notes,
    columns: tabulate(messages, [['warning', 'Warning', 'text', String]]),
  };
}

/** The sheets that say how a run was made. */
export function recordSheets(
  groups: readonly ParameterGroup[],
  parameters: ParameterValues,
  inputs: readonly RunInput[],
  warnings: readonly string[],
): ReportSheet[] {
  return [
    warningsSheet(warnings),
    parametersSheet(resolveGroups(groups, parameters).flatMap(recordsOf)),
    inputsSheet(inputs),
  ];
}
