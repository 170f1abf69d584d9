import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import { isIsoDate } from '../../shared/core/calendar/day.ts';
import { count, formatCell } from '../../shared/core/format.ts';
import { type Format, isNumeric } from '../../shared/core/formats.ts';
import { clamp } from '../../shared/core/math/compare.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { type Cell, type Column, rowCount } from '../../shared/core/table.ts';
import { DISCLAIMER } from '../../shared/core/version.ts';
import type { Report, ReportSheet } from '../../shared/schema/report.ts';
import { type LiveColumn, type Place, spell } from './formula.ts';

const NUMBER_FORMATS: Readonly<Record<Format, string>> = {
  text: '@',
  date: 'yyyy-mm-dd',
  // LibreOffice would otherwise show 1 and 0.
  boolean: '"TRUE";"TRUE";"FALSE"',
  integer: '#,##0',
  number: 'General',
  amount: '#,##0.00',
  multiple: '#,##0.00',
  score: '0.000',
  ratio: '0.00000',
  percent: '0.00%',
  weight: '0.000%',
  return: '0.000%',
  rate: '0.000%',
  level: '#,##0.0000',
  points: '#,##0.0000',
  quote: '#,##0.00000',
};

const TITLE_FONT = { name: 'Calibri', size: 14, bold: true };
const NOTE_FONT = { name: 'Calibri', size: 10, color: { argb: 'FF595959' } };
const LABEL_FONT = { name: 'Calibri', size: 11, bold: true };
const LINK_FONT = { name: 'Calibri', size: 11, underline: true, color: { argb: 'FF1F3A5F' } };

/** Blue on yellow, as financial models mark what may be typed over. */
const INPUT_STYLE: Partial<ExcelJS.Style> = {
  font: { name: 'Calibri', size: 11, color: { argb: 'FF0000FF' } },
  fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFFFFBE6' } },
};

const WIDEST = 100;
const FACT_WIDTH = 90;
const LONGEST_TEXT = 32_767;

/** The indent keeps text clear of a number on its left. */
const alignmentOf = (format: Format): Partial<ExcelJS.Alignment> =>
  isNumeric(format)
    ? { vertical: 'top', horizontal: 'right' }
    : { vertical: 'top', horizontal: 'left', indent: 1 };

function headerStyle(format: Format): Partial<ExcelJS.Style> {
  return {
    font: { name: 'Calibri', size: 11, bold: true, color: { argb: 'FFFFFFFF' } },
    fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FF1F3A5F' } },
    alignment: { ...alignmentOf(format), wrapText: true },
  };
}

/** A string goes in as a string cell, which Excel never runs, whatever it starts with. */
function excelValue(cell: Cell, format: Format): Cell | Date {
  if (typeof cell !== 'string') return cell;
  return format === 'date' && isIsoDate(cell) ? new Date(`${cell}T00:00:00Z`) : cell.slice(0, LONGEST_TEXT);
}

function widthOf({ label, format, values }: Column): number {
  const lengths = values.slice(0, 300).map((value) => formatCell(value, format).length);
  return clamp(Math.max(label.length / 2 + 5, ...lengths.map((length) => length * 1.1 + 3)), 12, WIDEST);
}

