/** A workbook's first sheet: the report's overview with its charts, then its facts, then links to the other sheets. */
import { count } from '../../../shared/core/format.ts';
import type { Format } from '../../../shared/core/formats.ts';
import { clamp } from '../../../shared/core/math/compare.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { sum } from '../../../shared/core/math/sum.ts';
import { type Cell, rowCount, type Table } from '../../../shared/core/table.ts';
import { DISCLAIMER } from '../../../shared/core/version.ts';
import type { OverviewBlock, Report } from '../../../shared/schema/report.ts';
import type { Area } from '../xlsx/addresses.ts';
import type { Chart } from '../xlsx/chart.ts';
import type { Font } from '../xlsx/styles.ts';
import type { Row, SheetCell, Worksheet } from '../xlsx/worksheet.ts';
import {
  BLANK_ROW,
  excelValue,
  formatAt,
  headerRow,
  heightFor,
  lineOfText,
  NAVY,
  NOTE_FONT,
  NUMBER_FORMATS,
  styleOf,
  TITLE_FONT,
  widthOf,
} from './cells.ts';
import type { ChartData } from './chart-data.ts';
import type { NamedSheet } from './table-sheet.ts';

const HEADING_FONT: Font = { size: 12, isBold: true, color: NAVY };
const LINK_FONT: Font = { isUnderlined: true, color: NAVY };

/** In characters. */
const [LABEL_WIDTH, FIGURE_WIDTH, WIDEST_COLUMN] = [38, 13, 40];

/** Charts and text take this many columns, which a laptop's screen can show. Only a table may take more. */
const PAGE_COLUMNS = 8;

/** In rows. A chart of bars is as high as its bars need. */
const CHART_HEIGHT = 18;

/** The small tables share the sheet's columns, so each column is as wide as its widest table needs. */
function widthsFor(tables: readonly Table[]): number[] {
  const length = Math.max(PAGE_COLUMNS, ...tables.map((table) => table.length));
  return range(length).map((at) => {
    const needed = Math.max(0, ...tables.map((table) => (table[at] ? widthOf(table[at]) : 0)));
    return clamp(needed, at === 0 ? LABEL_WIDTH : FIGURE_WIDTH, WIDEST_COLUMN);
  });
}

/** A sheet that is filled from the top down. */
class Page {
  readonly rows: Row[] = [];
  readonly merged: Area[] = [];
  readonly charts: Chart[] = [];
  readonly widths: readonly number[];

  constructor(widths: readonly number[]) {
    this.widths = widths;
  }

  /** The next rows, from that column across the page. */
  nextArea(height: number, firstColumn = 0): Area {
    const above = this.rows.length;
    return { firstColumn, lastColumn: PAGE_COLUMNS - 1, firstRow: above + 1, lastRow: above + height };
  }

  /** The last cell takes the rest of the row, and wraps there. */
  addWrapping(...cells: SheetCell[]): void {
    const at = cells.length - 1;
    const { value, style } = cells[at]!;
    this.merged.push(this.nextArea(1, at));
    this.rows.push({
      cells: cells.with(at, { value, style: { ...style, align: 'left', wraps: true } }),
      height: heightFor(String(value).length / sum(this.widths.slice(at, PAGE_COLUMNS))),
    });
  }

  addPair(label: SheetCell, value: Cell, format: Format = 'text'): void {
    this.addWrapping(label, {
      value: excelValue(value, format),
      style: { numberFormat: NUMBER_FORMATS[format] },
    });
  }
}

function addTable(page: Page, block: OverviewBlock): void {
  const { title, columns } = block;
  page.rows.push(lineOfText(title, HEADING_FONT));
  if (columns.length > 0) page.rows.push(headerRow(columns));
  for (const row of range(rowCount(columns))) {
    const cells = columns.map((column) => ({
      value: excelValue(column.values[row] ?? null, column.format),
      style: styleOf(formatAt(block, column, row)),
    }));
    page.rows.push({ cells });
  }
}

function addChart(page: Page, block: OverviewBlock, kind: Chart['kind'], data: ChartData): void {
  const height = kind === 'bar' ? Math.ceil(rowCount(block.columns) * 1.4) + 8 : CHART_HEIGHT;
  page.charts.push(data.add(block, kind, page.nextArea(height)));
  page.rows.push(...range(height).map(() => BLANK_ROW));
}

function addBlock(page: Page, block: OverviewBlock, data: ChartData): void {
  const hasPoints = block.columns.length > 1 && rowCount(block.columns) > 0;
  if (block.chart && hasPoints) addChart(page, block, block.chart, data);
  else addTable(page, block);
  for (const note of block.notes ?? []) page.addWrapping({ value: note, style: { font: NOTE_FONT } });
  page.rows.push(BLANK_ROW);
}

function addContents(page: Page, sheets: readonly NamedSheet[]): void {
  page.rows.push(lineOfText('Contents', TITLE_FONT));
  for (const { name, columns } of sheets) {
    const quoted = name.replaceAll('"', '""');
    const link = {
      value: name,
      formula: `HYPERLINK("#'${quoted}'!A1","${quoted}")`,
      style: { font: LINK_FONT },
    };
    page.addPair(link, columns.length > 0 ? count(rowCount(columns), 'row') : 'Not applied');
  }
}

export function summarySheet(
  name: string,
  { title, facts, overview = [] }: Report,
  sheets: readonly NamedSheet[],
  data: ChartData,
): Worksheet {
  const page = new Page(widthsFor(overview.filter(({ chart }) => !chart).map(({ columns }) => columns)));
  page.rows.push(lineOfText(title, TITLE_FONT), lineOfText(DISCLAIMER, NOTE_FONT), BLANK_ROW);
  for (const block of overview) addBlock(page, block, data);
  for (const [label, value, format] of facts)
    page.addPair({ value: label, style: { font: { isBold: true } } }, value, format);
  page.rows.push(BLANK_ROW);
  addContents(page, sheets);
  const { widths, rows, merged, charts } = page;
  return { name, widths, rows, merged, charts, isCover: true };
}
