import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import type { ReportProgress } from '../../shared/api/workspace.ts';
import { isIsoDate } from '../../shared/calendar/day.ts';
import { formatCell } from '../../shared/format.ts';
import { clamp } from '../../shared/math/compare.ts';
import type { Report, ReportSheet } from '../../shared/report/report.ts';
import { type Cell, type Column, type Format, isNumeric, rowCount } from '../../shared/tables/table.ts';
import { DISCLAIMER } from '../../shared/version.ts';

const NUMBER_FORMATS: Readonly<Record<Format, string>> = {
  text: '@',
  date: 'yyyy-mm-dd',
  boolean: 'General',
  integer: '#,##0',
  number: 'General',
  amount: '#,##0.00',
  multiple: '#,##0.00',
  score: '0.000',
  ratio: '0.00000',
  percent: '0.00%',
  weight: '0.000%',
  level: '#,##0.0000',
  points: '#,##0.0000',
  quote: '#,##0.00000',
};

const TITLE_FONT = { name: 'Calibri', size: 14, bold: true };
const NOTE_FONT = { name: 'Calibri', size: 10, color: { argb: 'FF595959' } };

function headerStyle(format: Format): Partial<ExcelJS.Style> {
  return {
    font: { name: 'Calibri', size: 11, bold: true, color: { argb: 'FFFFFFFF' } },
    fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FF1F3A5F' } },
    alignment: { vertical: 'top', wrapText: true, horizontal: isNumeric(format) ? 'right' : 'left' },
  };
}

/** A string goes in as a string cell, which Excel never runs, whatever it starts with. */
function excelValue(cell: Cell, format: Format): ExcelJS.CellValue {
  return format === 'date' && typeof cell === 'string' && isIsoDate(cell)
    ? new Date(`${cell}T00:00:00Z`)
    : cell;
}

function widthOf({ label, format, values }: Column): number {
  const lengths = values.slice(0, 300).map((value) => formatCell(value, format).length);
  return clamp(Math.max(label.length / 2 + 5, ...lengths.map((length) => length * 1.1 + 2)), 12, 120);
}

/** Excel allows 31 characters, not these, and no name twice. */
function sheetName(title: string, taken: Set<string>): string {
  const base =
    title
      .replace(/[\\/?*[\]:']/g, ' ')
      .trim()
      .slice(0, 31)
      .trim() || 'Sheet';
  let name = base;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${base.slice(0, 27)} ${n}`;
  taken.add(name.toLowerCase());
  return name;
}

function addLine(sheet: ExcelJS.Worksheet, text: string, font: Partial<ExcelJS.Font>): void {
  const row = sheet.addRow([text]);
  row.getCell(1).font = font;
  row.commit();
}

function addSummary(book: ExcelJS.Workbook, { title, facts }: Report): void {
  const sheet = book.addWorksheet('Summary', { views: [{ showGridLines: false }] });
  sheet.columns = [{ width: 30 }, { width: 70 }];
  addLine(sheet, title, TITLE_FONT);
  addLine(sheet, DISCLAIMER, NOTE_FONT);
  sheet.addRow([]).commit();
  for (const [label, value, format = 'text'] of facts) {
    const row = sheet.addRow([label, excelValue(value, format)]);
    row.getCell(1).font = { name: 'Calibri', size: 11, bold: true };
    row.getCell(2).style = { numFmt: NUMBER_FORMATS[format], alignment: { horizontal: 'left' } };
    row.commit();
  }
  sheet.commit();
}

function addSheet(book: ExcelJS.Workbook, name: string, { title, notes = [], columns }: ReportSheet): void {
  const headerRow = notes.length > 0 ? notes.length + 3 : 1;
  const frozen = { state: 'frozen', xSplit: 1, ySplit: headerRow } as const;
  const sheet = book.addWorksheet(name, {
    views: columns.length > 0 ? [frozen] : [],
    pageSetup: { orientation: 'landscape', fitToPage: true, fitToWidth: 1, fitToHeight: 0 },
  });
  if (columns.length > 0) {
    sheet.columns = columns.map((column) => ({ width: widthOf(column) }));
    const lastRow = headerRow + rowCount(columns);
    sheet.autoFilter = { from: { row: headerRow, column: 1 }, to: { row: lastRow, column: columns.length } };
  }
  if (notes.length > 0) {
    addLine(sheet, title, TITLE_FONT);
    for (const note of notes) addLine(sheet, note, NOTE_FONT);
    sheet.addRow([]).commit();
  }

  const header = sheet.addRow(columns.map(({ label }) => label));
  header.height = 32;
  columns.forEach(({ format }, i) => (header.getCell(i + 1).style = headerStyle(format)));
  header.commit();

  // One style object per column: the writer looks styles up by identity before it compares them.
  const styles = columns.map(({ format }) => ({ numFmt: NUMBER_FORMATS[format] }));
  for (let r = 0; r < rowCount(columns); r++) {
    const row = sheet.addRow(columns.map(({ values, format }) => excelValue(values[r] ?? null, format)));
    row.eachCell((cell, i) => (cell.style = styles[i - 1]!));
    row.commit();
  }
  sheet.commit();
}

export async function toWorkbook(report: Report, progress?: ReportProgress): Promise<Buffer> {
  const stream = new PassThrough();
  const bytes = buffer(stream);
  const book = new ExcelJS.stream.xlsx.WorkbookWriter({ stream, useStyles: true, useSharedStrings: true });
  book.creator = book.lastModifiedBy = 'Index Workbench';

  const taken = new Set(['history', ...(report.facts.length > 0 ? ['summary'] : [])]);
  if (report.facts.length > 0) addSummary(book, report);
  report.sheets.forEach((sheet, i) => {
    progress?.({ label: `Writing ${sheet.title}`, fraction: i / report.sheets.length });
    addSheet(book, sheetName(sheet.title, taken), sheet);
  });
  await book.commit();
  return bytes;
}
