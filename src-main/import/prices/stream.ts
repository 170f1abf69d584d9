/** Prices from a text file of any size. The general reader settles the layout from its start, and judges every odd line. */
import { closeSync, openSync, readSync } from 'node:fs';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { decimal } from '../../../shared/core/format.ts';
import type { ReportProgress } from '../../../shared/core/progress.ts';
import type { Prices } from '../../../shared/market/prices.ts';
import { tableSpec } from '../../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import { decoderFor } from '../containers/decode.ts';
import { cleanField, splitLines } from '../containers/delimited.ts';
import { isWorkbook } from '../containers/workbook.ts';
import { cutOut, type Grid } from '../grid/grid.ts';
import type { ImportContext } from '../interpret.ts';
import { evidentColumns } from '../layouts/long.ts';
import { findSeries } from '../layouts/wide.ts';
import { emptyLog, type Log } from '../log.ts';
import { readGrid } from '../read-grid.ts';
import { signatureOf } from '../recognise.ts';
import { quote, type RawCell, refuse, type SourceFile } from '../source.ts';
import { bindColumns, type Binding } from '../table/bindings.ts';
import { settleConventions } from '../table/conventions.ts';
import { filterRows, readRows } from '../table/rows.ts';
import { type Conventions, readCell, Rejection } from '../values/cell.ts';
import { parseDate, weighDateOrders } from '../values/dates.ts';
import { weighDecimalMarks } from '../values/numbers.ts';
import { NUMBER_COLUMNS, PriceBuilder } from './builder.ts';
import { addTable } from './from-table.ts';
import { FEEDS, PriceScanner } from './scanner.ts';

const BLOCK = 1 << 20;
const MOST_IRREGULAR_LINES = 50_000;

/** The file in blocks of whole lines. Each is overwritten by the next. */
export function* blocksOf(path: string, size: number = BLOCK): Generator<Buffer> {
  const file = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(size + 1);
  try {
    for (let filled = 0, read = 1; read > 0;) {
      filled += read = readSync(file, buffer, filled, size - filled, null);
      if (read === 0 && filled > 0) buffer[filled++] = 10;
      const end = filled > 0 ? buffer.lastIndexOf(10, filled - 1) + 1 : 0;
      if (end === 0 && filled === size) return;
      if (end > 0) yield buffer.subarray(0, end);
      filled = buffer.copy(buffer, 0, end, filled);
    }
  } finally {
    closeSync(file);
  }
}

export function headOf(path: string): Buffer {
  for (const block of blocksOf(path, 1 << 18)) return Buffer.from(block);
  return Buffer.alloc(0);
}

interface Layout {
  readonly grid: Grid;
  readonly bindings: readonly Binding[];
  readonly conventions: Conventions;
  /** Where the first line after the header starts. */
  readonly offset: number;
}

