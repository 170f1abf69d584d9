/**
 * Prices from a text file of any size, long or wide. The scanner reads the plain cells. The general rules settle the
 * layout and judge every other cell and line, so the outcome is the general reader's.
 */
import { toDay } from '../../../shared/core/calendar/day.ts';
import { decimal } from '../../../shared/core/format.ts';
import type { ReportProgress } from '../../../shared/core/progress.ts';
import type { Prices } from '../../../shared/market/prices.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import { splitLines } from '../containers/delimited.ts';
import { cutOut, type GridRow } from '../grid/grid.ts';
import type { Layout } from '../layouts/layout.ts';
import type { Log } from '../log.ts';
import { quote, refuse } from '../source.ts';
import type { Binding } from '../table/bindings.ts';
import { settleConventions } from '../table/conventions.ts';
import { filterRows } from '../table/rows.ts';
import { type Conventions, readCell, Rejection } from '../values/cell.ts';
import { parseDate } from '../values/dates.ts';
import { weighDecimalMarks } from '../values/numbers.ts';
import { PriceBuilder, PriceCounter } from './builder.ts';
import { bindingsByColumn, type IrregularLine, LineReader, scannedColumns } from './line-reader.ts';
import { type Plan, planOf, takesFiguresAsTheyStand } from './plan.ts';
import type { PriceText } from './price-text.ts';
import { samplesOfDecimalMark } from './samples.ts';
import { Scanner } from './scanner.ts';

/** Irregular lines are held in memory for the general rules. */
const MOST_IRREGULAR_LINES = 50_000;
/** So that the series seldom have to grow twice. */
const ROOM_TO_SPARE = 1.03;

interface Reading {
  readonly text: PriceText;
  readonly plan: Plan;
  readonly layout: Layout;
  readonly mapping: Mapping;
  readonly log: Log;
}

/** The scanner gives a column one meaning and no unit. The general reader says what is wrong with a bad constant. */
function canScan({ text, plan }: Reading, conventions: Conventions): boolean {
  const bindings = plan.observations.flatMap(({ date, security, figures }) => [date, security, ...figures]);
  const byColumn = bindingsByColumn(plan);
  const isFit = ({ index, spec, mapping, cellOf }: Binding): boolean =>
    index < 0
      ? !(readCell(cellOf({ number: 0, cells: [] }), spec, conventions) instanceof Rejection)
      : index < text.width && byColumn.get(index)!.spec === spec && mapping.unit !== 'percent';
  return bindings.every((binding) => !binding || isFit(binding));
}

/** Where commas separate the cells and the head has no decimal comma, a point is taken on trust. */
async function settleDecimalMark({ text, plan, layout, mapping, log }: Reading): Promise<Conventions> {
  const { grid, width, delimiter } = text;
  const inHead = (binding: Binding): boolean =>
    weighDecimalMarks(grid.rows.map(binding.cellOf)).mark !== null;
  const isSettled = mapping.decimal !== undefined || delimiter === ',' || plan.figures.some(inHead);
  const rows = isSettled
    ? grid.rows
    : await samplesOfDecimalMark(
        text,
        width,
        plan.figures.map(({ index }) => index),
      );
  return settleConventions(grid, rows, plan.figures, mapping, log, layout.assumed);
}

/** Stops early if the file has too many irregular lines. */
async function scanLines(
  { text, plan }: Reading,
  conventions: Conventions,
  builder: PriceBuilder,
  progress?: ReportProgress,
): Promise<{ reader: LineReader; isWhole: boolean }> {
  const columns = scannedColumns(plan, text.width, text.header.length);
  const scanner = await Scanner.open(text, columns, conventions.decimal === 'point' ? '.' : ',');
  const reader = new LineReader(scanner, plan, conventions, builder);
  const hasTooMany = (): boolean =>
    reader.irregular.length > Math.min(MOST_IRREGULAR_LINES, LIMITS.figures / text.width);
  let batchStart = text.offset;
  scanner.scan({
    onCell: (line, column, cell) => reader.readCell(line, column, cell()),
    onLines(from, to) {
      reader.setAsideIrregular(from, to);
      return hasTooMany();
    },
    onBatch(lineCount) {
      const { bytesRead, firstRow } = scanner;
      builder.batchesToCome =
        (ROOM_TO_SPARE * Math.max(0, text.size - bytesRead)) / Math.max(1, bytesRead - batchStart);
      batchStart = bytesRead;
      reader.addBatch(lineCount);
      if (builder.rowCount > LIMITS.priceRows)
        refuse(`The file has more prices than the limit of ${decimal(LIMITS.priceRows, 0)}.`);
      progress?.({
        label: `Reading row ${decimal(firstRow + lineCount, 0)}`,
        fraction: Math.min(1, bytesRead / text.size),
      });
    },
  });
  if (scanner.bytesRead < text.size && !hasTooMany())
    refuse('This line never ends, so the file is not a table.', { row: scanner.firstRow });
  return { reader, isWhole: !hasTooMany() };
}

