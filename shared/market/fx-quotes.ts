import type { BusinessDays } from '../core/calendar/business-days.ts';
import type { Day } from '../core/calendar/day.ts';
import { daysOf, lastAtOrBefore, type Series, seriesOf, trim } from '../core/calendar/series.ts';
import { groupRows } from '../core/math/groups.ts';
import { findColumn, getColumn, type Table, textsOf } from '../core/table.ts';

export const TENORS = {
  spot: 'Spot',
  forward_1w: 'One-week forward',
  forward_1m: 'One-month forward',
} as const;

export type Tenor = keyof typeof TENORS;

/** One currency's quotes as they were given: units of it for 1 USD. */
export type CurrencyQuotes = Readonly<Record<Tenor | 'ici', Series>>;

export type Quotes = Readonly<Record<string, CurrencyQuotes>>;

/** The quotes of an fx table, or only its spots. Those dated on a weekend or holiday are not closing rates, and are ignored. */
export function quotesOf(fx: Table | undefined, calendar: BusinessDays, spotsOnly = false): Quotes {
  if (!fx) return {};
  const days = daysOf(fx);
  return Object.fromEntries(
    [...groupRows(textsOf(getColumn(fx, 'currency')))].map(([currency, rows]) => {
      const open = rows.filter((row) => calendar.includes(days[row]!));
      const series = (name: string, from = open): Series =>
        seriesOf(days, findColumn(fx, name)?.values ?? [], from);
      return [
        currency,
        {
          spot: series('spot'),
          forward_1w: series('forward_1w', spotsOnly ? [] : open),
          forward_1m: series('forward_1m', spotsOnly ? [] : open),
          ici: series('ici', rows),
        },
      ];
    }),
  );
}

/** Only what can bear on those currencies over that span, which is what a saved run keeps. */
export function trimQuotes(quotes: Quotes, currencies: ReadonlySet<string>, first: Day, last: Day): Quotes {
  const trimmed = Object.entries(quotes)
    .filter(([currency]) => currencies.has(currency))
    .map(([currency, { spot, forward_1w, forward_1m, ici }]): [string, CurrencyQuotes] => {
      const [week, month] = [trim(forward_1w, first, last), trim(forward_1m, first, last)];
      // A carried premium needs the spot of its own day.
      const start = Math.min(first, week.days[0] ?? first, month.days[0] ?? first);
      const spots = trim(spot, start, last);
      return [
        currency,
        { spot: spots, forward_1w: week, forward_1m: month, ici: trim(ici, spots.days[0] ?? start, last) },
      ];
    });
  return Object.fromEntries(trimmed);
}

/** The internal currency index: how many of the oldest unit make one of that day's. 1 until one is given. */
export function iciOn({ days, values }: Series, day: Day): number {
  const at = lastAtOrBefore(days, day);
  return at < 0 ? 1 : values[at]!;
}
