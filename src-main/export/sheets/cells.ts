/** How a report's values look in a workbook. */
import { isIsoDate, toDay } from '../../../shared/core/calendar/day.ts';
import { formatCell } from '../../../shared/core/format.ts';
import { type Format, isNumeric } from '../../../shared/core/formats.ts';
import { clamp } from '../../../shared/core/math/compare.ts';
import type { Cell, Column, Table } from '../../../shared/core/table.ts';
import type { ReportSheet } from '../../../shared/schema/report.ts';
import type { Font, Style } from '../xlsx/styles.ts';
import type { Row } from '../xlsx/worksheet.ts';

export const NUMBER_FORMATS: Readonly<Record<Format, string>> = {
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

export const NAVY = '1F3A5F';
export const TITLE_FONT: Font = { size: 14, isBold: true };
export const NOTE_FONT: Font = { size: 10, color: '595959' };

/** No column is wider, in characters. Longer text wraps. */
export const WIDEST = 100;

export const BLANK_ROW: Row = { cells: [] };

/** Excel's number for 1970-01-01. */
const UNIX_EPOCH = 25_569;

/** Excel has no dates before 1900, and counts a 29 February in that year. Earlier days stay text. */
const FIRST_DATE = '1900-03-01';

export function excelValue(cell: Cell, format: Format): Cell {
  const isDate = format === 'date' && typeof cell === 'string' && isIsoDate(cell) && cell >= FIRST_DATE;
  return isDate ? toDay(cell) + UNIX_EPOCH : cell;
}

/** The indent keeps text clear of a number on its left. */
export const styleOf = (format: Format): Style => ({
  numberFormat: NUMBER_FORMATS[format],
  ...(isNumeric(format) ? { align: 'right' } : { align: 'left', indent: 1 }),
});

/** A table with a measure in each row has a format for each row, which its plain numbers take. */
export const formatAt = ({ rowFormats }: ReportSheet, { format }: Column, row: number): Format =>
  (format === 'number' && rowFormats?.[row]) || format;

export function widthOf({ label, format, values }: Column): number {
  const lengths = values.slice(0, 300).map((value) => formatCell(value, format).length);
  return clamp(Math.max(label.length / 2 + 5, ...lengths.map((length) => length * 1.1 + 3)), 12, WIDEST);
}

/** Not every spreadsheet grows a row to fit its wrapped text. */
export const heightFor = (lines: number): number | undefined =>
  lines > 1 ? Math.min(400, 15 * Math.ceil(lines * 1.1)) : undefined;

export const lineOfText = (value: string, font: Font): Row => ({ cells: [{ value, style: { font } }] });

export function headerRow(columns: Table): Row {
  const look: Style = { font: { isBold: true, color: 'FFFFFF' }, fill: NAVY, wraps: true, numberFormat: '@' };
  return {
    cells: columns.map(({ label, format }) => ({ value: label, style: { ...styleOf(format), ...look } })),
    height: 32,
  };
}
