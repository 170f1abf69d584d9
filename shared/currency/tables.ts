import { toIso } from '../core/calendar/day.ts';
import { lastAtOrBefore } from '../core/calendar/series.ts';
import { range } from '../core/math/groups.ts';
import { sum } from '../core/math/sum.ts';
import { type Field, type Table, tabulate } from '../core/table.ts';
import type { Points } from './chain.ts';
import type { CurrencyIndex } from './currency-index.ts';
import { hedgedShare, hedgeReturn } from './hedged-equity.ts';
import { totalOf } from './schedule.ts';

/** From one position in the index's days to a later one. */
interface Period {
  readonly from: number;
  readonly to: number;
}

const gain = (points: readonly number[], { from, to }: Period): number => points[to]! - points[from]!;

const dailyPeriods = ({ days }: CurrencyIndex): Period[] =>
  range(days.length).map((to) => ({ from: Math.max(0, to - 1), to }));

const monthlyPeriods = ({ days, months }: CurrencyIndex): Period[] =>
  months.map(({ rollDay, endDay }) => ({
    from: lastAtOrBefore(days, rollDay),
    to: lastAtOrBefore(days, endDay),
  }));

function periodFields({ days, levels, points, cashPoints, settings }: CurrencyIndex): Field<Period>[] {
  const total = (part: keyof Points, period: Period): number =>
    sum(Object.values(points).map((each) => gain(each[part], period)));
  const cash: Field<Period> = ['cash', 'Cash, points', 'points', (period) => gain(cashPoints, period)];
  return [
    ['date', 'Date', 'date', ({ to }) => toIso(days[to]!)],
    ['level', 'Level', 'level', ({ to }) => levels[to]!],
    ['return', 'Return', 'return', ({ from, to }) => (from === to ? null : levels[to]! / levels[from]! - 1)],
    ['spot_move', 'Spot move, points', 'points', (period) => total('spotMove', period)],
    ['carry', 'Carry, points', 'points', (period) => total('carry', period)],
    ...(settings.hedge?.cash ? [cash] : []),
  ];
}

function currencyFields({ points }: CurrencyIndex): Field<Period>[] {
  return Object.entries(points).flatMap(([currency, { spotMove, carry }]): Field<Period>[] => [
    [`${currency}_spot_move`, `${currency} spot move`, 'points', (period) => gain(spotMove, period)],
    [`${currency}_carry`, `${currency} carry`, 'points', (period) => gain(carry, period)],
  ]);
}

function equityFields({ equity }: CurrencyIndex): Field<Period>[] {
  if (!equity) return [];
  return [
    ['equity', 'Equity, unhedged', 'level', ({ to }) => equity.unhedged[to] ?? null],
    ['hedged_equity', 'Equity, hedged', 'level', ({ to }) => equity.hedged[to] ?? null],
  ];
}

export const levelTable = (index: CurrencyIndex): Table =>
  tabulate(dailyPeriods(index), [...periodFields(index), ...equityFields(index)]);

export const dayTable = (index: CurrencyIndex): Table =>
  tabulate(dailyPeriods(index), [...periodFields(index), ...currencyFields(index)]);

export const monthTable = (index: CurrencyIndex): Table =>
  tabulate(monthlyPeriods(index), [...periodFields(index), ...currencyFields(index)]);

/** Each currency's points from one position in the days to another; by default over the whole run. */
export function currencyTable(
  { points, days }: CurrencyIndex,
  period: Period = { from: 0, to: days.length - 1 },
): Table {
  const gains = Object.entries(points).map(([currency, each]) => ({
    currency,
    spotMove: gain(each.spotMove, period),
    carry: gain(each.carry, period),
  }));
  return tabulate(
    gains.sort((a, b) => b.spotMove + b.carry - a.spotMove - a.carry),
    [
      ['currency', 'Currency', 'text', ({ currency }) => currency],
      ['spot_move', 'Spot move, points', 'points', ({ spotMove }) => spotMove],
      ['carry', 'Carry, points', 'points', ({ carry }) => carry],
      ['total', 'Total, points', 'points', ({ spotMove, carry }) => spotMove + carry],
    ],
  );
}

export function rollTable({ months }: CurrencyIndex): Table {
  const rows = months.flatMap((month) => month.holdings.map((holding) => ({ ...month, ...holding })));
  return tabulate(rows, [
    ['roll_date', 'Roll (M−1)', 'date', ({ rollDay }) => toIso(rollDay)],
    ['currency', 'Currency', 'text', ({ currency }) => currency],
    ['weight', 'Weight used', 'weight', ({ weight, holdings }) => weight / totalOf(holdings)],
    ['given_weight', 'Weight given', 'weight', ({ weight }) => weight],
    ['weights_date', 'Weights dated', 'date', ({ weightsDated }) => toIso(weightsDated)],
    ['notional_date', 'M−2', 'date', ({ weightDay }) => toIso(weightDay)],
    ['end_date', "Month's end", 'date', ({ endDay }) => toIso(endDay)],
  ]);
}

export function equityMonthTable(index: CurrencyIndex): Table {
  const change = (values: readonly (number | null)[] = [], { from, to }: Period): number | null => {
    const [before, after] = [values[from], values[to]];
    return before && after ? after / before - 1 : null;
  };
  const shareAt = new Map(index.months.map((month) => [month.rollDay, hedgedShare(month)]));
  return tabulate(monthlyPeriods(index), [
    ['date', 'Date', 'date', ({ to }) => toIso(index.days[to]!)],
    ['equity_return', 'Equity return', 'return', (period) => change(index.equity?.unhedged, period)],
    ['hedge_return', 'Hedge return', 'return', (period) => change(index.levels, period)],
    ['hedged_return', 'Hedged return', 'return', (period) => change(index.equity?.hedged, period)],
    ...equityFields(index),
    [
      'forward_gain',
      'Gain on the forwards',
      'return',
      ({ from, to }) => hedgeReturn(index, from, to).forwards,
    ],
    ['cash_interest', 'Interest on cash', 'return', ({ from, to }) => hedgeReturn(index, from, to).interest],
    ['hedged_share', 'Hedged share', 'percent', ({ from }) => shareAt.get(index.days[from]!) ?? null],
  ]);
}
