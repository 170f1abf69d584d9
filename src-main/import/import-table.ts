/**
 * The one path by which a table comes in, from the window, the command line and the library:
 * container, grid, vendor or layout, typed table, checks.
 */
import type { Findings } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Table } from '../../shared/core/table.ts';
import type { Prices } from '../../shared/market/prices.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { isSeries } from '../../shared/schema/tables/series.ts';
import { lateUtcStamps, weekendMonthEnds } from './checks/dates.ts';
import { fieldsTakenForSecurities } from './checks/fields.ts';
import { withUnpacked } from './containers/archives.ts';
import { containerOf, isDelimited } from './containers/open.ts';
import { type InputRecord, sheetOfRecords } from './containers/records.ts';
import type { Grid } from './grid/grid.ts';
import { type ImportContext, interpret, type Interpreted } from './interpret.ts';
import { findLayout } from './layouts/find-layout.ts';
import type { Layout, LayoutRequest } from './layouts/layout.ts';
import { emptyLog, type Log, logged } from './log.ts';
import { summaryOfFile } from './price-summary.ts';
import { headOf } from './prices/blocks.ts';
import { toPrices } from './prices/from-table.ts';
import { openPriceText } from './prices/price-text.ts';
import { scanPrices } from './prices/stream.ts';
import { readWideTable } from './prices/wide.ts';
import { gridIn, readGrid } from './read-grid.ts';
import { signatureOf } from './recognise.ts';
import { checkSize, readBytes, refuse, sizeWithin, type SourceFile } from './source.ts';
import { bindColumns } from './table/bindings.ts';
import { adjustmentOf, describeContent, describeReading } from './understood.ts';
import { weighDateOrders } from './values/dates.ts';

interface Read extends Pick<Interpreted, 'asOf' | 'lacksRates' | 'understood'> {
  /** For prices, only their summary. */
  readonly table: Table;
  readonly prices?: Prices | undefined;
  readonly rows?: readonly number[] | undefined;
  /** Of the header, by which a saved mapping is recognised. */
  readonly signature: string;
}

export type Imported = Read & Findings;

export interface Examined extends Imported, Pick<Interpreted, 'describe'> {
  /** Only the start of the file was looked at. */
  readonly isPartial: boolean;
}

interface Request extends LayoutRequest, ImportContext {
  readonly mapping: Mapping;
  readonly isOneOfMany?: boolean;
}

/** Prices in a larger file than this are streamed. */
const STREAM_FROM_BYTES = 1e6;

/** The first lines of a file that is large, and that can be read without the rest. Otherwise null. */
export function startOfLarge({ path }: SourceFile, largeFrom: number = STREAM_FROM_BYTES): Buffer | null {
  const head = sizeWithin(path, LIMITS.priceFileBytes) > largeFrom ? headOf(path) : null;
  return head && head.length > 0 && !head.includes(0) && isDelimited(head) ? head : null;
}

/** The layout, with the doubts that the raw cells raise about it. */
function layoutOf(grid: Grid, request: Request, log: Log): Layout {
  const { kind, mapping } = request;
  const layout = findLayout(grid, request, log);
  if (isSeries(kind) && kind !== 'ticks' && !mapping.move_dates) log.warnings.push(...lateUtcStamps(grid));
  if (kind === 'prices' && layout.wide && !mapping.layout)
    log.warnings.push(...fieldsTakenForSecurities(grid, layout.wide));
  return layout;
}

function readTable(grid: Grid, request: Request, log: Log): Read & Pick<Interpreted, 'describe'> {
  const { kind, mapping, rates = [] } = request;
  const { table, rows, asOf, lacksRates, understood, describe } = interpret(
    grid,
    layoutOf(grid, request, log),
    kind,
    mapping,
    rates,
    log,
  );
  return { table, rows, asOf, lacksRates, understood, describe, signature: signatureOf(grid.header) };
}

/** The quick readers of prices take the rows and cells as they stand. */
const isAsItStands = ({ skipReason, rearrange }: Layout, { move_dates = 'none' }: Mapping): boolean =>
  !skipReason && !rearrange && move_dates === 'none';

function pricesRead(prices: Prices, grid: Grid, layout: Layout, { move_dates }: Mapping, log: Log): Read {
  const bindings = layout.wide ? [] : bindColumns(grid, tableSpec('prices'), layout.columns, emptyLog());
  const table = summaryOfFile(prices, layout, adjustmentOf(layout, bindings));
  // A daily series has too many days to be of month ends.
  const monthly = move_dates
    ? []
    : prices.filter(({ days }) => days.length * 27 <= days.at(-1)! - days[0]! + 27);
  if (monthly.length === prices.length && monthly[0])
    log.warnings.push(
      ...weekendMonthEnds(
        monthly.flatMap(({ days }) => [...days]),
        prices.length > 1 ? 'these prices' : monthly[0].id,
      ),
    );
  const understood = describeContent(
    'prices',
    { table, prices },
    describeReading('prices', layout, bindings),
  );
  return { table, prices, understood, signature: signatureOf(grid.header), asOf: null, lacksRates: false };
}

