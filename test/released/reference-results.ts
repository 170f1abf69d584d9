import { join } from 'node:path';
import * as library from '../../src-main/engine.ts';

const data = (name) => join(import.meta.dirname, '../../examples/data', name);
const columns = (records, ...names) => records.flatMap((record) => names.map((name) => record[name]));

const VARIANTS = ['price_usd', 'price_local', 'gross_usd', 'gross_local', 'net_usd', 'net_local'];
const CURRENCIES = {
  weights: data('weights.csv'),
  fx: data('fx.csv'),
  rates: data('rates.csv'),
  home: 'USD',
};

/** The examples' market, with several kinds of dividend and event, some of them on one day. */
const MARKET = {
  securities: data('securities.csv'),
  prices: data('prices.csv'),
  fx: data('fx.csv'),
  dividends: [
    { ex_date: '2024-07-01', security_id: 'A', amount: 1 },
    { ex_date: '2024-08-01', security_id: 'B', amount: 4, kind: 'special' },
    { ex_date: '2024-09-02', security_id: 'C', amount: 0.5, currency: 'USD' },
  ],
  events: [
    { ex_date: '2024-08-01', security_id: 'B', kind: 'split', old_shares: 1, new_shares: 2 },
    { ex_date: '2024-09-02', security_id: 'C', kind: 'rights', old_shares: 5, new_shares: 1, price: 30 },
    { ex_date: '2024-10-01', security_id: 'D', kind: 'stock_dividend', old_shares: 20, new_shares: 1 },
    { ex_date: '2024-12-09', security_id: 'A', kind: 'merger', old_shares: 1, new_shares: 2, other_id: 'B' },
  ],
};

const FRONTIER_UNIVERSE = Array.from({ length: 130 }, (_, i) => ({
  security_id: `F${i}`,
  country: ['VN', 'VN', 'VN', 'KE', 'KE', 'MA', 'RO', 'KW', 'BD'][i % 9],
  sector: 'Financials',
  float_cap: 1000 / (i + 3),
  atvr: i % 11 === 10 ? 0.05 : 0.4,
  low_foreign_room: false,
  first_trade_date: '2010-01-04',
}));

/** By name, the numbers of a result of each engine, on inputs that never change. */
export async function referenceResults() {
  const review = (methodology, month, more = {}) =>
    library.review({
      methodology,
      universe: data(`universe-${month}.csv`),
      fundamentals: data(`fundamentals-${month}.csv`),
      ...more,
    });
  const weights = async (result) => columns((await result).securities, 'weight');
  const first = await review('em-value-factor-select', 'may');
  const { levels } = await library.levels(MARKET);
  const equity = levels.map(({ date, net_usd }) => ({ date, level: net_usd }));
  const backtest = await library.backtest({
    methodology: 'equal-weight',
    universe: data('universes'),
    ...MARKET,
    parameters: { 'schedule.months': ['5', '11'] },
  });
  const optimized = await library.review({
    methodology: {
      name: 'Least tracking error',
      steps: [
        { id: 'parent', type: 'parent' },
        {
          id: 'optimize',
          type: 'optimize',
          parameters: { objective: 'min_tracking_error', security_max: 0.35 },
        },
      ],
    },
    universe: data('universes/2024-11-13.csv'),
    date: '2024-11-13',
    parameters: { 'risk.model': 'ledoit-wolf', 'risk.days': 120 },
    ...MARKET,
  });
  return {
    'first value review': columns(first.securities, 'value_score', 'quality_score', 'weight'),
    'second value review': await weights(
      review('em-value-factor-select', 'november', { current: first.constituents }),
    ),
    'frontier review': await weights(
      library.review({ methodology: 'frontier-100', universe: FRONTIER_UNIVERSE, date: '2024-05-31' }),
    ),
    'quality tilt': await weights(review('quality-tilt', 'may')),
    '10/40 capping': await weights(review('capped-10-40', 'may')),
    'optimized review': await weights(optimized),
    levels: columns(levels, ...VARIANTS),
    backtest: columns(backtest.levels, ...VARIANTS, 'parent_net_usd'),
    statistics: columns(
      (await library.statistics({ levels: equity, rates: CURRENCIES.rates })).windows,
      'return',
      'volatility',
      'sharpe',
    ),
    hedge: columns(
      (await library.hedge({ ...CURRENCIES, cash: 0.05, equity })).levels,
      'level',
      'hedged_equity',
    ),
    'currency index': columns((await library.currencyIndex(CURRENCIES)).levels, 'level'),
    conversion: columns(
      (await library.convert({ levels: equity, fx: CURRENCIES.fx, currency: 'BRL' })).levels,
      'level',
    ),
  };
}
