/**
 * Prices from a text file of any size, long or wide. The scanner reads the plain cells. The general rules settle the
 * layout and judge every other cell and line, so the outcome is the general reader's.
 */
import { InputError } from '../../../shared/core/errors.ts';
import { decimal } from '../../../shared/core/format.ts';
import type { ReportProgress } from '../../../shared/core/progress.ts';
import type { Prices } from '../../../shared/market/prices.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Layout } from '../layouts/layout.ts';
import { type Log, markLog } from '../log.ts';
import { quote, refuse } from '../source.ts';
import type { Binding } from '../table/bindings.ts';
import { settleConventions } from '../table/conventions.ts';
import { type Conventions, readCell, Rejection } from '../values/cell.ts';
import { weighDecimalMarks } from '../values/numbers.ts';
import { irregularRows, type Reading, settleDateOrder } from './after-scan.ts';
import { PriceBuilder, PriceCounter } from './builder.ts';
import { LineReader } from './line-reader.ts';
import { planOf, takesFiguresAsTheyStand } from './plan.ts';
import type { PriceText } from './price-text.ts';
import { samplesOfDecimalMark } from './samples.ts';
import { bindingsByColumn, scannedColumns } from './scanned-columns.ts';
import { Scanner } from './scanner.ts';

/** Irregular lines are held in memory for the general rules. */
const MOST_IRREGULAR_LINES = 50_000;
/** So that the series seldom have to grow twice. */
const ROOM_TO_SPARE = 1.03;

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
  notesRows: boolean,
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
      reader.addBatch(lineCount, notesRows);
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

/** Null if a security has two rows for one day, unless the rows are noted for the message that names them. */
async function gatherPrices(
  reading: Reading,
  conventions: Conventions,
  notesRows: boolean,
  progress?: ReportProgress,
): Promise<Prices | null> {
  const { plan, log } = reading;
  const builder = new PriceBuilder();
  const { reader, isWhole } = await scanLines(reading, conventions, builder, notesRows, progress);
  const rest = irregularRows(reading, reader);
  plan.addRows(rest, { ...conventions, dateOrder: settleDateOrder(reading, reader, rest) }, builder);
  if (!isWhole && log.errors.length === 0) {
    const { row, text } = reader.irregular[0]!;
    refuse(`Too many lines are not plain rows of prices. The first is ${quote(text)}.`, { row });
  }
  return builder.finish(plan.headerOf, log);
}

async function readPrices(
  reading: Reading,
  conventions: Conventions,
  progress?: ReportProgress,
): Promise<Prices | null> {
  // A file that may be past the limit is counted first, so that it is refused before it fills the memory.
  if (expectedPrices(reading) > LIMITS.priceRows)
    await scanLines(reading, conventions, new PriceCounter(), false, progress);
  const forgetFindings = markLog(reading.log);
  const prices = await gatherPrices(reading, conventions, false, progress);
  if (prices) return prices;
  forgetFindings();
  return gatherPrices(reading, conventions, true, progress);
}

const expectedPrices = ({ text, plan }: Reading): number => text.expectedLines * plan.observations.length;

const fitsInMemory = (reading: Reading): boolean =>
  reading.text.size <= LIMITS.fileBytes &&
  reading.text.expectedLines <= LIMITS.rows &&
  expectedPrices(reading) <= LIMITS.figures;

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
  try {
    const conventions = await settleDecimalMark(reading);
    return canScan(reading, conventions) ? await readPrices(reading, conventions, progress) : null;
  } catch (error) {
    // What cannot be read line by line, such as a cell with a line break in it, may yet be read whole.
    if (error instanceof InputError && fitsInMemory(reading)) return null;
    throw error;
  }
}
