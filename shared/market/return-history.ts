import type { Day } from '../core/calendar/day.ts';
import { lastAtOrBefore } from '../core/calendar/series.ts';

/** Daily total returns in USD, adjusted for corporate events. It is plain data, so a worker can be sent it. */
export interface ReturnHistory {
  /** The first day with prices, which has no return. */
  readonly start: Day;
  /** The later business days on which any security has a price, in order. */
  readonly days: readonly Day[];
  /**
   * By identifier, a return for each of the days. It is NaN on a day without a price of the security's own, and its
   * next return then spans the gap. A security that the market data lacks has no entry.
   */
  readonly returns: ReadonlyMap<string, Float64Array>;
}

/** The history as it was known at the close of a day. It shares its memory with the whole. */
export function historyUpTo(history: ReturnHistory, last: Day): ReturnHistory {
  const length = lastAtOrBefore(history.days, last) + 1;
  if (length === history.days.length) return history;
  return {
    start: history.start,
    days: history.days.slice(0, length),
    returns: new Map([...history.returns].map(([id, values]) => [id, values.subarray(0, length)])),
  };
}
