/**
 * The one path by which a table comes in, from the window, the command line and the library:
 * container, grid, vendor or layout, typed table, checks.
 */
import { InputError } from '../../shared/core/errors.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { withUnpacked } from './containers/archives.ts';
import { containerOf } from './containers/open.ts';
import { type InputRecord, sheetOfRecords } from './containers/records.ts';
import type { Grid } from './grid/grid.ts';
import { readPrices, readStreamed, startOfLarge } from './import-prices.ts';
import { type ImportContext, interpret, type Interpreted } from './interpret.ts';
import { type Log, logged } from './log.ts';
import { gridIn, readGrid } from './read-grid.ts';
import { signatureOf } from './recognise.ts';
import { type Imported, layoutOf, type Read, type Request } from './request.ts';
import { checkSize, readBytes, refuse, type SourceFile } from './source.ts';
import { weighDateOrders } from './values/dates.ts';

export type { Imported };

export interface Examined extends Imported, Pick<Interpreted, 'describe'> {
  /** Only the start of the file was looked at. */
  readonly isPartial: boolean;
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

const readGridAs = (grid: Grid, request: Request, log: Log): Read =>
  request.kind === 'prices' ? readPrices(grid, request, log) : readTable(grid, request, log);

/** Reads what can be read and lists what cannot. Throws only if the file is no table at all. */
export async function readFile(
  file: SourceFile,
  kind: TableKind,
  mapping: Mapping,
  context: ImportContext,
  progress?: ReportProgress,
  streamFrom?: number,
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
