/** What a trade list needs to know about each security, in USD. */
import type { Day } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { findColumn, getColumn, textsOf } from '../../core/table.ts';
import type { EquityMarketData } from '../../levels/inputs/market.ts';
import { eachDay, Ledger } from '../../levels/ledger/ledger.ts';
import type { PriceSeries } from '../../market/prices.ts';
import type { Review } from '../../review/trace.ts';

/** NaN where a figure is not known. */
export interface TradeQuote {
  readonly price: number;
  /** What the market trades in a day. */
  readonly dailyValue: number;
  readonly floatValue: number;
}

type TradeQuotes = (id: string) => TradeQuote;

const UNKNOWN: TradeQuote = { price: NaN, dailyValue: NaN, floatValue: NaN };

/** About three months. */
const VOLUME_DAYS = 91;

/** The median over the days that give a volume, in the currency of the prices. */
function medianTradedValue({ days, price, volume }: PriceSeries, last: Day): number {
  const [start, end] = [lastAtOrBefore(days, last - VOLUME_DAYS) + 1, lastAtOrBefore(days, last) + 1];
  const values = price
    .slice(start, end)
    .map((close, i) => close * (volume?.[start + i] ?? NaN))
    .filter((value) => value >= 0)
    .sort();
  return (values[(values.length - 1) >> 1]! + values[values.length >> 1]!) / 2;
}

/** At the last close on or before the day. */
export function quotesFromMarket(market: EquityMarketData, day: Day): TradeQuotes {
  if (day < market.days[0]!) return () => UNKNOWN;
  // The ledger holds nothing. It is there to carry prices, rates and share counts through the events.
  const ledger = new Ledger(market, {
    follow: 'events',
    keepsEverySpinOff: false,
    targetAt: () => undefined,
  });
  for (const days = eachDay(ledger, lastAtOrBefore(market.days, day)); !days.next().done;);
  const { portfolio, quotes } = ledger;
  return (id) => {
    const position = market.positionOf(id);
    if (position === undefined) return UNKNOWN;
    const price = portfolio.valueOf(position, 1);
    return {
      price,
      dailyValue:
        medianTradedValue(market.securities[position]!.series, quotes.day) / quotes.rateOf(position),
      floatValue: price * portfolio.shares[position]! * portfolio.inclusion[position]!,
    };
  };
}

/** From the universe's own columns: a USD fund's prices, or else `price` for a security in USD, and `volume`. */
export function quotesFromColumns({ securities, imported = [] }: Review): TradeQuotes {
  const rowOf = new Map(textsOf(getColumn(securities, 'security_id')).map((id, row) => [id, row]));
  const currencies = getColumn(securities, 'currency').values;
  const numberAt = (name: string, row: number): number =>
    Number(findColumn(imported, name)?.values[row] ?? NaN);
  // A holdings file does not name the fund's currency, but its rate for that currency is 1.
  const isUsdFund = currencies.some((currency, row) => currency === 'USD' && numberAt('fx_rate', row) === 1);
  return (id) => {
    const row = rowOf.get(id) ?? -1;
    const price = isUsdFund
      ? numberAt('fund_price', row)
      : currencies[row] === 'USD'
        ? numberAt('price', row)
        : NaN;
    return { ...UNKNOWN, price, dailyValue: price * numberAt('volume', row) };
  };
}
