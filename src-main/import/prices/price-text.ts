/** A text file of prices that is too large to hold, and as much of it as its layout is settled from. */
import { SECURITY_ID } from '../../../shared/schema/tables/column-spec.ts';
import { tableSpec } from '../../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import { decoderFor } from '../containers/decode.ts';
import type { Grid } from '../grid/grid.ts';
import { matchHeader } from '../grid/header.ts';
import { cellCount } from '../grid/plain-rows.ts';
import { emptyLog, type Log } from '../log.ts';
import { readGrid } from '../read-grid.ts';
import { type RawCell, sizeWithin, type SourceFile } from '../source.ts';
import { samplesOfLateColumns } from './samples.ts';
import type { Lines } from './scanner.ts';

export interface PriceText extends Lines {
  /** The first rows, and after them some cells of each column that those rows show too little of. */
  readonly grid: Grid;
  /** With the names that a vendor's rows above it give to its empty cells. */
  readonly header: readonly RawCell[];
  /** Going by the length of those in the head. */
  readonly expectedLines: number;
  /** How many cells a regular line has. */
  readonly width: number;
}

/** Where the line after the header starts, or null if quotation marks hide that. */
function offsetOfRows(head: string, { headerRow }: Grid): number | null {
  const record = /[^"\n]*(?:"[^"]*"[^"\n]*)*\n/y;
  const hintLines = Number(/^.{0,4}sep=/i.test(head));
  for (let lines = headerRow + hintLines; lines > 0; lines--) if (!record.test(head)) return null;
  return record.lastIndex;
}

const filledHeader = ({ header, headers }: Grid): RawCell[] =>
  header.map((cell, i) => (cell === '' && headers[i] !== `Column ${i + 1}` ? headers[i]! : cell));

/** Either the header or the rows may end in a delimiter that the other lacks. */
function usualWidth(header: readonly RawCell[], { rows }: Grid): number {
  const widths = Int32Array.from(rows, cellCount).sort();
  return Math.max(
    widths[widths.length >> 1] ?? header.length,
    header.findLastIndex((cell) => cell !== '') + 1,
  );
}

const mayBeWide = ({ headers }: Grid, { layout, series }: Mapping): boolean =>
  layout ? layout === 'wide' : series !== undefined || matchHeader(SECURITY_ID, headers).length === 0;

/** Null where only the general reader can make sense of the file. */
export async function openPriceText(
  { path }: SourceFile,
  head: Buffer,
  mapping: Mapping,
  log: Log,
): Promise<PriceText | null> {
  const headText = head.toString('latin1');
  if (mapping.filters?.length || /\r[^\r\n]/.test(headText)) return null;
  const aboutHead = emptyLog();
  const grid = await readGrid(head, tableSpec('prices'), mapping, aboutHead);
  const { delimiter, encoding } = grid;
  const offset = offsetOfRows(headText, grid);
  if (offset === null || !encoding || !delimiter || delimiter > '~') return null;
  // What else was found in the head will be found again by the scan.
  log.warnings.push(...aboutHead.warnings.filter(({ option }) => option === '--encoding'));

  const size = sizeWithin(path, LIMITS.priceFileBytes);
  const decode = await decoderFor(encoding);
  const header = filledHeader(grid);
  const text = {
    path,
    size,
    offset,
    firstRow: grid.headerRow + 1,
    delimiter,
    decode,
    grid,
    header,
    expectedLines: (grid.rows.length * (size - offset)) / Math.max(1, head.length - offset),
    width: usualWidth(header, grid),
  };
  if (!mayBeWide(grid, mapping)) return text;
  const samples = await samplesOfLateColumns(text, text.width, grid.rows);
  return { ...text, grid: { ...grid, rows: [...grid.rows, ...samples] } };
}