function readPrices(grid: Grid, request: Request, log: Log): Read {
  const { mapping } = request;
  const layout = layoutOf(grid, request, log);
  let prices = isAsItStands(layout, mapping) ? readWideTable(grid, layout, mapping, log) : null;
  if (!prices) {
    const { table } = interpret(grid, layout, 'prices', mapping, [], log);
    prices = log.errors.length > 0 ? [] : toPrices(table);
  }
  if (prices.length === 0 && log.errors.length === 0) log.errors.push({ cause: 'Every row was left out.' });
  return pricesRead(prices, grid, layout, mapping, log);
}

/** Null where the file is small, or only the general reader can make sense of it. */
async function readStreamed(
  request: Request,
  streamFrom: number,
  progress?: ReportProgress,
): Promise<Imported | null> {
  const { file, mapping } = request;
  const { read, ...findings } = await logged(file, async (log) => {
    const head = startOfLarge(file, streamFrom);
    const text = head && (await openPriceText(file, head, mapping, log));
    if (!text) return { read: null };
    const layout = layoutOf(text.grid, request, log);
    const prices = isAsItStands(layout, mapping)
      ? await scanPrices(text, layout, mapping, log, progress)
      : null;
    const isDone = prices && (prices.length > 0 || log.errors.length > 0);
    return { read: isDone ? pricesRead(prices, text.grid, layout, mapping, log) : null };
  });
  return read && { ...read, ...findings };
}

const readGridAs = (grid: Grid, request: Request, log: Log): Read =>
  request.kind === 'prices' ? readPrices(grid, request, log) : readTable(grid, request, log);

/** Reads what can be read and lists what cannot. Throws only if the file is no table at all. */
export async function readFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping,
  context: ImportContext,
  progress?: ReportProgress,
  streamFrom: number = STREAM_FROM_BYTES,
): Promise<Imported> {
  const request = { ...context, file, kind, mapping };
  const streamed = kind === 'prices' ? await readStreamed(request, streamFrom, progress) : null;
  return (
    streamed ??
    logged(file, async (log) =>
      readGridAs(await readGrid(readBytes(file.path), tableSpec(kind), mapping, log), request, log),
    )
  );
}

const likelyOrder = ({ rows }: Grid): 'dmy' | 'mdy' =>
  weighDateOrders(rows.flatMap(({ cells }) => cells)).order ?? 'dmy';

/** For a preview. Prices stay as rows, and of a large file of them only the start is read. */
export function examineFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping,
  context: ImportContext,
): Promise<Examined> {
  return logged(file, async (log) => {
    const head = kind === 'prices' ? startOfLarge(file) : null;
    const grid = await readGrid(head ?? readBytes(file.path), tableSpec(kind), mapping, log);
    // The rest of the file may yet settle the order of day and month.
    const chosen = head ? { date_order: likelyOrder(grid), ...mapping } : mapping;
    return { ...readTable(grid, { ...context, file, kind, mapping: chosen }, log), isPartial: head !== null };
  });
}

function allOrNothing(imported: Imported): Imported {
  if (imported.errors.length > 0) throw new InputError(imported.errors);
  return imported;
}

/** The whole table, or an InputError with every problem. An archive must hold just one table. */
export function importFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping = {},
  progress?: ReportProgress,
  streamFrom?: number,
): Promise<Imported> {
  return withUnpacked([file], async ([only, ...more]) => {
    if (more.length > 0) refuse('The zip holds several tables, and one is wanted here.', { file: file.name });
    return allOrNothing(await readFile(only!, kind, mapping, {}, progress, streamFrom));
  });
}

/** Plain rows from a script, with the same checks as a file. Messages call them by the name. */
export async function importRecords(
  name: string,
  kind: TableKind,
  records: readonly InputRecord[],
  mapping: Mapping = {},
): Promise<Imported> {
  const file = { name, path: name };
  const imported = await logged(file, (log) => {
    checkSize(records.length, 0);
    const blank = Object.fromEntries(tableSpec(kind).columns.map((column) => [column.name, null]));
    const container = containerOf([sheetOfRecords(records.length > 0 ? records : [blank])]);
    return readGridAs(
      gridIn(container, tableSpec(kind), { ...mapping, header_row: 1 }, log),
      { file, kind, mapping },
      log,
    );
  });
  return allOrNothing(imported);
}
