/** The formulas of MSCI FX Hedge Indexes and Global Currency Indexes, sections 2.4, 2.6 and 3.4.2. */
import { Decimal, ONE } from '../core/math/decimal.ts';
import type { Tenor } from '../market/fx-quotes.ts';

/** The stretch of the forward curve on which the odd days fall. */
export interface Segment {
  readonly near: Tenor;
  readonly far: Tenor;
  /** Days from the near tenor to the month's end, and to the far tenor. */
  readonly days: number;
  readonly length: number;
  readonly fraction: Decimal;
}

/** The odd days run from today, not counted, to the month's last business day. */
export function segmentFor(oddDays: number, daysInMonth: number): Segment {
  const [near, far, days, length] =
    oddDays > 7
      ? (['forward_1w', 'forward_1m', oddDays - 7, daysInMonth - 7] as const)
      : (['spot', 'forward_1w', oddDays, 7] as const);
  return { near, far, days, length, fraction: new Decimal(days).div(length) };
}

/** On the month's last business day this is the spot, and no forward is asked for. */
export function oddDaysForward(
  { near, far, days, fraction }: Segment,
  quote: (tenor: Tenor) => Decimal,
): Decimal {
  const start = quote(near);
  return days === 0 ? start : start.plus(quote(far).minus(start).times(fraction));
}

/** What 1 grows to at simple interest, actual/360. */
const accrual = (rate: Decimal, days: number): Decimal => rate.times(days).div(360).plus(1);

export const discountFactor = (rate: Decimal, oddDays: number): Decimal => ONE.div(accrual(rate, oddDays));

/** Spot and forward are home units for one foreign unit, and the days run from one rebalancing to the next. */
export function impliedForeignRate(
  spot: Decimal,
  forward: Decimal,
  homeRate: Decimal,
  days: number,
): Decimal {
  return spot.div(forward).times(accrual(homeRate, days)).minus(1).times(360).div(days);
}
