/** The figures of one trade of a fund. */
import type { Measure } from '../../analytics/measure.ts';
import { daysToTrade, fundSizeAtDays, fundSizeAtOwnership } from '../../analytics/trading.ts';
import { decimal, exact, exactPercent, percent } from '../../core/format.ts';
import { known, type Measures } from './measure-tables.ts';
import { changeOf, isTraded, type WeightChange } from './trade-list.ts';
import type { TradeQuote } from './trade-quotes.ts';

export type Trade = WeightChange & TradeQuote;

type Fund = Readonly<Record<'fund' | 'participation' | 'days' | 'ownership', number>>;

export const money = (value: number): string => decimal(value, 0);

const NO_PRICE = 'It has no price in USD. Give the review its securities, prices and FX quotes.';

export function tradeMeasures({ fund, participation }: Fund): Measures<Trade> {
  const valueOf = (trade: Trade): number => fund * changeOf(trade);
  return {
    value: {
      label: 'Value, USD',
      format: 'integer',
      formula: 'fund size × (new weight − current weight)',
      of: valueOf,
      numbers: ({ before, after }) => `${money(fund)} × (${percent(after, 5)} − ${percent(before, 5)})`,
    },
    shares: {
      label: 'Shares',
      format: 'integer',
      formula: 'value / price in USD, to the nearest share',
      of: (trade) => known(Math.round(valueOf(trade) / trade.price) + 0),
      numbers: (trade) => `${money(valueOf(trade))} / ${decimal(trade.price, 4)}`,
      whyEmpty: () => NO_PRICE,
    },
    days: {
      label: 'Days to trade',
      format: 'multiple',
      formula: '|value| / (share of daily volume × median value traded in a day)',
      of: (trade) => known(daysToTrade(valueOf(trade), trade.dailyValue, participation)),
      numbers: (trade) =>
        `${money(Math.abs(valueOf(trade)))} / (${exactPercent(participation)} × ${money(trade.dailyValue)})`,
      whyEmpty: ({ dailyValue }) =>
        dailyValue === 0 ? 'It does not trade on most days.' : 'Its prices give no volumes.',
    },
    ownership: {
      label: 'Share of the float',
      format: 'weight',
      formula: 'fund size × new weight / value of the free float',
      of: ({ after, floatValue }) => known((fund * after) / floatValue),
      numbers: ({ after, floatValue }) => `${money(fund)} × ${percent(after, 5)} / ${money(floatValue)}`,
      whyEmpty: () => NO_PRICE,
    },
  };
}

/** The fund size at which a security reaches each limit. */
export function capacityMeasures({
  participation,
  days,
  ownership,
}: Fund): Record<'fund_at_days' | 'fund_at_ownership', Measure<Trade>> {
  return {
    fund_at_days: {
      label: 'Fund at the limit of days',
      format: 'integer',
      formula: 'most days × share of daily volume × median value traded in a day / |change in weight|',
      of: (trade) =>
        isTraded(trade)
          ? known(fundSizeAtDays(changeOf(trade), trade.dailyValue, participation, days))
          : null,
      numbers: (trade) =>
        `${exact(days)} × ${exactPercent(participation)} × ${money(trade.dailyValue)} / ${percent(Math.abs(changeOf(trade)), 5)}`,
      whyEmpty: (trade) => (isTraded(trade) ? 'Its prices give no volumes.' : 'It is not traded.'),
    },
    fund_at_ownership: {
      label: 'Fund at the limit of the float',
      format: 'integer',
      formula: 'most of the float × value of the free float / new weight',
      of: ({ after, floatValue }) =>
        floatValue > 0 ? known(fundSizeAtOwnership(after, floatValue, ownership)) : null,
      numbers: ({ after, floatValue }) =>
        `${exactPercent(ownership)} × ${money(floatValue)} / ${percent(after, 5)}`,
      whyEmpty: ({ after }) => (after > 0 ? NO_PRICE : 'It is no longer held.'),
    },
  };
}
