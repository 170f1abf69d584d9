/** One security's open, high, low and close under headers in an unknown language look like four securities. */
import type { Problem } from '../../../shared/core/errors.ts';
import { listOf } from '../../../shared/core/format.ts';
import type { Grid } from '../grid/grid.ts';
import type { Wide } from '../layouts/layout.ts';
import { quote } from '../source.ts';
import { figureIn } from '../values/numbers.ts';

const MOST_FIELDS = 8;
const ROWS_SAMPLED = 200;
/** A day's high is seldom further above its low than this. */
const WIDEST_RANGE = 1.5;

/** Whether one of four columns is the highest in every row, and one the lowest, with little between them. */
function areBars(rows: readonly (readonly number[])[]): boolean {
  const always = (pick: (...values: number[]) => number): boolean =>
    [0, 1, 2, 3].some((i) => rows.every((row) => row[i] === pick(...row)));
  const narrow = rows.filter((row) => Math.max(...row) < WIDEST_RANGE * Math.min(...row));
  return always(Math.max) && always(Math.min) && narrow.length > 0.9 * rows.length;
}

export function fieldsTakenForSecurities(grid: Grid, { series, isNamedByVendor }: Wide): Problem[] {
  const four = series.slice(0, 4);
  const areTickers = four.every(({ key }) => /^[A-Z\d^.=-]+( .*)?$/.test(key));
  if (four.length < 4 || series.length > MOST_FIELDS || areTickers || isNamedByVendor) return [];
  const rows = grid.rows
    .slice(0, ROWS_SAMPLED)
    .map(({ cells }) => four.map(({ index }) => figureIn(cells[index] ?? '') ?? NaN));
  if (!areBars(rows.filter((row) => !row.includes(NaN)))) return [];
  const cause = `${listOf(four.map(({ key }) => quote(key)))} were read as securities, but look like one security's open, high, low and close.`;
  return [{ row: grid.headerRow, cause, option: '--map price=HEADER --from-file-name security_id' }];
}
