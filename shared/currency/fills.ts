import { toIso } from '../core/calendar/day.ts';
import { count, listOf } from '../core/format.ts';
import { type Table, tabulate } from '../core/table.ts';
import { TENORS } from '../market/fx-quotes.ts';
import type { Fill } from './market.ts';

export const quoteLabel = ({ quote }: Pick<Fill, 'quote'>): string =>
  quote === 'deposit_rate' ? 'Deposit rate' : TENORS[quote];

export function describeFill({ quote, from }: Fill): string {
  if (from === null) return 'Spot plus the one-month premium × 7 / days in the month, until one is quoted';
  return quote.startsWith('forward')
    ? `The day's spot plus the premium of ${toIso(from)}`
    : `Carried from ${toIso(from)}`;
}

export function fillTable(fills: readonly Fill[]): Table {
  return tabulate(fills, [
    ['date', 'Date', 'date', ({ day }) => toIso(day)],
    ['currency', 'Currency', 'text', ({ currency }) => currency],
    ['quote', 'Quote', 'text', quoteLabel],
    ['value', 'Value used', 'number', ({ value }) => value],
    ['method', 'How', 'text', describeFill],
  ]);
}

/** Longer than any run of holidays: the data has probably ended. */
const STALE_DAYS = 10;

export function fillWarnings(fills: readonly Fill[], whereListed = 'The table of fills lists'): string[] {
  const currencies = (list: readonly Fill[]): string =>
    listOf([...new Set(list.map(({ currency }) => currency))].sort(), 30);
  const estimated = fills.filter(({ from }) => from === null);
  const carried = fills.filter(({ from }) => from !== null);
  const stale = carried.filter(({ day, from }) => day - from! > STALE_DAYS);
  const warnings: string[] = [];
  if (estimated.length > 0) {
    warnings.push(
      `There is no one-week forward for ${currencies(estimated)}. It is taken as spot plus the one-month premium × 7 / days in the month.`,
    );
  }
  if (carried.length > 0) {
    warnings.push(
      `${count(carried.length, 'missing quote was', 'missing quotes were')} filled from earlier days, for ${currencies(carried)}. ${whereListed} each.`,
    );
  }
  if (stale.length > 0) {
    const oldest = stale.reduce((a, b) => (b.day - b.from! > a.day - a.from! ? b : a));
    warnings.push(
      `Quotes for ${currencies(stale)} were carried for more than ${STALE_DAYS} days. The longest is the ${oldest.currency} ${quoteLabel(oldest).toLowerCase()} of ${toIso(oldest.from!)}, still in use on ${toIso(oldest.day)}.`,
    );
  }
  return warnings;
}
