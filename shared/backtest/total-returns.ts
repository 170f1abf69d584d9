import type { Day } from '../core/calendar/day.ts';
import { remembered } from '../core/remembered.ts';
import type { EquityMarketData } from '../levels/inputs/market.ts';
import { eachDay, HOLDS_NOTHING, Ledger } from '../levels/ledger/ledger.ts';
import { historyUpTo, type ReturnHistory } from '../market/return-history.ts';

/** Each security's daily gross return in USD, by the same factors and dividends as the index's levels. */
function totalReturns(market: EquityMarketData): ReturnHistory {
  const ledger = new Ledger(market, HOLDS_NOTHING);
  const { quotes, paf } = ledger;
  const returns = market.securities.map(() => new Float64Array(market.days.length).fill(NaN));
  const lastClose = quotes.price.map((price, position) => price / quotes.rateOf(position));
  const dividends = new Float64Array(returns.length);
  const days: Day[] = [];

  for (const t of eachDay(ledger)) {
    if (!quotes.tradedAt.includes(t)) continue;
    dividends.fill(0);
    for (const { dividend, gross, perShareHeld } of ledger.payouts)
      dividends[dividend.position]! += gross * perShareHeld;
    for (let position = 0; position < returns.length; position++) {
      // A merger or delisting pays the holder whether or not the security trades on that day.
      if (!quotes.hasTraded(position) && paf[position] === 1 && dividends[position] === 0) continue;
      const price = quotes.price[position]!;
      const rate = quotes.rateOf(position);
      returns[position]![days.length] =
        (price * paf[position]! + dividends[position]!) / rate / lastClose[position]! - 1;
      lastClose[position] = price / rate;
    }
    days.push(quotes.day);
  }
  return {
    start: market.days[0]!,
    days,
    returns: new Map(
      market.securities.map(({ id }, position) => [id, returns[position]!.subarray(0, days.length)]),
    ),
  };
}

/** A market never changes, so its returns are calculated once, when they are first asked for. */
const returnsOf = remembered((market: EquityMarketData) => ({
  whole: totalReturns(market),
  byDay: new Map<Day, ReturnHistory>(),
}));

/** The returns that were known at a day's close. The same market and day always give the same object. */
export function historyAt(market: EquityMarketData, day: Day): ReturnHistory {
  const known = returnsOf(market);
  if (!known.byDay.has(day)) known.byDay.set(day, historyUpTo(known.whole, day));
  return known.byDay.get(day)!;
}
