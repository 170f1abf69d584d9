/** The one path by which a table comes in, from the window and from the command line. */
import type { Findings, Reading, SourceColumn } from '../../shared/api/imports.ts';
import type { ReportProgress } from '../../shared/api/workspace.ts';
import { InputError, type Problem } from '../../shared/errors.ts';
import { type TableKind, tableSpec } from '../../shared/tables/kinds.ts';
import { LIMITS } from '../../shared/tables/limits.ts';
import type { Mapping } from '../../shared/tables/mapping.ts';
import { type Prices, priceSummary } from '../../shared/tables/prices.ts';
import { pickRows, type Table } from '../../shared/tables/table.ts';
import { bindColumns } from './bindings.ts';
import { checkTable } from './checks.ts';
import { settleConventions } from './conventions.ts';
import { emptyLog, type Grid, type Log, readGrid } from './grid.ts';
import { holdingsLayout } from './holdings.ts';
import { toPrices } from './prices/from-table.ts';
import { headOf, streamPrices } from './prices/stream.ts';
import { filterRows, otherColumns, readRows } from './rows.ts';
import { readBytes, sizeWithin, type SourceFile } from './source.ts';
import { weighDateOrders } from './values/dates.ts';

export interface Examined extends Findings {
  /** The good rows, even where others have errors. */
  readonly table: Table;
  /** The file's row for each of them. */
  readonly rows: readonly number[];
  readonly describe: () => Reading;
  /** Only the start of the file was looked at. */
  readonly isPartial: boolean;
}

export interface Imported extends Findings {
  /** For prices, only their summary. */
  readonly table: Table;
  readonly prices?: Prices;
  readonly rows?: readonly number[];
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
      ...interpret(grid, kind, isPartial ? { date_order: likelyOrder(grid), ...mapping } : mapping, log),
      isPartial,
    };
  });
}

const likelyOrder = ({ rows }: Grid): 'dmy' | 'mdy' =>
  weighDateOrders(rows.flatMap(({ cells }) => cells)).order ?? 'dmy';

async function readPrices(
  file: SourceFile,
  mapping: Mapping,
  progress: ReportProgress | undefined,
  streamFrom: number,
): Promise<Imported> {
  const { prices, ...findings } = await logged(file, async (log) => {
    const size = sizeWithin(file.path, LIMITS.priceFileBytes);
    return { prices: size > streamFrom ? await streamPrices(file.path, size, mapping, log, progress) : null };
  });
  if (prices && (prices.length > 0 || findings.errors.length > 0))
    return { ...findings, prices, table: priceSummary(prices) };
  const { table, errors, warnings, leftOut } = await examineFile(file, 'prices', mapping);
  const read = errors.length > 0 ? [] : toPrices(table);
  return { errors, warnings, leftOut, prices: read, table: priceSummary(read) };
}

/** All or nothing: the whole table, or an InputError with every problem. */
export async function importFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping = {},
  progress?: ReportProgress,
  streamFrom: number = STREAM_FROM_BYTES,
): Promise<Imported> {
  const imported = await (kind === 'prices'
    ? readPrices(file, mapping, progress, streamFrom)
    : examineFile(file, kind, mapping));
  if (imported.errors.length > 0) throw new InputError(imported.errors);
  return imported;
}

function interpret(
  grid: Grid,
  kind: TableKind,
  mapping: Mapping,
  log: Log,
): Pick<Examined, 'table' | 'rows' | 'describe'> {
  const spec = tableSpec(kind);
  const layout = holdingsLayout(grid, kind);
  const chosen = { ...layout?.columns };
  for (const [name, own] of Object.entries(mapping.columns ?? {})) chosen[name] = { ...chosen[name], ...own };

  const bindings = bindColumns(grid, spec, chosen, log);
  const isComplete = spec.columns.every(
    (each) => !each.required || bindings.some(({ spec }) => spec === each),
  );
  const candidates = filterRows(grid, mapping, layout, log);
  const conventions = settleConventions(grid, candidates, bindings, mapping, log);
  const rejected = mapping.skip_invalid_rows ? log.leftOut : log.errors;
  const read = readRows(candidates, bindings, conventions, rejected);

  let { table, rows } = read;
  if (isComplete) {
    table = layout?.finish(table, rows, log) ?? table;
    if (rows.length > 0) {
      const kept = checkTable({ kind, table, rows, bindings }, mapping, log);
      if (kept.length < rows.length) [table, rows] = [pickRows(table, kept), kept.map((i) => read.rows[i]!)];
    } else if (log.errors.length === 0 && !(spec.mayBeEmpty && grid.rows.length === 0)) {
      const cause =
        grid.rows.length > 0
          ? 'Every row was left out.'
          : 'The file is empty below its header: it has no rows of data.';
      log.errors.push({ cause });
    }
  }

  const { sheets, sheet, encoding, delimiter, headerRow } = grid;
  return {
    table: kind === 'prices' ? table : [...table, ...otherColumns(grid, rows, spec, bindings, conventions)],
    rows: rows.map(({ number }) => number),
    describe: () => ({
      sheets,
      sheet,
      encoding,
      delimiter,
      headerRow,
      unknownValues: read.unknownValues,
      layout: layout?.name ?? null,
      sources: grid.headers.map((header, index) => describeSource(grid, header, index)),
      columns: Object.fromEntries(bindings.map(({ spec, mapping }) => [spec.name, mapping])),
    }),
  };
}

const MOST_FILTER_VALUES = 300;

function describeSource({ rows }: Grid, header: string, index: number): SourceColumn {
  const counts = new Map<string, number>();
  for (const { cells } of rows) {
    const text = String(cells[index] ?? '');
    counts.set(text, (counts.get(text) ?? 0) + 1);
    if (counts.size > MOST_FILTER_VALUES) break;
  }
  return {
    header,
    samples: [...counts.keys()].filter(Boolean).slice(0, 3),
    values: counts.size > MOST_FILTER_VALUES ? null : [...counts].sort((a, b) => b[1] - a[1]),
  };
}