/** Excel allows 31 characters, not these, and no name twice. */
function sheetName(title: string, taken: Set<string>): string {
  const base =
    title
      .replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ')
      .trim()
      .slice(0, 31)
      .toWellFormed()
      .trim() || 'Sheet';
  let name = base;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${base.slice(0, 27)} ${n}`;
  taken.add(name.toLowerCase());
  return name;
}

interface NamedSheet extends ReportSheet {
  readonly name: string;
}

const headerRowOf = ({ notes = [] }: ReportSheet): number => (notes.length > 0 ? notes.length + 3 : 1);

const letterOf = (index: number): string =>
  (index < 26 ? '' : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

function placesIn(sheets: readonly NamedSheet[]): Map<Column, Place> {
  return new Map(
    sheets.flatMap((sheet) =>
      sheet.columns.map((column, i): [Column, Place] => [
        column,
        { sheet: sheet.name, letter: letterOf(i), firstRow: headerRowOf(sheet) + 1 },
      ]),
    ),
  );
}

function addLine(sheet: ExcelJS.Worksheet, text: string, font: Partial<ExcelJS.Font>): void {
  const row = sheet.addRow([excelValue(text, 'text')]);
  row.getCell(1).font = font;
  row.commit();
}

/** Not every spreadsheet grows a row to fit its wrapped text. */
function fitHeight(row: ExcelJS.Row, lines: number): void {
  if (lines > 1) row.height = Math.min(400, 15 * Math.ceil(lines * 1.1));
}

const ONE_PAGE_WIDE = { orientation: 'landscape', fitToPage: true, fitToWidth: 1, fitToHeight: 0 } as const;

function addSummary(book: ExcelJS.Workbook, { title, facts }: Report, sheets: readonly NamedSheet[]): void {
  const sheet = book.addWorksheet('Summary', {
    views: [{ showGridLines: false }],
    pageSetup: { ...ONE_PAGE_WIDE, orientation: 'portrait' },
  });
  sheet.columns = [{ width: 38 }, { width: FACT_WIDTH }];
  const addPair = (
    label: ExcelJS.CellValue,
    font: Partial<ExcelJS.Font>,
    value: Cell,
    format: Format,
  ): void => {
    const row = sheet.addRow([label, excelValue(value, format)]);
    fitHeight(row, String(value).length / FACT_WIDTH);
    row.getCell(1).style = { font, alignment: { vertical: 'top' } };
    row.getCell(2).style = {
      numFmt: NUMBER_FORMATS[format],
      alignment: { horizontal: 'left', vertical: 'top', wrapText: true },
    };
    row.commit();
  };

  addLine(sheet, title, TITLE_FONT);
  addLine(sheet, DISCLAIMER, NOTE_FONT);
  sheet.addRow([]).commit();
  for (const [label, value, format = 'text'] of facts) addPair(label, LABEL_FONT, value, format);
  sheet.addRow([]).commit();
  addLine(sheet, 'Contents', TITLE_FONT);
  for (const { name, columns } of sheets) {
    const quoted = name.replaceAll('"', '""');
    const link = { formula: `HYPERLINK("#'${quoted}'!A1","${quoted}")`, result: name };
    addPair(link, LINK_FONT, columns.length > 0 ? count(rowCount(columns), 'row') : 'Not applied', 'text');
  }
  sheet.commit();
}

/** One object per style: the writer looks styles up by identity before it compares them. */
function stylesOf(column: LiveColumn): Record<'constant' | 'formula', Partial<ExcelJS.Style>> {
  const numFmt = NUMBER_FORMATS[column.format];
  const alignment = { ...alignmentOf(column.format), wrapText: widthOf(column) === WIDEST };
  return {
    constant: {
      numFmt,
      ...(column.isInput && INPUT_STYLE),
      alignment,
    },
    // In a cell formatted as text, Excel would turn a formula into text as soon as it is edited.
    formula: { numFmt: column.format === 'text' ? 'General' : numFmt, alignment },
  };
}

function addSheet(book: ExcelJS.Workbook, source: NamedSheet, places: ReadonlyMap<Column, Place>): void {
  const { name, title, notes = [] } = source;
  const columns: readonly LiveColumn[] = source.columns;
  const headerRow = headerRowOf(source);
  const sheet = book.addWorksheet(name, {
    views: columns.length > 0 ? [{ state: 'frozen', xSplit: 1, ySplit: headerRow }] : [],
    pageSetup: ONE_PAGE_WIDE,
    headerFooter: { oddFooter: '&L&A&RPage &P of &N' },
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

  const styles = columns.map(stylesOf);
  for (let r = 0; r < rowCount(columns); r++) {
    const row = sheet.addRow([]);
    columns.forEach((column, i) => {
      const [value, formula] = [excelValue(column.values[r] ?? null, column.format), column.formula?.(r)];
      if (value === null && !formula && !column.isInput) return;
      if (typeof value === 'string') fitHeight(row, value.length / WIDEST);
      const cell = row.getCell(i + 1);
      cell.value = formula ? { formula: spell(formula, places, name, r), result: value ?? '' } : value;
      cell.style = styles[i]![formula ? 'formula' : 'constant'];
    });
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
  const sheets = report.sheets.map((sheet) => ({ ...sheet, name: sheetName(sheet.title, taken) }));
  const places = placesIn(sheets);
  if (report.facts.length > 0) addSummary(book, report, sheets);
  sheets.forEach((sheet, i) => {
    progress?.({ label: `Writing ${sheet.title}`, fraction: i / sheets.length });
    addSheet(book, sheet, places);
  });
  await book.commit();
  return bytes;
}
