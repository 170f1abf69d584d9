import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { toIso } from '../../shared/core/calendar/day.ts';
import { sum } from '../../shared/core/math/sum.ts';
import type { Table } from '../../shared/core/table.ts';
import { tableOf } from '../../shared/schema/tables/kinds.ts';
import type { DemoCurrencies } from './currencies.ts';
import { EMERGING_MARKETS } from './markets.ts';
import { Random, rounded } from './random.ts';

/** A fictional index of whole markets: its level in USD, and its currency weights at each M−2. */
export function generateBasket(
  seed: number,
  { days, spots }: DemoCurrencies,
): { weights: Table; levels: Table } {
  const random = new Random(seed + 2);
  const calendar = new BusinessDays();
  let local = EMERGING_MARKETS.map(({ weight, currency }) => weight * spots.get(currency)![0]!);
  const history = days.map((day, i) => {
    const world = random.normal(0.0004, 0.007);
    if (i > 0) local = local.map((value) => value * Math.exp(world + random.normal(0, 0.008)));
    const values = EMERGING_MARKETS.map(({ currency }, market) => local[market]! / spots.get(currency)![i]!);
    return { day, values, total: sum(values) };
  });
  const weights = history
    .filter(({ day }) => day === calendar.shift(calendar.lastOfMonth(day), -1))
    .flatMap(({ day, values, total }) =>
      EMERGING_MARKETS.map(({ currency }, market) => ({ day, currency, weight: values[market]! / total })),
    );
  return {
    weights: tableOf('weights', weights, {
      date: ({ day }) => toIso(day),
      currency: ({ currency }) => currency,
      weight: ({ weight }) => rounded(weight, 9),
    }),
    levels: tableOf('levels', history, {
      date: ({ day }) => toIso(day),
      level: ({ total }) => rounded((1000 * total) / history[0]!.total, 7),
    }),
  };
}
