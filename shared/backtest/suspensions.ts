/** Frontier Markets 100, section 3.3. Prices have no flag for a suspension, so it is told from a holiday by the others. */
import type { Day } from '../core/calendar/day.ts';
import { lastAtOrBefore } from '../core/calendar/series.ts';
import { groupRows } from '../core/math/groups.ts';
import { getColumn, textsOf } from '../core/table.ts';
import type { EquityMarketData } from '../levels/inputs/market.ts';
import type { PriceSeries } from '../market/prices.ts';
import type { Snapshot } from './schedule.ts';

/** The last days, up to a given one, on which a series has a price, latest first. */
function lastTrades({ days, price }: PriceSeries, last: Day, most: number): Day[] {
  const trades: Day[] = [];
  for (let at = lastAtOrBefore(days, last); at >= 0 && trades.length < most; at--)
    if (price[at]! > 0) trades.push(days[at]!);
  return trades;
}

/**
 * The securities of a universe that, on the day before a change takes effect, have had no price on the last so many days on which others of their
 * country had one. One that is alone in its country is set against the whole universe.
 */
export function suspendedBefore(
  market: EquityMarketData,
  { table }: Snapshot,
  effective: Day,
  days: number,
): string[] {
  const dayBefore = market.calendar.shift(effective, -1);
  const ids = textsOf(getColumn(table, 'security_id'));
  const trades = ids.map((id) => {
    const series = market.securities[market.positionOf(id) ?? -1]?.series;
    return series ? lastTrades(series, dayBefore, days) : [];
  });
  const firstOfLastDays = (among: readonly Day[][]): Day => {
    const tradingDays = new Set<Day>();
    for (const own of among) for (const day of own) tradingDays.add(day);
    return [...tradingDays].sort((a, b) => b - a)[days - 1] ?? -Infinity;
  };

  const inUniverse = firstOfLastDays(trades);
  return [...groupRows(textsOf(getColumn(table, 'country'))).values()].flatMap((rows) => {
    const first = rows.length > 1 ? firstOfLastDays(rows.map((row) => trades[row]!)) : inUniverse;
    return rows.filter((row) => trades[row]![0]! < first).map((row) => ids[row]!);
  });
}
