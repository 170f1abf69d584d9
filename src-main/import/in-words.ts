/** A row or two of a table as sentences, in which a wrong direction or unit is plain to see. */
import { decimal, exact, exactPercent } from '../../shared/core/format.ts';
import { type InputRow, inputRows } from '../../shared/core/input-rows.ts';
import { findColumn, pickRows, type Table } from '../../shared/core/table.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';

type Wording = readonly [figure: string, say: (value: number, row: InputRow) => string];

/** Five figures, as dealers give them. */
const asQuoted = (rate: number): string =>
  decimal(rate, Math.min(20, Math.max(0, 4 - Math.floor(Math.log10(rate)))));
const whose = (row: InputRow): string => row.text('currency') ?? row.text('security_id') ?? '';
const weight: Wording = [
  'weight',
  (value, row) => `${whose(row)} weighs ${exactPercent(Number(value.toPrecision(6)))}`,
];

const WORDINGS: Partial<Record<TableKind, Wording>> = {
  fx: [
    'spot',
    (spot, row) => {
      const forward = row.number('forward_1m');
      const later = forward === null ? '' : `, and ${asQuoted(forward)} one month forward`;
      return `1 USD = ${asQuoted(spot)} ${whose(row)}${later}`;
    },
  ],
  rates: ['rate', (rate, row) => `${whose(row)} deposits pay ${exactPercent(rate)} a year`],
  prices: ['price', (price, row) => `${whose(row)} closed at ${exact(price)}`],
  levels: ['level', (level) => `the index stood at ${exact(level)}`],
  weights: weight,
  holdings: weight,
};

/** Those that most readers know the size of. */
const FAMILIAR = ['JPY', 'EUR', 'GBP'];

export function inWords(kind: TableKind, table: Table): string[] {
  const [name = '', say] = WORDINGS[kind] ?? [];
  const [values, dates] = [findColumn(table, name)?.values, findColumn(table, 'date')?.values];
  if (!say || !values || !dates) return [];
  let last = '';
  let onLastDay: number[] = [];
  (dates as readonly string[]).forEach((date, row) => {
    if (values[row] === null) return;
    if (date !== last && date > last) [last, onLastDay] = [date, []];
    if (date === last) onLastDay.push(row);
  });
  const rank = (row: InputRow): number => FAMILIAR.indexOf(whose(row)) + 1 || FAMILIAR.length + 1;
  return inputRows(kind, pickRows(table, onLastDay))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 2)
    .map((row) => `On ${last}, ${say(row.number(name)!, row)}.`);
}
