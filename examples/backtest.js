// Carries an equal-weighted index through a folder of dated universes.
import { join } from 'node:path';
import { backtest } from 'index-workbench';

const data = (/** @type {string} */ name) => join(import.meta.dirname, 'data', name);

const { levels, reviews } = await backtest({
  methodology: 'equal-weight',
  universe: data('universes'),
  securities: data('securities.csv'),
  prices: data('prices.csv'),
  fx: data('fx.csv'),
  dividends: data('dividends.csv'),
  events: data('events.csv'),
  parameters: { 'schedule.months': ['5', '11'], 'schedule.day': 'last' },
});

for (const { date, constituents } of reviews) console.log(`${date}: ${constituents.length} constituents`);
console.table(levels.slice(-1), ['date', 'net_usd', 'parent_net_usd']);
