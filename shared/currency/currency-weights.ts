import { BusinessDays } from '../core/calendar/business-days.ts';
import { type IsoDate, toDay, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { listOf, securities } from '../core/format.ts';
import { groupRows, range } from '../core/math/groups.ts';
import { sumAt } from '../core/math/sum.ts';
import { currencyOf, mainUnit } from '../core/reference/currencies.ts';
import { findColumn, getColumn, numbersOf, type Table, tabulate, textsOf } from '../core/table.ts';

/** The hedge weighs by the currency of quotation (section 2.2.3), and the currency index by country (3.2.3). */
export const WEIGHT_BASES = {
  currency: 'By quote currency, for the hedge',
  country: 'By country, for the currency index',
} as const;

export type WeightBasis = keyof typeof WEIGHT_BASES;

export interface Composition {
  readonly date: IsoDate;
  /** With security_id, country and currency. */
  readonly securities: Table;
  /** By row of the securities: weights, or sizes in any one unit. */
  readonly sizes: Table[number];
}

/**
 * A table of currency weights with one date for each composition. The weights of M−2 are to reflect the
 * changes made at the month's last close, so a composition of that last business day is dated a day earlier.
 * The holidays must be those of the hedge, since they decide which day is M−2.
 */
export function currencyWeights(
  compositions: readonly Composition[],
  basis: WeightBasis,
  holidays: readonly IsoDate[] = [],
): Table {
  const calendar = new BusinessDays(holidays);
  const rows = compositions.flatMap(({ date, securities: table, sizes }) => {
    const values = numbersOf(sizes);
    const held = range(values.length).filter((row) => values[row]! > 0);
    const given = findColumn(table, basis)?.values;
    const currencies = range(values.length).map((row) => {
      const key = String(given?.[row] ?? '');
      return basis === 'country' ? (currencyOf(key) ?? '') : mainUnit(key).currency;
    });
    const groups = groupRows(currencies, held);
    const lacking = groups.get('');
    if (lacking) {
      const ids = textsOf(getColumn(table, 'security_id'));
      const advice =
        basis === 'currency' ? ' Add a currency column to the universe, or weigh by country.' : '';
      throw new InputError(
        `No currency is known for ${securities(lacking.length)} on ${date}: ${listOf(lacking.map((row) => ids[row]!))}.${advice}`,
      );
    }
    const monthEnd = calendar.lastOfMonth(toDay(date));
    const dated = toDay(date) >= monthEnd ? toIso(calendar.shift(monthEnd, -1)) : date;
    const total = sumAt(values, held);
    return [...groups].map(([currency, members]) => ({
      dated,
      currency,
      weight: sumAt(values, members) / total,
    }));
  });
  return tabulate(rows, [
    ['date', 'Date', 'date', ({ dated }) => dated],
    ['currency', 'Currency', 'text', ({ currency }) => currency],
    ['weight', 'Weight', 'weight', ({ weight }) => weight],
  ]);
}
