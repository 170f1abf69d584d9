import { toDay } from '../../shared/core/calendar/day.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { table } from './tables.ts';

/** Rows of [date, currency, spot, one week, one month, ici]. */
export const fx = (...rows) =>
  table(
    rows.map(([date, currency, spot, forward_1w, forward_1m, ici]) => ({
      date,
      currency,
      spot,
      forward_1w,
      forward_1m,
      ici,
    })),
  );

export const basket = (date, byCurrency) =>
  Object.entries(byCurrency).map(([currency, weight]) => ({ date, currency, weight }));

export const levels = (byDate) => table(Object.entries(byDate).map(([date, level]) => ({ date, level })));

/** By default January 2009 in USD, all in CAD, with no interest. */
export function currencyRun(
  kind,
  quotes,
  { weights = basket('2008-01-01', { CAD: 1 }), rate = 0, rates, equity, ...set } = {},
) {
  const home = set['index.home'] ?? 'USD';
  const parameters = { 'index.from': '2008-12-31', 'index.to': '2009-01-30', ...set };
  const tables = {
    fx: quotes,
    weights: table(weights),
    rates: table(rates ?? [{ date: '2000-01-03', currency: home, rate }]),
    ...(equity && { equity }),
  };
  const { result } = CALCULATORS[kind].calculate({ parameters }, { tables });
  return { ...result, on: (date) => result.levels[result.days.indexOf(toDay(date))] };
}
