import type { ExportFormat } from '../../shared/api/runs.ts';
import { toDelimited } from '../../shared/core/delimited.ts';
import { InputError } from '../../shared/core/errors.ts';
import { range } from '../../shared/core/math/groups.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { rowCount, type Table } from '../../shared/core/table.ts';
import type { Report, ReportSheet } from '../../shared/schema/report.ts';

export const EXCEL_ROWS = 1_048_576;
const EXCEL_COLUMNS = 16_384;

/** What is left for a table below its notes and header. */
export const SHEET_ROWS = EXCEL_ROWS - 21;

/** The report cut down to the one table that is asked for, if one is. */
export function pickTable(report: Report, id: string | undefined): Report {
  if (id === undefined) return report;
  const sheet = report.sheets.find((each) => each.id === id);
  if (!sheet) {
    throw new InputError(
      `There is no table "${id}". The tables are: ${report.sheets.map((each) => each.id).join(', ')}.`,
    );
  }
  if (sheet.columns.length === 0)
    throw new InputError(`There is no table "${id}" in this run. ${sheet.notes?.at(-1) ?? ''}`);
  return { ...report, facts: [], overview: [], sheets: [sheet] };
}

function toJson(table: Table): string {
  const records = range(rowCount(table)).map((row) =>
    JSON.stringify(Object.fromEntries(table.map(({ name, values }) => [name, values[row]]))),
  );
  return `[\n${records.join(',\n')}\n]\n`;
}

function checkFitsSheet({ title, columns }: ReportSheet): void {
  const excess = (rowCount(columns) > SHEET_ROWS && 'rows') || (columns.length > EXCEL_COLUMNS && 'columns');
  if (excess) throw new InputError(`"${title}" has more ${excess} than a sheet can hold. Export it as CSV.`);
}

export async function render(
  report: Report,
  format: ExportFormat,
  progress?: ReportProgress,
): Promise<Uint8Array> {
  if (format === 'xlsx') {
    report.sheets.forEach(checkFitsSheet);
    return (await import('./workbook.ts')).toWorkbook(report, progress);
  }
  const [{ columns }] = report.sheets;
  if (format === 'json') return Buffer.from(toJson(columns));
  // Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark. Plain ASCII needs none.
  const text = toDelimited(columns);
  return Buffer.from(/\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);
}
