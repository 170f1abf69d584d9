/** From a file's bytes to a header and the rows of data under it. */
import type { Problem } from '../../shared/core/errors.ts';
import { count, listOf } from '../../shared/core/format.ts';
import type { TableSpec } from '../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../shared/schema/tables/mapping.ts';
import { decode } from './decode.ts';
import { type HeaderScore, readDelimited } from './delimited.ts';
import { filledCells, findHeader, headerScorer, nameHeaders } from './header.ts';
import { looseKey, quote, type RawCell, refuse, type Sheet } from './source.ts';
import { isWorkbook, readWorkbook } from './workbook.ts';

export interface GridRow {
  /** In the file, from 1. */
  readonly number: number;
  readonly cells: readonly RawCell[];
  /** For a row made from a wide file: the header that each cell stood under. */
  readonly headers?: readonly (string | undefined)[];
}

/** What the stages of an import have found so far. */
export interface Log {
  readonly errors: Problem[];
  readonly warnings: Problem[];
  readonly leftOut: Problem[];
}

export const emptyLog = (): Log => ({ errors: [], warnings: [], leftOut: [] });

export interface Grid {
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  readonly encoding: string | null;
  readonly delimiter: string | null;
  readonly headerRow: number;
  /** As the file has it, and with a distinct name for every column. */
  readonly header: readonly RawCell[];
  readonly headers: readonly string[];
  /** The row over the header, which may name its series. */
  readonly above: readonly RawCell[];
  readonly rows: readonly GridRow[];
  readonly percentColumns: ReadonlySet<number>;
}

export async function readGrid(bytes: Buffer, spec: TableSpec, mapping: Mapping, log: Log): Promise<Grid> {
  const named = Object.values(mapping.columns ?? {}).flatMap(({ source }) => source ?? []);
  const score = headerScorer(spec, named);

  if (isWorkbook(bytes)) {
    const sheets = (await readWorkbook(bytes)).filter(({ rows }) => rows.some(filledCells));
    const sheet = chooseSheet(sheets, spec, mapping.sheet, score, log);
    const names = sheets.map(({ name }) => name ?? '');
    return {
      sheets: names,
      encoding: null,
      delimiter: null,
      ...cutOut(sheet, headerRowOf(sheet, mapping, score), mapping, log),
    };
  }

  const { text, encoding, warning } = await decode(bytes, mapping.encoding);
  if (warning) log.warnings.push(warning);
  if (/^\s*(<(!doctype|html|\?xml)|%PDF|[[{]\s*["{])/i.test(text.slice(0, 200))) {
    refuse('This is a web page, PDF, XML or JSON file, not a table. Save it as CSV or xlsx.');
  }
  const { sheet, delimiter } = readDelimited(text, mapping.delimiter, score);
  return {
    sheets: [],
    encoding,
    delimiter,
    ...cutOut(sheet, headerRowOf(sheet, mapping, score), mapping, log),
  };
}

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
  if (sheets.length === 0) refuse('The file is empty.');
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
  const obvious = named(spec.label) ?? (named('Summary') && named('Result'));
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

function headerRowOf(sheet: Sheet, mapping: Mapping, score: HeaderScore): number {
  if (!sheet.rows.some(filledCells)) refuse('The file is empty.');
  return mapping.header_row ?? findHeader(sheet, score).index + 1;
}

const isUnit = (cell: RawCell): boolean => /^(|\p{Sc}|%|-|[([][^\d]+[)\]])$/u.test(String(cell));

/** The rows of data under the header, without notes, empty rows and repeats of the header. */
export function cutOut(
  sheet: Sheet,
  headerRow: number,
  mapping: Mapping,
  log: Log,
  rowAt = (index: number): number => index + 1,
): Omit<Grid, 'sheets' | 'encoding' | 'delimiter'> {
  const header =
    sheet.rows[headerRow - 1] ?? refuse(`The file has no row ${headerRow}.`, { option: '--header-row' });
  const headerText = header.join('\t');
  const isText = sheet.name === null;

  // Notes follow the last row that has more than one cell filled.
  const lastFull = sheet.rows.findLastIndex((row) => filledCells(row) > 1);
  const isNote = (cells: readonly RawCell[], index: number): boolean => {
    if (filledCells(header) < 2) return false;
    const text = String(cells.find((cell) => cell !== ''));
    const isSetApart = sheet.rows.slice(lastFull + 1, index).some((row) => filledCells(row) === 0);
    return /^(#|```)/.test(text) || (index > lastFull && (/\s/.test(text) || isSetApart));
  };

  const rows: GridRow[] = [];
  const short: number[] = [];
  const named = header.findLastIndex((cell) => cell !== '') + 1;
  sheet.rows.forEach((cells, index) => {
    const filled = filledCells(cells);
    if (index < headerRow || filled === 0) return;
    const row = rowAt(index);
    if (filled === 1 && isNote(cells, index)) log.leftOut.push({ row, cause: 'A note, not data.' });
    else if (cells.every(isUnit)) log.leftOut.push({ row, cause: 'Units, not data.' });
    else if (cells[0] === header[0] && cells.join('\t') === headerText)
      log.leftOut.push({ row, cause: 'The header again.' });
    else if (isText && cells.length > header.length && filledCells(cells.slice(header.length)) > 0) {
      const cause = `The row has ${cells.length} cells under a header of ${header.length}. Is there a separator in a cell that is not in quotes?`;
      (mapping.skip_invalid_rows ? log.leftOut : log.errors).push({ row, cause });
    } else {
      if (isText && cells.length < named) short.push(row);
      rows.push({ number: row, cells });
    }
  });
  if (short[0] !== undefined) {
    const cause = `Fewer cells than the header in ${count(short.length, 'row')}, starting here. The cells they lack were read as missing.`;
    log.warnings.push({ row: short[0], cause });
  }

  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), header.length);
  const headers = nameHeaders(header, width);
  return {
    sheet: sheet.name,
    headerRow,
    header,
    headers,
    above: sheet.rows.slice(0, headerRow - 1).findLast(filledCells) ?? [],
    rows,
    percentColumns: sheet.percentColumns ?? new Set(),
  };
}
