import { listOf } from '../../../shared/core/format.ts';
import { groupRows } from '../../../shared/core/math/groups.ts';
import { type TableKind, tableSpec } from '../../../shared/schema/tables/kinds.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { checkSize, quote } from '../source.ts';
import { isMissing } from '../values/numbers.ts';
import { ECB_CURRENCIES, GENERIC, type Wide } from './wide.ts';

/** Gives the figures of any of the grid's rows with a row per date and series, under the table's own headers. */
export function lengthener(
  grid: Grid,
  kind: TableKind,
  { series, readings, fx }: Wide,
  mapping: Mapping,
  log: Log,
): (rows: readonly GridRow[]) => Grid {
  const [, key, ...figures] = tableSpec(kind).columns.map(({ name }) => name);
  const fields = figures.filter((name, i) => i === 0 || series.some(({ column }) => column === name));
  const complain = (cause: string): number =>
    log.errors.push({ row: grid.headerRow, cause, option: '--map-series HEADER=KEY' });
  if (series.length === 0) complain(`No header says which ${key!} its column is of.`);
  for (const { column, index } of series)
    if (!fields.includes(column))
      complain(
        `${quote(grid.headers[index]!)} is mapped to ${quote(column)}, which is none of ${listOf(figures, 9, 'or')}.`,
      );
  const outright = series.find(({ column, inPoints }) => column.startsWith('forward') && !inPoints);
  if (fx.forwards === 'points' && outright && !mapping.fx?.forwards)
    complain(
      `Some forwards are points, and ${quote(grid.headers[outright.index]!)} does not say so. Import points and outrights apart.`,
    );
  if (fx.base && !mapping.fx?.base && series.length < ECB_CURRENCIES.length / 2) {
    const cause = `These look like some of the ECB's columns, so they were read as units for 1 ${fx.base}.`;
    log.warnings.push({ row: grid.headerRow, cause, option: '--fx-base CURRENCY' });
  }
  const unread = readings
    .filter(({ header, key }) => !key && !mapping.series?.[header])
    .map(({ header }) => quote(header));
  if (unread.length > 0 && series.length > 0) {
    const cause = `Not read, since the header names no series that this table holds: ${listOf(unread, 12)}.`;
    log.warnings.push({ row: grid.headerRow, cause, option: '--map-series HEADER=KEY' });
  }

  const places = new Map(grid.headers.map((header, index) => [header, index]));
  const groups = [...groupRows(series.map(({ key, dateIndex }) => `${dateIndex} ${key}`)).values()].map(
    (positions) => {
      const members = positions.map((i) => series[i]!);
      const indices = fields.map((field) => {
        const rivals = members.filter(({ column }) => column === field).map(({ index }) => index);
        const twin = places.get(`${grid.headers[rivals[0] ?? -1] ?? ''} #2`) ?? -1;
        if (
          twin >= 0 &&
          !rivals.includes(twin) &&
          !GENERIC.test(grid.headers[twin]!) &&
          !mapping.series?.[grid.headers[twin]!]
        )
          rivals.push(twin);
        if (rivals.length > 1)
          complain(
            `More than one column could be the ${field} of ${members[0]!.key}: ${listOf(rivals.map((index) => quote(grid.headers[index]!)))}. Leave out all but one.`,
          );
        return rivals[0] ?? -1;
      });
      const { key, dateIndex, index } = members[0]!;
      return {
        key,
        dateIndex,
        indices,
        headers: [dateIndex, index, ...indices].map((each) => grid.headers[each]),
      };
    },
  );

  return (wideRows) => {
    const rows: GridRow[] = [];
    for (const { number, cells } of wideRows) {
      for (const { key, dateIndex, indices, headers } of groups) {
        const values = indices.map((index) => cells[index] ?? '');
        // Among several series a gap only means that this one has no such day.
        if (groups.length === 1 || !values.every(isMissing))
          rows.push({ number, headers, cells: [cells[dateIndex] ?? '', key, ...values] });
      }
      checkSize(rows.length, 0, 'figures');
    }
    const headers = ['date', key!, ...fields];
    return { ...grid, header: headers, headers, rows, percentColumns: new Set() };
  };
}
