/** The rows of a long and regular text file, whose cells are cut from its text only as they are asked for. */
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { PlainLines } from '../containers/plain-lines.ts';
import { type RawCell, startsWithDigit } from '../source.ts';
import type { Grid, GridRow } from './grid.ts';

class PlainRow implements GridRow {
  readonly number: number;
  readonly #lines: PlainLines;
  readonly #line: number;
  #cells: string[] | undefined;

  constructor(number: number, lines: PlainLines, line: number) {
    this.number = number;
    this.#lines = lines;
    this.#line = line;
  }

  get cells(): readonly string[] {
    if (!this.#cells) {
      this.#cells = new Array<string>(this.#lines.width);
      for (let column = 0; column < this.#lines.width; column++) this.#cells[column] = this.cell(column);
    }
    return this.#cells;
  }

  get width(): number {
    return this.#lines.width;
  }

  cell(column: number): string {
    return column >= 0 && column < this.#lines.width ? this.#lines.cell(this.#line, column) : '';
  }
}

/** One cell, or '' if the row has none there. For a whole column this is quicker than going through `cells`. */
export const cellAt = (row: GridRow, column: number): RawCell =>
  row instanceof PlainRow ? row.cell(column) : (row.cells[column] ?? '');

export const cellCount = (row: GridRow): number => (row instanceof PlainRow ? row.width : row.cells.length);

/**
 * The grid of a file's first lines, continued to its end. The bytes start with the last of those lines. Null unless they
 * are all plain data, since no rule takes such a line for a note, for units or for the header again.
 */
export function withPlainRows(start: Grid, rest: Buffer): Grid | null {
  const { header, delimiter, rows } = start;
  const last = rows.at(-1);
  if (!last || !delimiter || header.some((cell) => startsWithDigit(String(cell)))) return null;
  const lines = PlainLines.split(rest, delimiter, header.length, LIMITS.rows - last.number);
  if (!lines) return null;
  const later = new Array<GridRow>(Math.max(0, lines.count - 1));
  for (let line = 1; line < lines.count; line++)
    later[line - 1] = new PlainRow(last.number + line, lines, line);
  return { ...start, rows: rows.concat(later) };
}
