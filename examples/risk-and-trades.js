// Asks three questions of a capped index: its risk, a fund's trades into it, and what other caps would do.
import { join } from 'node:path';
import { risk, sweep, trades } from 'index-workbench';

const data = (/** @type {string} */ name) => join(import.meta.dirname, 'data', name);

const capped = {
  methodology: {
    id: 'capped',
    name: 'Capped',
    book: '',
    steps: [
      { id: 'parent', type: 'parent' },
      { id: 'cap', type: 'group_cap', parameters: { by: 'security_id', max: 0.35 } },
    ],
  },
  universe: data('universes/2024-11-13.csv'),
  current: ['A', 'B', 'C', 'D'].map((security_id) => ({ security_id, weight: 0.25 })),
  date: '2024-11-29',
};

const market = {
  securities: data('securities.csv'),
  prices: data('prices.csv'),
  fx: data('fx.csv'),
  events: data('events.csv'),
};

const { trackingError, securities } = await risk({
  ...capped,
  ...market,
  riskModel: 'ledoit-wolf',
  riskDays: 130,
});
console.log(`The predicted tracking error is ${(100 * trackingError).toFixed(2)}%.`);
console.table(securities, ['security_id', 'weight', 'to_tracking_error']);

const orders = await trades({ ...capped, ...market, fund: 1_000_000 });
for (const { side, security_id, value, shares } of orders.trades)
  console.log(`${side} ${security_id}: USD ${value.toFixed(0)}, or ${shares} shares`);

const { points } = await sweep({ ...capped, vary: [{ key: 'cap.max', from: 0.25, to: 0.45, points: 5 }] });
console.table(points, ['cap.max', 'turnover', 'active_share']);
