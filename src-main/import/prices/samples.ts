/** What the head of a large file does not show is looked for in the rest of it, before it is read. */
import { range } from '../../../shared/core/math/groups.ts';
import type { GridRow } from '../grid/grid.ts';
import type { RawCell } from '../source.ts';
import { isMissing, weighDecimalMarks } from '../values/numbers.ts';
import { type Lines, ROLES, Scanner } from './scanner.ts';

/** As many cells as a column is judged by. */
const SAMPLED = 20;
const DECISIVE_CELLS = 200;

/** Visits the cells of the columns that are not empty. A visit returns true once it has seen enough of that column. */
async function visitCells(
  lines: Lines,
  width: number,
  columns: readonly number[],
  visit: (cell: string, column: number, row: number) => boolean,
): Promise<void> {
  const open = new Set(columns.filter((column) => column < width));
  if (open.size === 0) return;
  const scanner = await Scanner.open(
    lines,
    range(width).map((column) => ({ role: open.has(column) ? ROLES.reported : ROLES.skipped })),
  );
  scanner.scan({
    onCell(line, column, text) {
      if (!open.has(column) || !visit(text(), column, scanner.firstRow + line)) return;
      open.delete(column);
      scanner.skip(column);
    },
    onLines: () => open.size === 0,
  });
}

function filledIn(rows: readonly GridRow[], column: number): number {
  let filled = 0;
  for (let i = 0; i < rows.length && filled < SAMPLED; i++)
    if (!isMissing(rows[i]!.cells[column] ?? '')) filled++;
  return filled;
}

/**
 * A security that was listed later has an empty column in the head, and would be taken for no series at all. These rows
 * hold the next cells of such columns, packed together, so they are good for judging a column and for nothing else.
 */
export async function samplesOfLateColumns(
  lines: Lines,
  width: number,
  head: readonly GridRow[],
): Promise<GridRow[]> {
  const lastRow = head.at(-1)?.number ?? 0;
  const counts = range(width).map((column) => filledIn(head, column));
  const samples: RawCell[][] = [];
  let lastMissing = '';
  await visitCells(
    lines,
    width,
    range(width).filter((column) => counts[column]! < SAMPLED),
    (cell, column, row) => {
      if (row <= lastRow || cell === lastMissing) return false;
      if (isMissing(cell)) lastMissing = cell;
      else (samples[counts[column]!++] ??= new Array<RawCell>(width).fill(''))[column] = cell;
      return counts[column] === SAMPLED;
    },
  );
  return samples.flatMap((cells) => ({ number: lastRow, cells }));
}

/** Rows of one cell each: those that tell which the decimal mark is, and each column's first that leaves it open. */
export async function samplesOfDecimalMark(
  lines: Lines,
  width: number,
  columns: readonly number[],
): Promise<GridRow[]> {
  const samples: GridRow[] = [];
  const haveAmbiguous = new Set<number>();
  await visitCells(lines, width, columns, (cell, column, number) => {
    const { mark, ambiguous } = weighDecimalMarks([cell]);
    if (mark ?? (ambiguous !== null && !haveAmbiguous.has(column)))
      samples.push({ number, cells: Object.assign([], { [column]: cell }) });
    if (ambiguous !== null) haveAmbiguous.add(column);
    return samples.length - haveAmbiguous.size >= DECISIVE_CELLS;
  });
  return samples;
}
