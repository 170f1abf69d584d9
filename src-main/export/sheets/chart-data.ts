/** The cells that a workbook's charts are drawn from. They lie on a sheet of their own, one chart's beside the next. */
import { isFraction } from '../../../shared/core/formats.ts';
import { type Column, rowCount, type Table } from '../../../shared/core/table.ts';
import type { OverviewBlock } from '../../../shared/schema/report.ts';
import { type Area, referenceTo } from '../xlsx/addresses.ts';
import type { Chart, ChartCells } from '../xlsx/chart.ts';
import type { Row, SheetCell, Worksheet } from '../xlsx/worksheet.ts';
import { excelValue, headerRow, NUMBER_FORMATS, styleOf, widthOf } from './cells.ts';

/** The row above it has the charts' titles. */
const HEADER_ROW = 2;

/** As few decimals as keep the axis's labels apart. */
function axisFormatOf(series: Table): string {
  const largest = series
    .flatMap(({ values }) => values)
    .reduce<number>((most, value) => (typeof value === 'number' ? Math.max(most, Math.abs(value)) : most), 0);
  if (!isFraction(series[0]!.format)) return largest >= 1000 ? '#,##0' : 'General';
  if (largest >= 0.1) return '0%';
  return largest >= 0.01 ? '0.0%' : '0.000%';
}

export class ChartData {
  private readonly name: string;
  private readonly blocks: OverviewBlock[] = [];

  constructor(sheetName: string) {
    this.name = sheetName;
  }

  /** Gives the block's columns a place on the sheet, and returns the chart that is drawn from them. */
  add(block: OverviewBlock, kind: Chart['kind'], area: Area): Chart {
    const start = this.blocks.reduce((taken, { columns }) => taken + columns.length + 1, 0);
    this.blocks.push(block);
    const [categories, ...series] = block.columns.map((column, i) => this.locate(column, start + i));
    return {
      kind,
      title: block.title,
      categories: categories!.values,
      hasDates: block.columns[0]!.format === 'date',
      series,
      axisFormat: axisFormatOf(block.columns.slice(1)),
      area,
    };
  }

  /** None if there is no chart. */
  worksheets(): Worksheet[] {
    const widths = this.blocks.flatMap(({ columns }) => [...columns.map(widthOf), 3]);
    return this.blocks.length > 0 ? [{ name: this.name, widths, rows: this.rows() }] : [];
  }

  private locate({ label, format, values }: Column, at: number): { name: ChartCells; values: ChartCells } {
    const reference = (firstRow: number, lastRow: number): string =>
      referenceTo(this.name, { firstColumn: at, lastColumn: at, firstRow, lastRow });
    return {
      name: { reference: reference(HEADER_ROW, HEADER_ROW), values: [label] },
      values: {
        reference: reference(HEADER_ROW + 1, HEADER_ROW + values.length),
        values: values.map((value) => excelValue(value, format)),
        numberFormat: format === 'text' ? undefined : NUMBER_FORMATS[format],
      },
    };
  }

  private *rows(): Generator<Row> {
    const across = (cellsOf: (block: OverviewBlock, at: number) => Row['cells']): Row['cells'] =>
      this.blocks.flatMap((block, at) => [...cellsOf(block, at), null]);
    const titleOf = ({ title }: OverviewBlock): SheetCell => ({
      value: title,
      style: { font: { isBold: true } },
    });
    yield { cells: across((block) => block.columns.map((_, i) => (i === 0 ? titleOf(block) : null))) };
    yield { ...headerRow([]), cells: across(({ columns }) => headerRow(columns).cells) };

    const styles = this.blocks.map(({ columns }) => columns.map(({ format }) => styleOf(format)));
    const length = Math.max(...this.blocks.map(({ columns }) => rowCount(columns)));
    for (let row = 0; row < length; row++) {
      const cells = across(({ columns }, at) =>
        columns.map(({ format, values }, i) =>
          row < values.length
            ? { value: excelValue(values[row] ?? null, format), style: styles[at]![i]! }
            : null,
        ),
      );
      yield { cells };
    }
  }
}
