/** A header and the rows of data under it. */
import { count } from '../../../shared/core/format.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Log } from '../log.ts';
import { type RawCell, refuse, type Rows, type Sheet, startsWithDigit } from '../source.ts';
import { filledCells, nameHeaders } from './header.ts';

export interface GridRow {
  /** In the file, from 1. */
  readonly number: number;
  readonly cells: readonly RawCell[];
  /** For a row made from a wide file: the header that each cell stood under. */
  readonly headers?: readonly (string | undefined)[];
}

export interface Grid {
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  readonly encoding: string | null;
  readonly delimiter: string | null;
  readonly headerRow: number;
  /** As the file has it, and with a distinct name for every column. */
  readonly header: readonly RawCell[];
  readonly headers: readonly string[];
  /** The rows over the header that are not empty. They may name its series, or date the file. */
  readonly titleRows: Rows;
  readonly rows: readonly GridRow[];
  readonly percentColumns: ReadonlySet<number>;
}

const isUnit = (cell: RawCell): boolean =>
  typeof cell === 'string' && !startsWithDigit(cell) && /^(|\p{Sc}|%|-|[([][^\d]+[)\]])$/u.test(cell);

/** The rows of data under the header, without notes, empty rows and repeats of the header. */
export function cutOut(
  sheet: Sheet,
  headerRow: number,
  { skip_invalid_rows: skipsInvalid }: Pick<Mapping, 'skip_invalid_rows'>,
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
  let width = header.length;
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
      (skipsInvalid ? log.leftOut : log.errors).push({ row, cause });
    } else {
      if (isText && cells.length < named) short.push(row);
      rows.push({ number: row, cells });
      width = Math.max(width, cells.length);
    }
  });
  if (short[0] !== undefined) {
    const cause = `Fewer cells than the header in ${count(short.length, 'row')}, starting here. The cells they lack were read as missing.`;
    log.warnings.push({ row: short[0], cause });
  }

  const headers = nameHeaders(header, width);
  return {
    sheet: sheet.name,
    headerRow,
    header,
    headers,
    titleRows: sheet.rows.slice(0, headerRow - 1).filter(filledCells),
    rows,
    percentColumns: sheet.percentColumns ?? new Set(),
  };
}