/** The irregular lines that are rows of data. The general rules sort them out, with one good row standing in for all the rest. */
function irregularRows({ text, mapping, log }: Reading, { irregular, lastGoodRow }: LineReader): GridRow[] {
  const { grid, header, delimiter } = text;
  const standIn = { number: lastGoodRow, cells: header.map(() => '?') };
  const split = irregular.map(({ row, text }) => ({
    number: row,
    cells: splitLines(text, delimiter, row)[0] ?? [],
  }));
  const all = [
    { number: grid.headerRow, cells: header },
    ...[...split, standIn].sort((a, b) => a.number - b.number),
  ];
  const { rows } = cutOut(
    { name: null, rows: all.map(({ cells }) => cells) },
    1,
    mapping,
    log,
    (i) => all[i]!.number,
  );
  return filterRows({ ...grid, rows }, mapping, null, log).filter(({ cells }) => cells !== standIn.cells);
}

/** Only when all the dates have been seen is it known whether the day or the month comes first. */
function settleDateOrder(
  { text, plan, layout, mapping, log }: Reading,
  reader: LineReader,
  rest: readonly GridRow[],
): Conventions['dateOrder'] {
  const dates = [
    ...reader.dates.filter(({ isDate }) => isDate),
    ...rest.flatMap((row) =>
      plan.dates.map(({ cellOf, header }) => ({ cell: cellOf(row), row: row.number, header })),
    ),
  ];
  const rows = dates
    .sort((a, b) => a.row - b.row)
    .map(({ cell, row, header }) => ({ number: row, cells: [cell], headers: [header] }));
  const binding: Binding = { ...plan.observations[0]!.date, index: 0, cellOf: ({ cells }) => cells[0]! };
  const { dateOrder } = settleConventions(text.grid, rows, [binding], mapping, log, layout.assumed);
  for (const { cell, row, header, isDate } of reader.dates) {
    const date = parseDate(cell, dateOrder);
    if (isDate && !date) log.errors.push({ row, column: header, cause: `${quote(cell)} is not a date.` });
    reader.builder.days.push(date ? toDay(date) : 0);
  }
  return dateOrder;
}

/** Null where only the general reader can make sense of the file. */
export async function scanPrices(
  text: PriceText,
  layout: Layout,
  mapping: Mapping,
  log: Log,
  progress?: ReportProgress,
): Promise<Prices | null> {
  if (!takesFiguresAsTheyStand(layout)) return null;
  const plan = planOf(text.grid, layout, mapping, log);
  if (!plan) return [];
  const reading = { text, plan, layout, mapping, log };
  const conventions = await settleDecimalMark(reading);
  if (!canScan(reading, conventions)) return null;

  // A file that may be past the limit is counted first, so that it is refused before it fills the memory.
  if (text.expectedLines * plan.observations.length > LIMITS.priceRows)
    await scanLines(reading, conventions, new PriceCounter(), progress);
  const builder = new PriceBuilder();
  const { reader, isWhole } = await scanLines(reading, conventions, builder, progress);
  const rest = irregularRows(reading, reader);
  plan.addRows(rest, { ...conventions, dateOrder: settleDateOrder(reading, reader, rest) }, builder);
  if (!isWhole && log.errors.length === 0) {
    const [{ row, text: line }] = reader.irregular as [IrregularLine];
    refuse(`Too many lines are not plain rows of prices. The first is ${quote(line)}.`, { row });
  }
  return builder.finish(plan.headerOf, log);
}
