/** The months of a currency index, each with its dates and its weights. */
import type { BusinessDays } from '../core/calendar/business-days.ts';
import { type Day, toIso } from '../core/calendar/day.ts';
import { daysOf } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { decimal, listOf } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import { groupRows } from '../core/math/groups.ts';
import { sum } from '../core/math/sum.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../core/table.ts';
import { exclusionDays, type IndexSettings } from './settings.ts';

export interface Holding {
  readonly currency: string;
  /** As given. The engine divides by the month's total, which rescales for rounding and for exclusions. */
  readonly weight: number;
}

export interface Month {
  /** M−2, which sets the weights and notionals. */
  readonly weightDay: Day;
  /** M−1, when the forwards are sold. */
  readonly rollDay: Day;
  /** The month's last business day, even where the index stops before it. */
  readonly endDay: Day;
  /** The date of the weights in use. */
  readonly weightsDated: Day;
  readonly holdings: readonly Holding[];
  /** The part of the given weights that is in excluded currencies. It is absent where none is excluded. */
  readonly excludedShare?: number;
}

/** Weights published to a few decimals may miss 1 by this much. */
export const WEIGHT_ALLOWANCE = 0.01;

export interface Basket {
  readonly day: Day;
  readonly holdings: readonly Holding[];
}

export function basketsOf(weights: Table): Basket[] {
  const days = daysOf(weights);
  const currencies = textsOf(getColumn(weights, 'currency'));
  const values = numbersOf(getColumn(weights, 'weight'));
  return [...groupRows(textsOf(getColumn(weights, 'date'))).values()].map((rows) => ({
    day: days[rows[0]!]!,
    holdings: rows
      .map((row) => ({ currency: currencies[row]!, weight: values[row]! }))
      .filter(({ weight }) => weight > 0)
      .sort((a, b) => compareText(a.currency, b.currency)),
  }));
}

export const totalOf = (holdings: readonly Holding[]): number => sum(holdings.map(({ weight }) => weight));

export function describeTotal({ day, holdings }: Basket): string {
  const currencies =
    listOf(
      holdings.map(({ currency }) => currency),
      30,
    ) || 'no currency';
  return `The weights of ${toIso(day)} (${currencies}) sum to ${decimal(totalOf(holdings), 6, 0)}, and should sum to 1.`;
}

export interface Span {
  /** A month's last business day. */
  readonly start: Day;
  readonly end: Day;
}

export function monthEndOnOrAfter(calendar: BusinessDays, day: Day): Day {
  return calendar.lastOfMonth(day, calendar.lastOfMonth(day) < day ? 1 : 0);
}

/** The weights that a month uses: the latest that are dated on or before its M−2. */
function basketFor(baskets: readonly Basket[], weightDay: Day, firstDay: Day): Basket {
  const basket = baskets.findLast(({ day }) => day <= weightDay);
  if (!basket) {
    throw new InputError(
      `There are no weights dated on or before ${toIso(weightDay)}, two business days before the month from ${toIso(firstDay)}. The first are of ${toIso(baskets[0]!.day)}.`,
    );
  }
  if (missOf(basket) > WEIGHT_ALLOWANCE + 1e-9) throw new InputError(describeTotal(basket));
  return basket;
}

/** By how much the weights miss a sum of 1. */
export const missOf = ({ holdings }: Basket): number => Math.abs(totalOf(holdings) - 1);

export function scheduleMonths(
  baskets: readonly Basket[],
  { start, end }: Span,
  { exclude }: IndexSettings,
  calendar: BusinessDays,
): Month[] {
  const excludedFrom = exclusionDays(exclude);
  const months: Month[] = [];
  for (let rollDay = start; calendar.shift(rollDay, 1) <= end;) {
    const firstDay = calendar.shift(rollDay, 1);
    const [weightDay, endDay] = [calendar.shift(rollDay, -1), calendar.lastOfMonth(firstDay)];
    const basket = basketFor(baskets, weightDay, firstDay);
    const holdings = basket.holdings.filter(
      ({ currency }) => (excludedFrom.get(currency) ?? Infinity) > firstDay,
    );
    if (holdings.length === 0)
      throw new InputError(`Every currency is excluded in the month from ${toIso(firstDay)}.`);
    const excludedShare = 1 - totalOf(holdings) / totalOf(basket.holdings);
    months.push({
      weightDay,
      rollDay,
      endDay,
      weightsDated: basket.day,
      holdings,
      ...(excludedShare > 0 && { excludedShare }),
    });
    rollDay = endDay;
  }
  return months;
}
