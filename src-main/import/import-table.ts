/** The one path by which a table comes in, from the window and from the command line. */
import type { Findings } from '../../shared/api/imports.ts';
import { InputError, type Problem } from '../../shared/core/errors.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Table } from '../../shared/core/table.ts';
import { type Prices, priceSummary } from '../../shared/market/prices.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import type { Grid } from './grid/grid.ts';
import { type ImportContext, interpret, type Interpreted } from './interpret.ts';
import { emptyLog, type Log } from './log.ts';
import { toPrices } from './prices/from-table.ts';
import { headOf, streamPrices } from './prices/stream.ts';
import { readWidePrices } from './prices/wide.ts';
import { readGrid } from './read-grid.ts';
import { signatureOf } from './recognise.ts';
import { readBytes, sizeWithin, type SourceFile } from './source.ts';
import { weighDateOrders } from './values/dates.ts';

export interface Examined extends Findings, Interpreted {
  /** Only the start of the file was looked at. */
  readonly isPartial: boolean;
}

export interface Imported
  extends Findings, Pick<Interpreted, 'signature'>, Partial<Pick<Interpreted, 'isConverted' | 'lacksRates'>> {
  /** For prices, only their summary. */
  readonly table: Table;
  readonly prices?: Prices | undefined;
  readonly rows?: readonly number[] | undefined;
}

/** Prices in a larger file than this are streamed. */
const STREAM_FROM_BYTES = 1e6;

/** Runs the work with a log of its own, and puts the file's name on all that it finds or refuses. */
async function logged<Result>(
  file: SourceFile,
  work: (log: Log) => Promise<Result>,
): Promise<Result & Findings> {
  const inFile = (problems: readonly Problem[]): Problem[] =>
    problems.map((problem) => ({ file: file.name, ...problem })).sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  const log = emptyLog();
  try {
    return {
      ...(await work(log)),
      errors: inFile(log.errors),
      warnings: inFile(log.warnings),
      leftOut: inFile(log.leftOut),
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(inFile(error.problems)) : error;
  }
}

/** Reads what can be read and lists what cannot. Throws only if the file is no table at all. */
export function examineFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping = {},
  mayBePartial = false,
  company: ImportContext = {},
): Promise<Examined> {
  return logged(file, async (log) => {
    const head =
      mayBePartial && kind === 'prices' && sizeWithin(file.path, LIMITS.priceFileBytes) > STREAM_FROM_BYTES
        ? headOf(file.path)
        : null;
    const isPartial = head !== null && head.length > 0 && !head.includes(0);
    const grid = await readGrid(isPartial ? head : readBytes(file.path), tableSpec(kind), mapping, log);
    // The rest of the file may yet settle the order of day and month.
    return {
      ...interpret(
        grid,
        file,
        kind,
        isPartial ? { date_order: likelyOrder(grid), ...mapping } : mapping,
        company,
        log,
      ),
      isPartial,
    };
  });
}

const likelyOrder = ({ rows }: Grid): 'dmy' | 'mdy' =>
  weighDateOrders(rows.flatMap(({ cells }) => cells)).order ?? 'dmy';

/** Like examineFile, but prices are read whole and as series. */
export async function readFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping,
  company: ImportContext,
  progress?: ReportProgress,
  streamFrom: number = STREAM_FROM_BYTES,
): Promise<Imported> {
  if (kind !== 'prices') return examineFile(file, kind, mapping, false, company);
  const { streamed, ...findings } = await logged(file, async (log) => {
    const size = sizeWithin(file.path, LIMITS.priceFileBytes);
    return {
      streamed: size > streamFrom ? await streamPrices(file, size, mapping, company, log, progress) : null,
    };
  });
  if (streamed && (streamed.prices.length > 0 || findings.errors.length > 0))
    return { ...findings, ...streamed, table: priceSummary(streamed.prices) };

  return logged(file, async (log) => {
    const grid = await readGrid(readBytes(file.path), tableSpec(kind), mapping, log);
    let prices = readWidePrices(grid, mapping, log);
    if (!prices) {
      const { table } = interpret(grid, file, kind, mapping, company, log);
      prices = log.errors.length > 0 ? [] : toPrices(table);
    }
    if (prices.length === 0 && log.errors.length === 0) log.errors.push({ cause: 'Every row was left out.' });
    return { prices, signature: signatureOf(grid.header), table: priceSummary(prices) };
  });
}

/** All or nothing: the whole table, or an InputError with every problem. */
export async function importFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping = {},
  progress?: ReportProgress,
  streamFrom?: number,
): Promise<Imported> {
  const imported = await readFile(file, kind, mapping, {}, progress, streamFrom);
  if (imported.errors.length > 0) throw new InputError(imported.errors);
  return imported;
}
