// Hedges an index's currencies into USD, with 5% held in cash.
import { join } from 'node:path';
import { hedge, levels } from 'index-workbench';

const data = (/** @type {string} */ name) => join(import.meta.dirname, 'data', name);

const index = await levels({
  securities: data('securities.csv'),
  prices: data('prices.csv'),
  fx: data('fx.csv'),
  dividends: data('dividends.csv'),
  events: data('events.csv'),
});

const hedged = await hedge({
  weights: data('weights.csv'),
  fx: data('fx.csv'),
  rates: data('rates.csv'),
  equity: index.levels.map(({ date, net_usd }) => ({ date, level: net_usd })),
  home: 'USD',
  from: '2024-05-31',
  to: '2024-11-29',
  cash: 0.05,
});
console.table(hedged.table('equity'), ['date', 'equity_return', 'forward_gain', 'hedged_return']);
