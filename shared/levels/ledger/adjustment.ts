import { toIso } from '../../core/calendar/day.ts';
import { refuseAt } from '../../core/input-rows.ts';
import type { Position } from '../../core/position.ts';
import {
  cashTerms,
  type CorporateEvent,
  followedBy,
  type Terms,
  termsOf,
  UNCHANGED,
  withGivenPaf,
} from '../../market/events.ts';
import type { DailyQuotes } from '../inputs/daily-quotes.ts';
import type { EquityMarketData } from '../inputs/market.ts';

/** All that adjusts one security's price on one day. */
export interface Adjustment {
  readonly position: Position;
  readonly events: readonly CorporateEvent[];
  /** Dividends that take a factor, for each share held before the events. */
  readonly cash: number;
  /** From the day's price row. */
  readonly givenPaf: number | undefined;
}

export interface Priced extends Terms {
  /** In the order of the events. */
  readonly each: readonly Terms[];
}

/** The terms at some ex price: the close, a tick, or a Sunday's price. */
export function priceAdjustment(
  { events, cash, givenPaf }: Adjustment,
  ex: number,
  cum: number,
  otherPrice: (other: Position) => number,
): Priced {
  const each: Terms[] = [];
  let combined = UNCHANGED;
  for (const event of events.toReversed()) {
    const other = event.other < 0 ? NaN : otherPrice(event.other);
    const own = termsOf(event, { ex: ex * combined.paf, cum: cum - cash, other });
    each.unshift(
      event.givenPaf === null
        ? own
        : withGivenPaf(
            { ...own, offsetShares: Number.isNaN(own.offsetShares) ? event.givenPaf : own.offsetShares },
            event.givenPaf,
          ),
    );
    combined = followedBy(each[0]!, combined);
  }
  if (cash !== 0) combined = followedBy(cashTerms(cash, ex * combined.paf), combined);
  return { ...(givenPaf === undefined ? combined : withGivenPaf(combined, givenPaf)), each };
}

export function priceAtClose(
  adjustment: Adjustment,
  quotes: DailyQuotes,
  { securities }: EquityMarketData,
): Priced {
  const { position, events } = adjustment;
  const priced = priceAdjustment(adjustment, quotes.price[position]!, quotes.cum(position), (other) =>
    quotes.priceIn(other, position),
  );
  const failed = events.find((_, i) => !(priced.each[i]!.paf >= 0));
  if (failed && adjustment.givenPaf === undefined) {
    const isUnpriced = failed.other >= 0 && Number.isNaN(quotes.priceIn(failed.other, position));
    const cause = isUnpriced
      ? `${securities[failed.other]!.id} has no price or exchange rate on or before ${toIso(quotes.day)}, so this event cannot be valued.`
      : `These terms leave ${securities[position]!.id} with a negative value on ${toIso(quotes.day)}.`;
    refuseAt('events', failed.index, isUnpriced ? 'other_id' : 'cash', cause);
  }
  return priced;
}

/** The theoretical ex price: the one at which a holder is as well off as at yesterday's close. */
export function preOpenPrice(
  adjustment: Adjustment,
  cum: number,
  otherPrice: (other: Position) => number,
): number {
  const worth = (ex: number): number => ex * priceAdjustment(adjustment, ex, cum, otherPrice).paf;
  if (Math.abs(worth(cum) / cum - 1) < 1e-14 || worth(cum) === worth(cum / 2)) return cum;
  // Worth rises with the price, in straight pieces that depend on the kinds of event, so bisect.
  let [low, high] = [0, cum * 1e9];
  for (let i = 0; i < 120; i++) {
    const middle = (low + high) / 2;
    if (worth(middle) < cum) low = middle;
    else high = middle;
  }
  return high;
}
