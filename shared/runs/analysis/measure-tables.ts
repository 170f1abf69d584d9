/** Tables of measures, in which every figure keeps the arithmetic behind it. */
import { type Measure, workingOf } from '../../analytics/measure.ts';
import { formatCell } from '../../core/format.ts';
import { type Column, column, type Field, pickRows, tabulate } from '../../core/table.ts';
import type { Report, ReportSheet } from '../../schema/report.ts';

export type WorkedTable = Required<Pick<ReportSheet, 'columns' | 'workings'>>;

export type Measures<Subject> = Readonly<Record<string, Measure<Subject>>>;

/** A row for each subject, and a column for each measure, between the columns that come before and after them. */
export function measureTable<Subject>(
  subjects: readonly Subject[],
  before: readonly Field<Subject>[],
  measures: Measures<Subject>,
  after: readonly Field<Subject>[] = [],
): WorkedTable {
  const named = Object.entries(measures);
  const measured = named.map(([name, { label, format, formula, of }]) => ({
    ...column(name, label, format, subjects.map(of)),
    definition: `${label} = ${formula}.`,
  }));
  return {
    columns: [...tabulate(subjects, before), ...measured, ...tabulate(subjects, after)],
    workings: Object.fromEntries(
      named.map(([name, measure]) => [name, subjects.map((subject) => [workingOf(measure, subject)])]),
    ),
  };
}

/** The report with one more table, which lists the workings of all the others, for a workbook or a script. */
export function withFormulas(report: Report): Report {
  const lines = report.sheets.flatMap(({ id, columns, workings = {} }) =>
    Object.entries(workings).flatMap(([name, byRow]) =>
      byRow.flatMap((cell, row) => {
        const key = formatCell(columns[0]!.values[row] ?? null, columns[0]!.format);
        return cell.map((working) => ({ id, key, name, ...working }));
      }),
    ),
  );
  if (lines.length === 0) return report;
  const columns = tabulate(lines, [
    ['table', 'Table', 'text', ({ id }) => id],
    ['row', 'Row', 'text', ({ key }) => key],
    ['column', 'Column', 'text', ({ name }) => name],
    ['figure', 'Figure', 'text', ({ label }) => label],
    ['formula', 'Formula', 'text', ({ formula }) => formula ?? null],
    ['numbers', 'With the numbers', 'text', ({ numbers }) => numbers ?? null],
    ['result', 'Result, or why there is none', 'text', ({ result }) => result],
  ]);
  return { ...report, sheets: [...report.sheets, { id: 'formulas', title: 'Formulas', columns }] };
}

/** A fraction inside a formula, where a bare minus sign would read as a subtraction. */
export function percentOperand(fraction: number): string {
  const text = formatCell(fraction, 'return');
  return text.startsWith('-') ? `(${text})` : text;
}

/** Null in place of NaN or an infinity. */
export const known = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** The report with more tables, which go before those that record how the run was made. */
export function withSheets(report: Report, sheets: readonly ReportSheet[]): Report {
  const [first, ...rest] = report.sheets;
  const records = rest.findIndex(({ id }) => id === 'parameters');
  return { ...report, sheets: [first, ...rest.toSpliced(records < 0 ? rest.length : records, 0, ...sheets)] };
}

/** Some rows of a table, with their workings. */
export function pickSheetRows(sheet: ReportSheet, rows: readonly number[]): ReportSheet {
  const workings = Object.entries(sheet.workings ?? {}).map(
    ([name, byRow]) => [name, rows.map((row) => byRow[row]!)] as const,
  );
  return { ...sheet, columns: pickRows(sheet.columns, rows), workings: Object.fromEntries(workings) };
}

/** One cell as people read it. In a table with a measure in each row, the row decides its format. */
export function cellText({ rowFormats }: ReportSheet, { format, values }: Column, row: number): string {
  return formatCell(values[row] ?? null, (format === 'number' ? rowFormats?.[row] : undefined) ?? format);
}

/** A label as it is written within a sentence. One that starts with an abbreviation stays as it is. */
export const lowerFirst = (label: string): string =>
  label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