/** Null where only the general reader can make sense of the file. */
async function layoutOf(
  file: SourceFile,
  mapping: Mapping,
  { isOneOfMany = false }: ImportContext,
  log: Log,
): Promise<Layout | null> {
  const head = headOf(file.path);
  const isLineByLine =
    head.length > 0 && !isWorkbook(head) && !head.includes(0) && !/\r[^\r\n]/.test(head.toString('latin1'));
  if (!isLineByLine || mapping.filters?.length) return null;
  const aboutHead = emptyLog();
  const grid = await readGrid(head, tableSpec('prices'), mapping, aboutHead);
  const evident = evidentColumns(grid, 'prices', mapping, file, isOneOfMany, emptyLog());
  const isNamedByFile = Object.values({ ...mapping.columns, ...evident }).some((each) => each.file_name);
  if (isNamedByFile || findSeries(grid, 'prices', mapping)) return null;
  const bindings = bindColumns(grid, tableSpec('prices'), mapping.columns ?? {}, log);
  const numbers = bindings.filter(({ spec }) => spec.type === 'number');
  const isMarkKnown =
    mapping.decimal ?? weighDecimalMarks(numbers.flatMap(({ cellOf }) => grid.rows.map(cellOf))).mark;
  const isPlain =
    numbers.every(({ mapping: own }) => !own.values && own.unit !== 'percent') &&
    new Set(bindings.map(({ index }) => index)).size === bindings.length;
  if (
    log.errors.length === 0 &&
    (!isPlain || (!isMarkKnown && grid.delimiter !== ',') || grid.delimiter! > '~')
  )
    return null;

  log.warnings.push(...aboutHead.warnings.filter(({ option }) => option === '--encoding'));
  const conventions = settleConventions(grid, grid.rows, numbers, mapping, log);
  const records = /(?:[^"\n]|"[^"]*")*\n/y;
  const text = head.toString('latin1');
  for (let rows = grid.headerRow + Number(/^.{0,4}sep=/i.test(text)); rows > 0; rows--)
    if (!records.test(text)) return null;
  return { grid, bindings, conventions, offset: records.lastIndex };
}

export async function streamPrices(
  file: SourceFile,
  size: number,
  mapping: Mapping,
  company: ImportContext,
  log: Log,
  progress?: ReportProgress,
): Promise<{ prices: Prices; signature: string } | null> {
  const layout = await layoutOf(file, mapping, company, log);
  if (!layout) return null;
  const signature = signatureOf(layout.grid.header);
  if (log.errors.length > 0) return { prices: [], signature };
  const { grid, bindings, offset } = layout;
  const bindingOf = (name: string): Binding | undefined => bindings.find(({ spec }) => spec.name === name);
  const [dateBinding, idBinding] = [bindingOf('date')!, bindingOf('security_id')!];
  const numberBindings = NUMBER_COLUMNS.slice(0, NUMBER_COLUMNS.findLastIndex(bindingOf) + 1).map(bindingOf);
  const decode = await decoderFor(grid.encoding!);
  const builder = new PriceBuilder();

  const cellOf = (binding: Binding, bytes: Buffer): RawCell =>
    binding.cellOf({
      number: 0,
      cells: Object.assign([], { [binding.index]: cleanField(decode(bytes, scanner.row)) }),
    });
  const ids: string[] = [];
  const dates: { cell: RawCell; row: number }[] = [];
  const irregular: { row: number; line: string }[] = [];
  const readText = (feeds: number, bytes: Buffer, row: number): number => {
    if (feeds === FEEDS.date) {
      const cell = cellOf(dateBinding, bytes);
      dates.push({ cell, row });
      return (parseDate(cell, 'dmy') ?? parseDate(cell, 'mdy')) ? dates.length - 1 : -1;
    }
    const id = readCell(cellOf(idBinding, bytes), idBinding.spec, layout.conventions);
    return typeof id === 'string' && !bytes.includes('"') ? ids.push(id) - 1 : -1;
  };
  const readNumber = (column: number, bytes: Buffer): number | undefined => {
    const value = readCell(
      cellOf(numberBindings[column]!, bytes),
      numberBindings[column]!.spec,
      layout.conventions,
    );
    return value instanceof Rejection ? undefined : Number(value ?? NaN);
  };
  const feedOf = (column: number): number =>
    column === dateBinding.index
      ? FEEDS.date
      : column === idBinding.index
        ? FEEDS.security
        : numberBindings.findIndex((each) => each?.index === column);

  const scanner: PriceScanner = new PriceScanner(
    {
      readText,
      readNumber,
      delimiter: grid.delimiter!.charCodeAt(0),
      decimalMark: (layout.conventions.decimal === 'point' ? '.' : ',').charCodeAt(0),
      feeds: Int8Array.from(grid.headers, (_, column) => feedOf(column)),
      defaults: Float64Array.from(numberBindings, (each, column) =>
        each?.index === -1 ? (readNumber(column, Buffer.alloc(0)) ?? NaN) : NaN,
      ),
      onIrregular(line, row) {
        if (irregular.push({ row, line: decode(line, row) }) > MOST_IRREGULAR_LINES) {
          refuse(
            `More than ${decimal(MOST_IRREGULAR_LINES, 0)} lines are not plain rows of prices. The first is ${quote(irregular[0]!.line)}.`,
            { row: irregular[0]!.row },
          );
        }
      },
    },
    builder,
    grid.headerRow,
  );
  // A constant takes the first place in its list. The general reader says what is wrong with a bad one.
  const isRefused = ({ index }: Binding, feeds: number): boolean =>
    index < 0 && readText(feeds, Buffer.alloc(0), grid.headerRow + 1) < 0;
  if (isRefused(dateBinding, FEEDS.date) || isRefused(idBinding, FEEDS.security)) return null;

  let done = 0;
  for (const block of blocksOf(file.path)) {
    scanner.scan(block.subarray(done === 0 ? offset : 0));
    done += block.length;
    builder.expectedRows = (builder.rowCount * size) / done;
    if (builder.rowCount > LIMITS.priceRows)
      refuse(`The file has more rows than the limit of ${decimal(LIMITS.priceRows, 0)}.`);
    progress?.({ label: `Reading row ${decimal(scanner.row, 0)}`, fraction: done / size });
  }
  if (done < size) refuse('This line never ends, so the file is not a table.', { row: scanner.row + 1 });

  // Only now have all the dates been seen, and one of them may settle the order of day and month.
  const { order, ambiguous } = weighDateOrders(dates.map(({ cell }) => cell));
  const dateOrder = mapping.date_order ?? order ?? 'dmy';
  if (!mapping.date_order && !order && ambiguous !== null) {
    const cause = `${quote(dates[ambiguous]!.cell)} is ambiguous: does the day or the month come first?`;
    log.errors.push({
      row: dates[ambiguous]!.row,
      column: dateBinding.header,
      cause,
      option: '--date-order dmy|mdy',
    });
  }
  const days = dates.map(({ cell, row }) => {
    const date = parseDate(cell, dateOrder);
    if (!date && parseDate(cell, dateOrder === 'dmy' ? 'mdy' : 'dmy'))
      log.errors.push({ row, column: dateBinding.header, cause: `${quote(cell)} is not a date.` });
    return date ? toDay(date) : 0;
  });

  const rest = readIrregular(
    irregular,
    scanner.lastGoodRow,
    { ...layout, conventions: { ...layout.conventions, dateOrder } },
    mapping,
    log,
  );
  addTable(builder, rest.table, rest.rows, ids, days);
  return { prices: builder.finish(ids, days, (name) => bindingOf(name)?.header, log), signature };
}

/** The general reader's verdict on the odd lines, with one good row standing in for all the rest. */
function readIrregular(
  lines: readonly { row: number; line: string }[],
  lastGoodRow: number,
  { grid, bindings, conventions }: Layout,
  mapping: Mapping,
  log: Log,
): ReturnType<typeof readRows> {
  const split = lines.map(({ row, line }) => ({
    row,
    cells: splitLines(line.replace(/\r+$/, ''), grid.delimiter!, row)[0] ?? [],
  }));
  const standIn = { row: lastGoodRow, cells: grid.headers.map(() => '?') };
  const all = [
    { row: grid.headerRow, cells: grid.header },
    ...[...split, standIn].sort((a, b) => a.row - b.row),
  ];
  const { rows } = cutOut(
    { name: null, rows: all.map(({ cells }) => cells) },
    1,
    mapping,
    log,
    (index) => all[index]!.row,
  );
  const candidates = filterRows({ ...grid, rows }, mapping, null, log).filter(
    ({ cells }) => cells !== standIn.cells,
  );
  return readRows(candidates, bindings, conventions, mapping.skip_invalid_rows ? log.leftOut : log.errors);
}
