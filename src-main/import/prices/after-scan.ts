/** What the general rules settle once the scanner has been through the whole file. */
import { toDay } from '../../../shared/core/calendar/day.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import { splitLines } from '../containers/delimited.ts';
import { cutOut, type GridRow } from '../grid/grid.ts';
import type { Layout } from '../layouts/layout.ts';
import type { Log } from '../log.ts';
import { quote } from '../source.ts';
import type { Binding } from '../table/bindings.ts';
import { settleConventions } from '../table/conventions.ts';
import { filterRows } from '../table/rows.ts';
import type { Conventions } from '../values/cell.ts';
import { parseDate } from '../values/dates.ts';
import type { LineReader } from './line-reader.ts';
import type { Plan } from './plan.ts';
import type { PriceText } from './price-text.ts';

/** All that is known of a file before it is scanned. */
export interface Reading {
  readonly text: PriceText;
  readonly plan: Plan;
  readonly layout: Layout;
  readonly mapping: Mapping;
  readonly log: Log;
}

/** The irregular lines that are rows of data. The general rules sort them out, with one good row standing in for all the rest. */
export function irregularRows(
  { text, mapping, log }: Reading,
  { irregular, lastGoodRow }: LineReader,
): GridRow[] {
  const { grid, header, delimiter } = text;
  const standIn = { number: lastGoodRow, cells: header.map(() => '?') };
  const split = irregular.map(({ row, text }) => ({
    number: row,
    cells: splitLines(text, delimiter, row)[0] ?? [],
  }));
  const all = [
    { number: grid.headerRow, cells: header },
    ...[...split, standIn].sort((a, b) => a.number - b.number),
  ];
  const { rows } = cutOut(
    { name: null, rows: all.map(({ cells }) => cells) },
    1,
    mapping,
    log,
    (i) => all[i]!.number,
  );
  return filterRows({ ...grid, rows }, mapping, null, log).filter(({ cells }) => cells !== standIn.cells);
}

/** Only when all the dates have been seen is it known whether the day or the month comes first. This gives the builder its days. */
export function settleDateOrder(
  { text, plan, layout, mapping, log }: Reading,
  reader: LineReader,
  rest: readonly GridRow[],
): Conventions['dateOrder'] {
  const dates = [
    ...reader.dates.filter(({ isDate }) => isDate),
    ...rest.flatMap((row) =>
      plan.dates.map(({ cellOf, header }) => ({ cell: cellOf(row), row: row.number, header })),
    ),
  ];
  const rows = dates
    .sort((a, b) => a.row - b.row)
    .map(({ cell, row, header }) => ({ number: row, cells: [cell], headers: [header] }));
  const binding: Binding = { ...plan.observations[0]!.date, index: 0, cellOf: ({ cells }) => cells[0]! };
  const { dateOrder } = settleConventions(text.grid, rows, [binding], mapping, log, layout.assumed);
  for (const { cell, row, header, isDate } of reader.dates) {
    const date = parseDate(cell, dateOrder);
    if (isDate && !date) log.errors.push({ row, column: header, cause: `${quote(cell)} is not a date.` });
    reader.builder.addDate(date ? toDay(date) : 0);
  }
  return dateOrder;
}
