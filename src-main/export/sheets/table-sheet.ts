/** A sheet that holds one table of a report, under its notes. */
import { type Column, rowCount } from '../../../shared/core/table.ts';
import type { ReportSheet } from '../../../shared/schema/report.ts';
import { type LiveColumn, type Place, spell } from '../formula.ts';
import { letterOf } from '../xlsx/addresses.ts';
import type { Style } from '../xlsx/styles.ts';
import type { Row, SheetCell, Worksheet } from '../xlsx/worksheet.ts';
import {
  BLANK_ROW,
  excelValue,
  formatAt,
  headerRow,
  heightFor,
  lineOfText,
  NOTE_FONT,
  styleOf,
  TITLE_FONT,
  WIDEST,
  widthOf,
} from './cells.ts';

export interface NamedSheet extends ReportSheet {
  readonly name: string;
}

type Places = ReadonlyMap<Column, Place>;

/** Blue on yellow, as financial models mark what may be typed over. */
const INPUT_STYLE: Style = { font: { color: '0000FF' }, fill: 'FFFBE6' };

function rowsAboveHeader({ title, notes = [] }: ReportSheet): Row[] {
  if (notes.length === 0) return [];
  return [lineOfText(title, TITLE_FONT), ...notes.map((note) => lineOfText(note, NOTE_FONT)), BLANK_ROW];
}

const headerRowOf = (sheet: ReportSheet): number => rowsAboveHeader(sheet).length + 1;

/** Where each column lies in the workbook, for the formulas that read it. */
export function placesIn(sheets: readonly NamedSheet[]): Places {
  return new Map(
    sheets.flatMap((sheet) =>
      sheet.columns.map((column, i): [Column, Place] => [
        column,
        { sheet: sheet.name, letter: letterOf(i), firstRow: headerRowOf(sheet) + 1 },
      ]),
    ),
  );
}

/** Gives the column's cell for a row. */
function cellsOf(column: LiveColumn, sheet: NamedSheet, places: Places): (row: number) => SheetCell | null {
  const plain = { ...styleOf(column.format), wraps: widthOf(column) === WIDEST };
  const constantStyle = column.isInput ? { ...plain, ...INPUT_STYLE } : plain;
  // In a cell formatted as text, Excel would turn a formula into text as soon as it is edited.
  const formulaStyle = column.format === 'text' ? { ...plain, numberFormat: 'General' } : plain;
  return (row) => {
    const value = excelValue(column.values[row] ?? null, column.format);
    const formula = column.formula?.(row);
    if (formula) return { value, formula: spell(formula, places, sheet.name, row), style: formulaStyle };
    if (value === null && !column.isInput) return null;
    const format = formatAt(sheet, column, row);
    return {
      value,
      style: format === column.format ? constantStyle : { ...constantStyle, ...styleOf(format) },
    };
  };
}

const longestText = (cells: Row['cells']): number =>
  cells.reduce(
    (most, cell) => (typeof cell?.value === 'string' ? Math.max(most, cell.value.length) : most),
    0,
  );

function* rowsOf(sheet: NamedSheet, places: Places): Generator<Row> {
  const { columns } = sheet;
  yield* rowsAboveHeader(sheet);
  yield headerRow(columns);
  const columnCells = columns.map((column) => cellsOf(column, sheet, places));
  for (let row = 0; row < rowCount(columns); row++) {
    const cells = columnCells.map((cellIn) => cellIn(row));
    yield { cells, height: heightFor(longestText(cells) / WIDEST) };
  }
}

export function tableSheet(sheet: NamedSheet, places: Places): Worksheet {
  const { name, columns } = sheet;
  const firstRow = headerRowOf(sheet);
  const table = {
    firstColumn: 0,
    lastColumn: columns.length - 1,
    firstRow,
    lastRow: firstRow + rowCount(columns),
  };
  return {
    name,
    widths: columns.map(widthOf),
    rows: rowsOf(sheet, places),
    table: columns.length > 0 ? table : undefined,
  };
}
