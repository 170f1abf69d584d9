import type { Problem } from '../../../shared/core/errors.ts';
import { listOf } from '../../../shared/core/format.ts';
import { groupRows } from '../../../shared/core/math/groups.ts';
import { type TableKind, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { checkSize, quote } from '../source.ts';
import { isMissing } from '../values/numbers.ts';
import type { LayoutOptions, Series, Wide } from './layout.ts';
import { twinOf } from './wide.ts';

interface Group {
  readonly key: string;
  readonly dateIndex: number;
  /** The file's column for each field; −1 where the series lacks it. */
  readonly indices: readonly number[];
  readonly headers: readonly (string | undefined)[];
}

const OPTION = '--map-series HEADER=KEY';

function checkSeries(
  grid: Grid,
  kind: TableKind,
  { series, unread }: Wide,
  { fx }: LayoutOptions,
  log: Log,
): void {
  const [, key, ...figures] = tableSpec(kind).columns.map(({ name }) => name);
  const problem = (cause: string): Problem => ({ row: grid.headerRow, cause, option: OPTION });
  const headerOf = ({ index }: Series): string => quote(grid.headers[index]!);
  if (series.length === 0) log.errors.push(problem(`No header says which ${key!} its column is of.`));
  else if (unread.length > 0)
    log.warnings.push(
      problem(
        `Not read, since the header names no series that this table holds: ${listOf(unread.map(quote), 12)}.`,
      ),
    );
  for (const each of series.filter(({ column }) => !figures.includes(column)))
    log.errors.push(
      problem(
        `${headerOf(each)} is mapped to ${quote(each.column)}, which is none of ${listOf(figures, 9, 'or')}.`,
      ),
    );
  const outright = series.find(({ column, inPoints }) => column.startsWith('forward') && !inPoints);
  if (outright && series.some(({ inPoints }) => inPoints) && !fx?.forwards)
    log.errors.push(
      problem(
        `Some forwards are points, and ${headerOf(outright)} does not say so. Import points and outrights apart.`,
      ),
    );
}

/** The columns that make up each series. Two that could be the same field of one series are an error. */
function groupSeries(
  grid: Grid,
  wide: Wide,
  fields: readonly string[],
  { series: own }: LayoutOptions,
  log: Log,
): Group[] {
  const places = new Map(grid.headers.map((header, index) => [header, index]));
  const columnFor = (field: string, members: readonly Series[]): number => {
    const rivals = members.filter(({ column }) => column === field).map(({ index }) => index);
    const twin = twinOf(grid, wide, rivals[0] ?? -1, places);
    if (twin >= 0 && !rivals.includes(twin) && !own?.[grid.headers[twin]!]) rivals.push(twin);
    if (rivals.length > 1) {
      const cause = `More than one column could be the ${field} of ${members[0]!.key}: ${listOf(rivals.map((index) => quote(grid.headers[index]!)))}. Leave out all but one.`;
      log.errors.push({ row: grid.headerRow, cause, option: '--map-series HEADER=' });
    }
    return rivals[0] ?? -1;
  };
  return [...groupRows(wide.series.map(({ key, dateIndex }) => `${dateIndex} ${key}`)).values()].map(
    (positions) => {
      const members = positions.map((i) => wide.series[i]!);
      const { key, dateIndex, index } = members[0]!;
      const indices = fields.map((field) => columnFor(field, members));
      return {
        key,
        dateIndex,
        indices,
        headers: [dateIndex, index, ...indices].map((each) => grid.headers[each]),
      };
    },
  );
}

/** Counted before they are made into rows, which take far more memory. Within the limit, the count may be too high. */
function countObservations(rows: readonly GridRow[], groups: readonly Group[]): number {
  const most = rows.length * groups.length;
  if (most <= LIMITS.figures) return most;
  const countIn = ({ cells }: GridRow): number =>
    groups.filter(({ indices }) => indices.some((index) => !isMissing(cells[index] ?? ''))).length;
  return rows.reduce((count, row) => count + countIn(row), 0);
}

/** Gives the figures of any of the grid's rows with a row per date and series, under the table's own headers. */
export function lengthener(
  grid: Grid,
  kind: TableKind,
  wide: Wide,
  options: LayoutOptions,
  log: Log,
): (rows: readonly GridRow[]) => Grid {
  const [, key, ...figures] = tableSpec(kind).columns.map(({ name }) => name);
  const fields = figures.filter((name, i) => i === 0 || wide.series.some(({ column }) => column === name));
  checkSeries(grid, kind, wide, options, log);
  const groups = groupSeries(grid, wide, fields, options, log);

  return (wideRows) => {
    checkSize(countObservations(wideRows, groups), 0, 'figures');
    const rows: GridRow[] = [];
    for (const { number, cells } of wideRows) {
      for (const { key, dateIndex, indices, headers } of groups) {
        const values = indices.map((index) => cells[index] ?? '');
        // Among several series a gap only means that this one has no such day.
        if (groups.length === 1 || !values.every(isMissing))
          rows.push({ number, headers, cells: [cells[dateIndex] ?? '', key, ...values] });
      }
    }
    const headers = ['date', key!, ...fields];
    return { ...grid, header: headers, headers, rows, percentColumns: new Set() };
  };
}
