/** From a file's bytes to a header and the rows of data under it. */
import { InputError } from '../../shared/core/errors.ts';
import { listOf } from '../../shared/core/format.ts';
import type { TableSpec } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import type { HeaderScore } from './containers/delimited.ts';
import { type Container, type ContainerOptions, isDelimited, openContainer } from './containers/open.ts';
import { endOfLines } from './containers/plain-lines.ts';
import { cutOut, type Grid } from './grid/grid.ts';
import { filledCells, findHeader, headerScorer, ROWS_SEARCHED } from './grid/header.ts';
import { withPlainRows } from './grid/plain-rows.ts';
import { emptyLog, type Log } from './log.ts';
import { looseKey, quote, refuse, type Sheet } from './source.ts';
import type { VendorHeader } from './vendors/vendor.ts';
import { findVendorHeader } from './vendors/vendors.ts';

/** Where the table is in its file. The columns that the user names help to find the header. */
type GridOptions = ContainerOptions & Pick<Mapping, 'sheet' | 'header_row' | 'columns' | 'skip_invalid_rows'>;

function scorerFor(spec: TableSpec, { columns = {} }: GridOptions): HeaderScore {
  return headerScorer(
    spec,
    Object.values(columns).flatMap(({ source }) => source ?? []),
  );
}

/** Enough to show the delimiter and the header. */
const FIRST_LINES = 200;

async function readWhole(bytes: Buffer, spec: TableSpec, options: GridOptions, log: Log): Promise<Grid> {
  return gridIn(await openContainer(bytes, options, scorerFor(spec, options), log), spec, options, log);
}

/** The same grid, made more quickly. Null unless the first lines raise no question and all the rest are plain data. */
async function readPlain(bytes: Buffer, spec: TableSpec, options: GridOptions): Promise<Grid | null> {
  const start = bytes.subarray(0, endOfLines(bytes, FIRST_LINES));
  const rest = bytes.subarray(endOfLines(bytes, FIRST_LINES - 1));
  if (start.length === bytes.length || rest.includes('"') || !isDelimited(bytes)) return null;
  const log = emptyLog();
  try {
    const container = await openContainer(start, options, scorerFor(spec, options), log);
    if (container.encoding !== 'utf-8' || vendorHeaderIn(container.sheets[0]!)?.startsOtherTable) return null;
    const grid = gridIn(container, spec, options, log);
    return log.errors.length + log.warnings.length + log.leftOut.length > 0
      ? null
      : withPlainRows(grid, rest);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export async function readGrid(
  bytes: Buffer,
  spec: TableSpec,
  options: GridOptions,
  log: Log,
): Promise<Grid> {
  return (await readPlain(bytes, spec, options)) ?? readWhole(bytes, spec, options, log);
}

export function gridIn(
  { sheets: all, encoding, delimiter }: Container,
  spec: TableSpec,
  options: GridOptions,
  log: Log,
): Grid {
  const score = scorerFor(spec, options);
  const sheets = all.filter(({ rows }) => rows.some(filledCells));
  if (sheets.length === 0) refuse('The file is empty.');
  const names = sheets.flatMap(({ name }) => name ?? []);
  const sheet = names.length > 0 ? chooseSheet(sheets, spec, options.sheet, score, log) : sheets[0]!;

  const own = vendorHeaderIn(sheet);
  const headerRow = options.header_row ?? (own ?? findHeader(sheet, score)).index + 1;
  const joined = own?.index === headerRow - 1 ? own.names : undefined;
  const renamed = joined
    ? { ...sheet, rows: sheet.rows.map((row, i) => (i === headerRow - 1 ? joined : row)) }
    : sheet;
  return {
    ...cutOut(withoutOtherTables(renamed, own, log), headerRow, options, log),
    header: sheet.rows[headerRow - 1]!,
    sheets: names,
    encoding,
    delimiter,
  };
}

function withoutOtherTables(sheet: Sheet, header: VendorHeader | null, log: Log): Sheet {
  if (!header?.startsOtherTable) return sheet;
  const { index, startsOtherTable } = header;
  const end = sheet.rows.findIndex((cells, i) => i > index && startsOtherTable(cells));
  if (end < 0) return sheet;
  log.leftOut.push({
    row: end + 1,
    cause: `${quote(sheet.rows[end]!.filter(Boolean).join(' '))} starts another table. No row from here on was read.`,
  });
  return { ...sheet, rows: sheet.rows.slice(0, end) };
}

const vendorHeaderIn = ({ rows }: Sheet): VendorHeader | null =>
  findVendorHeader(rows.slice(0, ROWS_SEARCHED));

function chooseSheet(
  sheets: readonly Sheet[],
  spec: TableSpec,
  chosen: string | undefined,
  score: HeaderScore,
  log: Log,
): Sheet {
  const names = (list: readonly Sheet[]): string =>
    listOf(
      list.map(({ name }) => quote(name ?? '')),
      12,
    );
  const named = (name: string): Sheet | undefined =>
    sheets.find((sheet) => looseKey(sheet.name ?? '') === looseKey(name));
  if (chosen !== undefined) {
    return (
      sheets.find(({ name }) => name === chosen) ??
      named(chosen) ??
      refuse(`There is no sheet ${quote(chosen)}, only ${names(sheets)}.`, { option: '--sheet' })
    );
  }

  const ranked = sheets
    .map((sheet) => ({ sheet, recognised: findHeader(sheet, score).recognised }))
    .sort((a, b) => b.recognised - a.recognised);
  // Our own workbooks hold a run's main table on the sheet "Result".
  const ofVendors = sheets.filter(vendorHeaderIn);
  const obvious =
    named(spec.label) ?? (named('Summary') && named('Result')) ?? (ofVendors.length === 1 && ofVendors[0]);
  const best = ranked
    .filter(({ recognised }) => recognised === ranked[0]!.recognised)
    .map(({ sheet }) => sheet);
  if (obvious) return obvious;
  if (best.length > 1) {
    log.errors.push({
      cause: `The table could be on any of the sheets ${names(best)}. Choose one.`,
      option: '--sheet',
    });
  } else if (ranked.length > 1 && ranked[1]!.recognised > 1) {
    log.warnings.push({
      cause: `Of the sheets ${names(sheets)}, only ${names(best)} was read.`,
      option: '--sheet',
    });
  }
  return best[0]!;
}
