/** Appendix II: the annualized traded value ratio. */
import { type Day, toIso } from '../../core/calendar/day.ts';
import { groupRows, range } from '../../core/math/groups.ts';
import { sum } from '../../core/math/sum.ts';
import { type Table, tabulate } from '../../core/table.ts';
import type { EquityMarketData } from '../inputs/market.ts';
import { type LiquidityMonth, liquidityMonths, underlyingPositions } from './months.ts';

interface Liquidity {
  readonly months: number;
  /** Null with fewer than twelve months. */
  readonly atvr: number | null;
  readonly domesticAtvr: number | null;
  readonly annualTradedValue: number | null;
  /** Over all listings, each on its last 12, 6, 3 or 1 months. */
  readonly aggregatedAtvr: number | null;
  readonly aggregatedDomesticAtvr: number | null;
  readonly aggregatedTradedValue: number | null;
}

/** By position, from the months that had ended by that day. */
function liquidityOn(
  market: EquityMarketData,
  months: readonly (readonly LiquidityMonth[])[],
  day: Day,
): Liquidity[] {
  const underlying = underlyingPositions(market);
  const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const own = months.map((all, position) => {
    const past = all.filter(({ end }) => end <= day);
    const length = [12, 6, 3, 1].find((n) => past.length >= n) ?? 0;
    const yearly = (of: (month: LiquidityMonth) => number): number =>
      (sum(past.slice(past.length - length).map(of)) * 12) / length;
    const factor = market.securities[underlying[position]!]!.domesticFactor ?? NaN;
    return {
      months: Math.min(12, past.length),
      atvr: yearly(({ tradedValue, floatCap }) => tradedValue / floatCap),
      domestic: yearly(({ tradedValue, fullCap }) => tradedValue / (fullCap * factor)),
      value: yearly(({ tradedValue }) => tradedValue),
    };
  });
  const listings = groupRows(
    underlying.map(String),
    range(own.length).filter((position) => own[position]!.months > 0),
  );

  return own.map(({ months: n, atvr, domestic, value }, position) => {
    const linked = listings.get(String(underlying[position]!))?.map((each) => own[each]!) ?? [];
    const total = (name: 'atvr' | 'domestic' | 'value'): number | null =>
      linked.length > 0 ? known(sum(linked.map((each) => each[name]))) : null;
    const whole = (figure: number): number | null => (n === 12 ? known(figure) : null);
    return {
      months: n,
      atvr: whole(atvr),
      domesticAtvr: whole(domestic),
      annualTradedValue: whole(value),
      aggregatedAtvr: total('atvr'),
      aggregatedDomesticAtvr: total('domestic'),
      aggregatedTradedValue: total('value'),
    };
  });
}

/** For a review's screen: each security's aggregated ATVR as it was known on any day. */
export function liquidityReader(market: EquityMarketData): (day: Day) => Table {
  const months = liquidityMonths(market);
  return (day) =>
    tabulate(
      [...liquidityOn(market, months, day).entries()],
      [
        ['security_id', 'Security', 'text', ([position]) => market.securities[position]!.id],
        ['atvr', 'ATVR', 'percent', ([, { aggregatedAtvr }]) => aggregatedAtvr],
      ],
    );
}

export function liquidityTables(market: EquityMarketData, day: Day): { securities: Table; months: Table } {
  const months = liquidityMonths(market);
  const rows = liquidityOn(market, months, day)
    .map((each, position) => ({ ...each, ...market.securities[position]! }))
    .filter(({ index }) => index >= 0);
  const recent = months.flatMap((all, position) =>
    all
      .filter(({ end }) => end <= day)
      .slice(-12)
      .map((month) => ({ ...month, id: market.securities[position]!.id })),
  );
  return {
    securities: tabulate(rows, [
      ['security_id', 'Security', 'text', ({ id }) => id],
      ['atvr', 'ATVR', 'percent', ({ atvr }) => atvr],
      ['aggregated_atvr', 'Aggregated ATVR', 'percent', ({ aggregatedAtvr }) => aggregatedAtvr],
      [
        'annual_traded_value',
        'Annual traded value, USD',
        'integer',
        ({ annualTradedValue }) => annualTradedValue,
      ],
      [
        'aggregated_traded_value',
        'Aggregated traded value, USD',
        'integer',
        ({ aggregatedTradedValue }) => aggregatedTradedValue,
      ],
      ['domestic_atvr', 'ATVR on the DIF', 'percent', ({ domesticAtvr }) => domesticAtvr],
      [
        'aggregated_domestic_atvr',
        'Aggregated, on the DIF',
        'percent',
        ({ aggregatedDomesticAtvr }) => aggregatedDomesticAtvr,
      ],
      ['months', 'Months', 'integer', ({ months: n }) => n],
      ['listing_of', 'Listing of', 'text', ({ listingOf }) => listingOf],
    ]),
    months: tabulate(recent, [
      ['security_id', 'Security', 'text', ({ id }) => id],
      ['month', 'Month', 'text', ({ end }) => toIso(end).slice(0, 7)],
      ['trading_days', 'Trading days', 'integer', ({ tradingDays }) => tradingDays],
      ['traded_value', 'Median traded value × days, USD', 'integer', ({ tradedValue }) => tradedValue],
      ['float_cap', 'Float cap, USD', 'integer', ({ floatCap }) => (floatCap > 0 ? floatCap : null)],
      [
        'mtvr',
        'Monthly ratio',
        'percent',
        ({ tradedValue, floatCap }) => (floatCap > 0 ? tradedValue / floatCap : null),
      ],
    ]),
  };
}
