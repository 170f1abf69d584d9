/** One sheet as SpreadsheetML. Excel refuses a sheet whose elements are not in the order in which they stand here. */
import type { Cell } from '../../../shared/core/table.ts';
import { addressOf, type Area, letterOf } from './addresses.ts';
import type { Chart } from './chart.ts';
import type { Numbering, Style, StyleSheet } from './styles.ts';
import { element, escapeCellText, escapeXml, NAMESPACES } from './xml.ts';

export interface SheetCell {
  /** A string is a text cell, which Excel never runs, whatever it starts with. Of a formula, it is the cached result. */
  readonly value: Cell;
  readonly formula?: string | undefined;
  readonly style: Style;
}

export interface Row {
  readonly cells: readonly (SheetCell | null)[];
  /** In points. */
  readonly height?: number | undefined;
}

export interface Worksheet {
  readonly name: string;
  /** In characters. */
  readonly widths: readonly number[];
  /** Read once, a row at a time, so that a long table is never held as cells. */
  readonly rows: Iterable<Row>;
  /** From its header to its last row. It gets filters, and its header stays in view and prints on every page. */
  readonly table?: Area | undefined;
  readonly merged?: readonly Area[];
  readonly charts?: readonly Chart[];
  /** A page to be read, which prints upright and has no grid lines. */
  readonly isCover?: boolean;
}

/** What all the sheets of a workbook refer to by number. */
export interface SharedParts {
  readonly styles: StyleSheet;
  readonly strings: Numbering;
}

const LONGEST_TEXT = 32_767;

/** A wider first column is not frozen, since it would leave a laptop no room for the others. */
const WIDEST_FROZEN = 50;

function typeAndValue({ value, formula }: SheetCell, strings: Numbering): [type: string, value: string] {
  if (typeof value === 'number') return Number.isFinite(value) ? ['n', String(value)] : ['e', '#NUM!'];
  if (typeof value === 'boolean') return ['b', value ? '1' : '0'];
  const text = (value ?? '').slice(0, LONGEST_TEXT);
  return formula ? ['str', escapeCellText(text)] : ['s', String(strings.numberOf(text))];
}

/** Written by hand rather than with `element`, because a workbook may have millions of cells. */
function cellXml(cell: SheetCell, address: string, { styles, strings }: SharedParts): string {
  const opening = `<c r="${address}" s="${styles.numberOf(cell.style)}"`;
  if (cell.value === null && !cell.formula) return `${opening}/>`;
  const [type, value] = typeAndValue(cell, strings);
  const formula = cell.formula ? `<f>${escapeCellText(cell.formula)}</f>` : '';
  return `${opening}${type === 'n' ? '' : ` t="${type}"`}>${formula}<v>${value}</v></c>`;
}

function rowXml({ cells, height }: Row, number: number, shared: SharedParts): string {
  const content = cells
    .map((cell, i) => (cell ? cellXml(cell, `${letterOf(i)}${number}`, shared) : ''))
    .join('');
  return `<row r="${number}"${height ? ` ht="${height}" customHeight="1"` : ''}>${content}</row>`;
}

function frozenPanes({ firstRow, lastColumn }: Area, firstWidth: number): string {
  const xSplit = lastColumn > 0 && firstWidth <= WIDEST_FROZEN ? 1 : undefined;
  const [pane, topLeftCell] = [
    xSplit ? 'bottomRight' : 'bottomLeft',
    `${letterOf(xSplit ?? 0)}${firstRow + 1}`,
  ];
  return (
    element('pane', { xSplit, ySplit: firstRow, topLeftCell, activePane: pane, state: 'frozen' }) +
    element('selection', { pane, activeCell: topLeftCell, sqref: topLeftCell })
  );
}

function beforeRows({ widths, table, isCover }: Worksheet, isFirst: boolean): string {
  const view = { showGridLines: !isCover, tabSelected: isFirst, workbookViewId: 0 };
  const columns = widths.map((width, i) =>
    element('col', { min: i + 1, max: i + 1, width: width.toFixed(1), customWidth: true }),
  );
  return [
    element('sheetPr', {}, element('pageSetUpPr', { fitToPage: true })),
    element('sheetViews', {}, element('sheetView', view, table && frozenPanes(table, widths[0]!))),
    element('sheetFormatPr', { defaultRowHeight: 15 }),
    columns.length > 0 ? element('cols', {}, columns) : '',
  ].join('');
}

function afterRows({ table, merged = [], charts = [], isCover }: Worksheet): string {
  const merges = merged.map((area) => element('mergeCell', { ref: addressOf(area) }));
  return [
    table ? element('autoFilter', { ref: addressOf(table) }) : '',
    merges.length > 0 ? element('mergeCells', { count: merges.length }, merges) : '',
    element('pageMargins', { left: 0.5, right: 0.5, top: 0.6, bottom: 0.7, header: 0.3, footer: 0.3 }),
    element('pageSetup', { fitToWidth: 1, fitToHeight: 0, orientation: isCover ? 'portrait' : 'landscape' }),
    element('headerFooter', {}, element('oddFooter', {}, escapeXml('&L&A&RPage &P of &N'))),
    charts.length > 0 ? element('drawing', { 'r:id': 'rId1' }) : '',
  ].join('');
}

export function* worksheetXml(sheet: Worksheet, isFirst: boolean, shared: SharedParts): Generator<string> {
  yield `<worksheet xmlns="${NAMESPACES.spreadsheet}" xmlns:r="${NAMESPACES.relationships}">`;
  yield `${beforeRows(sheet, isFirst)}<sheetData>`;
  let number = 0;
  for (const row of sheet.rows) yield rowXml(row, ++number, shared);
  yield `</sheetData>${afterRows(sheet)}</worksheet>`;
}
