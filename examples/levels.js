// Calculates an index's levels, and then the return and risk of its net series.
import { join } from 'node:path';
import { levels, statistics } from 'index-workbench';

const data = (/** @type {string} */ name) => join(import.meta.dirname, 'data', name);

const index = await levels({
  securities: data('securities.csv'),
  prices: data('prices.csv'),
  fx: data('fx.csv'),
  dividends: data('dividends.csv'),
  events: data('events.csv'),
  baseValue: 1000,
});
console.table(index.levels.slice(-3), ['date', 'price_usd', 'gross_usd', 'net_usd']);

const { windows } = await statistics({
  levels: index.levels.map(({ date, net_usd }) => ({ date, level: net_usd })),
  rates: data('rates.csv'),
});
console.table(windows, ['window', 'return', 'volatility', 'sharpe']);
