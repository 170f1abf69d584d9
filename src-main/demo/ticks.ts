import { toIso } from '../../shared/core/calendar/day.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import type { Table } from '../../shared/core/table.ts';
import { toTime } from '../../shared/levels/intraday/ticks.ts';
import type { Row } from './actions.ts';
import { Random, rounded } from './random.ts';
import { rowsTable, type World } from './world.ts';

const [OPEN, CLOSE] = [9 * 3600, 16 * 3600];

/** The last day's trades, each security wandering from yesterday's close to today's, with a few ticks to filter out. */
export function generateTicks(seed: number, { listings, currencies: { days, spots } }: World): Table {
  const random = new Random(seed + 5);
  const last = days.length - 1;
  const path = (id: string, from: number, to: number, count: number, kind: string): Row[] => {
    const open = OPEN + random.uniform() * (random.chance(0.02) ? 7200 : 900);
    let noise = 0;
    return Array.from({ length: count }, (_, i) => {
      const part = i / (count - 1);
      noise += random.normal(0, kind === 'fx' ? 0.0003 : 0.002);
      const slip = kind === 'trade' && i < count - 1 && random.chance(0.001) ? 10 : 1;
      const price = rounded((from + (to - from) * part) * (1 + noise * (1 - part)) * slip, 6);
      const isBlock = kind === 'trade' && random.chance(0.003);
      return {
        date: toIso(days[last]!),
        time: toTime(open + (CLOSE - open) * part),
        security_id: id,
        price,
        kind: isBlock ? 'block' : kind,
      };
    });
  };
  const live = listings.filter(({ leaves, joins }) => leaves > last && joins < last);
  const currencies = new Set(live.map(({ security }) => security.market.currency));
  const rows = [
    ...live.flatMap(({ security, price }) =>
      path(security.id, price[last - 1]!, price[last]!, 25 + Math.floor(random.uniform() * 20), 'trade'),
    ),
    ...[...currencies].flatMap((currency) =>
      path(currency, spots.get(currency)![last - 1]!, spots.get(currency)![last]!, 40, 'fx'),
    ),
  ];
  return rowsTable(
    'ticks',
    rows.sort((a, b) => compareText(String(a.time), String(b.time))),
  );
}
