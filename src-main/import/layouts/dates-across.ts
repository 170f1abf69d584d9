/** Files with a row per series and a column per date. */
import { tableSpec } from '../../../shared/schema/tables/kinds.ts';
import { mayBeWide } from '../../../shared/schema/tables/series.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import { columnOf, matchHeader } from '../grid/header.ts';
import { checkSize, type RawCell } from '../source.ts';
import { isDate } from '../values/dates.ts';
import { isMissing, isNumber } from '../values/numbers.ts';
import type { LayoutRequest, VendorLayout } from './layout.ts';

const YEAR = /^(19|20)\d\d$/;

/** A year stands for its last month, and so for its close. Any other number is a figure or a ticker. */
function dateIn(cell: RawCell): RawCell | null {
  if (YEAR.test(String(cell))) return `${cell}-12`;
  return isDate(cell) && (!isNumber(cell) || /^\d{8}$/.test(String(cell))) ? cell : null;
}

/** The columns headed by a date, if the header ends in at least two and no column holds dates itself. */
export function datedColumns({ header, rows }: Pick<Grid, 'header' | 'rows'>): number[] {
  const dated = header.flatMap((cell, index) => (dateIn(cell) === null ? [] : [index]));
  const isAcross =
    dated.length > 1 && dated[0]! > 0 && header.slice(dated[0]).every((cell) => cell === '' || dateIn(cell));
  // Saudi tickers look like years, so dates down the first column count for more.
  const first = rows[0]?.cells[0] ?? '';
  const hasDatesDown = isDate(first) && (dateIn(first) !== null || /^dates?$/i.test(String(header[0])));
  return isAcross && !hasDatesDown ? dated : [];
}

/** A gap only means that the series has no such day. */
export function datesAcross(
  grid: Grid,
  { kind, mapping }: LayoutRequest,
  isGap: (cell: RawCell) => boolean = isMissing,
): VendorLayout | null {
  const dated = mayBeWide(kind) && !mapping.layout ? datedColumns(grid) : [];
  if (dated.length === 0) return null;
  const [, key, figure] = tableSpec(kind).columns;
  const labels = grid.headers.slice(0, dated[0]);
  const chosen = mapping.columns?.[key!.name]?.source;
  const keyIndex = Math.max(0, columnOf(grid, chosen ? [chosen] : matchHeader(key!, labels)));
  const keyHeader = grid.headers[keyIndex]!;
  const headers = ['date', keyHeader, figure!.name];
  const inFile = dated.map((index) => [grid.headers[index], keyHeader, grid.headers[index]]);
  const dates = dated.map((index) => dateIn(grid.header[index]!)!);

  function rearrange(wide: Grid): Grid {
    checkSize(wide.rows.length * dated.length, 0, 'figures');
    const rows = wide.rows.flatMap(({ number, cells }) =>
      dated.flatMap((index, i): GridRow[] => {
        const cell = cells[index] ?? '';
        return isGap(cell)
          ? []
          : [{ number, headers: inFile[i]!, cells: [dates[i]!, cells[keyIndex] ?? '', cell] }];
      }),
    );
    return { ...wide, header: headers, headers, rows, percentColumns: new Set() };
  }

  const byYear = YEAR.test(String(grid.header[dated[0]!]));
  return {
    name: 'Dates across',
    isWide: false,
    columns: { [key!.name]: { source: keyHeader }, [figure!.name]: { source: figure!.name } },
    rearrange,
    dropsOtherColumns: true,
    notes: byYear ? ['Each year stands for its last weekday.'] : [],
  };
}
