/** Appendix II, steps 1 and 2: each security's traded value and market value, month by month. */
import { type Day, FRIDAY, monthStart, SUNDAY, toIso, weekdayOf } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { refuseAt } from '../../core/input-rows.ts';
import type { Position } from '../../core/position.ts';
import type { Security } from '../../market/security-list.ts';
import type { EquityMarketData } from '../inputs/market.ts';
import { eachDay, HOLDS_NOTHING, Ledger } from '../ledger/ledger.ts';

/** One security's month, in USD. */
export interface LiquidityMonth {
  /** The day from which the month counts as over. */
  readonly end: Day;
  readonly tradingDays: number;
  /** The median day's traded value times the trading days. */
  readonly tradedValue: number;
  /** At the month's end, and of the underlying security where this is another listing of one. */
  readonly fullCap: number;
  readonly floatCap: number;
}

/** The first month counts if the prices start within this many days of its first business day, as after a holiday. */
const LATE_START_DAYS = 3;

function median(values: number[]): number {
  const sorted = values.sort((a, b) => a - b);
  return sorted.length === 0 ? 0 : (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** For each security, the one that it is a further listing of, or else itself. */
export function underlyingPositions({ securities, positionOf }: EquityMarketData): Position[] {
  return securities.map(({ listingOf, index }, position) =>
    listingOf === null
      ? position
      : (positionOf(listingOf) ??
        refuseAt('securities', index, 'listing_of', `"${listingOf}" is an unknown security.`)),
  );
}

/** The days of a month on which a security traded, with the value in USD. A weekend has Friday's rate. */
function tradesIn(
  { days, ratesFor }: EquityMarketData,
  { series, currency }: Security,
  month: Day,
): { day: Day; value: number }[] {
  const { perUsd } = ratesFor(currency);
  const [start, next] = [monthStart(month), monthStart(month, 1)];
  const trades: { day: Day; value: number }[] = [];
  for (let row = lastAtOrBefore(series.days, start - 1) + 1; series.days[row]! < next; row++) {
    const [day, value] = [series.days[row]!, series.volume![row]! * series.price[row]!];
    if (value > 0) trades.push({ day, value: value / perUsd[Math.max(0, lastAtOrBefore(days, day))]! });
  }
  return trades;
}

/** The month that ends on the ledger's open day. */
function monthOf(ledger: Ledger, position: Position, underlying: Position): LiquidityMonth {
  const { market, quotes, portfolio, adjustments } = ledger;
  const security = market.securities[position]!;
  const trades = tradesIn(market, security, quotes.day);
  const values = trades.map(({ value }) => value);
  const rate = quotes.rateOf(underlying);
  if (values.some(Number.isNaN) || Number.isNaN(rate)) {
    const cause = `The FX quotes have no rate for ${security.id} in ${toIso(quotes.day).slice(0, 7)}.`;
    refuseAt('securities', security.index, 'currency', cause);
  }
  const shares = portfolio.shares[underlying]! * (adjustments.get(underlying)?.intradayShares ?? 1);
  const fullCap = (shares * quotes.price[underlying]!) / rate;
  // A market that trades from Sunday to Thursday has ended its month by the Thursday, unless a Sunday is still to come.
  const weekdays = new Set(trades.map(({ day }) => weekdayOf(day)));
  const isOverByThursday =
    weekdayOf(quotes.day) === FRIDAY &&
    weekdays.has(SUNDAY) &&
    !weekdays.has(FRIDAY) &&
    monthStart(quotes.day + 2) > quotes.day;
  return {
    end: isOverByThursday ? quotes.day - 1 : quotes.day,
    tradingDays: values.length,
    tradedValue: median(values) * values.length,
    fullCap,
    floatCap: fullCap * portfolio.inclusion[underlying]!,
  };
}

/** By position, every month since the security's first price. One without volumes has none. */
export function liquidityMonths(market: EquityMarketData): LiquidityMonth[][] {
  const { securities, calendar, days } = market;
  const underlying = underlyingPositions(market);
  const ledger = new Ledger(market, HOLDS_NOTHING);
  const { quotes } = ledger;
  const months = securities.map((): LiquidityMonth[] => []);
  const noteMonthEnd = (): void => {
    const isCovered = calendar.onOrAfter(monthStart(quotes.day)) >= days[0]! - LATE_START_DAYS;
    if (calendar.lastOfMonth(quotes.day) !== quotes.day || !isCovered) return;
    securities.forEach(({ series }, position) => {
      if (series.volume && quotes.price[position]! > 0)
        months[position]!.push(monthOf(ledger, position, underlying[position]!));
    });
  };

  for (const each = eachDay(ledger); !each.next().done;) noteMonthEnd();
  // The prices may stop a day short of a month's end, which is a holiday or a Friday that their market keeps.
  ledger.open();
  noteMonthEnd();
  return months;
}
