import { expect, test } from 'vitest';
import {
  calendarPeriods,
  lastWholeMonth,
  monthName,
  monthOf,
  until,
} from '../../../shared/analytics/months.ts';
import { growthOf, MonthlyHistory, WINDOW_NAMES } from '../../../shared/analytics/windows.ts';
import { monthStart, toDay } from '../../../shared/core/calendar/day.ts';
import { close } from '../../support/close.ts';

const series = (byDate) => ({ days: Object.keys(byDate).map(toDay), values: Object.values(byDate) });
const on = (...dates) => series(Object.fromEntries(dates.map((date) => [date, 1])));

/** Month ends from December 2009 on, rising by 1% a month. */
const monthly = (months) => ({
  days: Array.from({ length: months + 1 }, (_, i) => monthStart(toDay('2010-01-01'), i) - 1),
  values: Array.from({ length: months + 1 }, (_, i) => 1.01 ** i),
});

const lengthsOf = (history) => WINDOW_NAMES.map((name) => history.window(name)?.months ?? null);

test('a month is whole from its last weekday, or when a monthly file dates it like the one before', () => {
  const last = (...dates) => monthName(lastWholeMonth(on(...dates)));
  expect(last('2024-08-29', '2024-08-30')).toBe('2024-08');
  expect(last('2024-08-28', '2024-08-29')).toBe('2024-07');
  expect(last('2023-02-01', '2023-03-01')).toBe('2023-03');
  expect(last('2024-07-31', '2024-08-29')).toBe('2024-07');
  expect(last('1969-12-15')).toBe('1969-11');
});

test('a window longer than the series is not there', () => {
  expect(lengthsOf(new MonthlyHistory({ levels: monthly(125) }))).toEqual([1, 3, 5, 12, 36, 60, 120, 125]);
  expect(lengthsOf(new MonthlyHistory({ levels: monthly(36) }))).toEqual([1, 3, 12, 12, 36, null, null, 36]);
  expect(lengthsOf(new MonthlyHistory({ levels: monthly(0) }))).toEqual(new Array(8).fill(null));
});

test('the windows end at the last month end by the date, and "all" is what both series cover', () => {
  const benchmark = monthly(30);
  const late = { days: benchmark.days.slice(6), values: benchmark.values.slice(6) };
  const history = new MonthlyHistory({ levels: monthly(40), benchmark: late });
  expect([history.first, history.last].map(monthName)).toEqual(['2010-06', '2012-06']);
  expect(growthOf(history.window('all').benchmark)).toBeCloseTo(1.01 ** 24, 12);
  expect(history.sample(25).benchmark).toBeNull();
  expect(monthName(new MonthlyHistory({ levels: monthly(40), asOf: toDay('2011-03-30') }).last)).toBe(
    '2011-02',
  );
});

test('daily levels count at their month ends, and a month with none has no return', () => {
  const levels = series({
    '2024-01-02': 7,
    '2024-01-31': 100,
    '2024-02-10': 3,
    '2024-02-29': 110,
    '2024-04-30': 99,
  });
  const history = new MonthlyHistory({ levels });
  expect([...history.window('all').returns]).toEqual([expect.closeTo(0.1, 12), NaN, NaN]);
  expect(history.window('all').excess).toBeNull();
  expect([history.window('1m'), history.sample(1, history.last - 1)]).toEqual([null, null]);
  expect(history.rolling(1).map(({ end }) => end.value)).toEqual([110]);
});

test("a month's risk-free return is the rate at the end of the month before, for its own days", () => {
  const levels = series({ '2024-01-31': 100, '2024-02-29': 100, '2024-03-29': 100, '2024-04-30': 100 });
  const rates = series({ '2024-01-02': 0.9, '2024-01-31': 0.036, '2024-02-28': 0.072, '2024-04-01': 0.5 });
  const excess = (given) => [...new MonthlyHistory({ levels, rates: given }).window('all').excess];
  expect(excess(rates)).toEqual([expect.closeTo(-0.0029, 14), expect.closeTo(-0.0062, 14), NaN]);
  expect(excess(0.036)).toEqual(close([-0.0029, -0.0031, -0.003]));
});

test('rolling windows end at each month end that has enough before it', () => {
  const windows = new MonthlyHistory({ levels: monthly(14) }).rolling(12);
  expect(windows.map(({ from, end }) => [monthName(from), monthName(monthOf(end.day))])).toEqual([
    ['2009-12', '2010-12'],
    ['2010-01', '2011-01'],
    ['2010-02', '2011-02'],
  ]);
});

test('a calendar period runs from the last level before it', () => {
  const levels = series({
    '2023-12-29': 100,
    '2024-01-15': 5,
    '2024-01-31': 110,
    '2024-03-28': 99,
    '2024-04-02': 90,
  });
  const periods = (of, length) =>
    calendarPeriods(of, length).map(({ name, start, end }) => [name, start.value, end.value]);
  expect(periods(levels, 'month')).toEqual([
    ['2024-01', 100, 110],
    ['2024-04', 99, 90],
  ]);
  expect(periods(levels, 'year')).toEqual([['2024', 100, 90]]);
  expect(periods(series({ '2024-01-02': 100, '2024-01-31': 104 }), 'month')).toEqual([['2024-01', 100, 104]]);
  expect(until(levels, toDay('2024-01-15'))).toEqual(series({ '2023-12-29': 100, '2024-01-15': 5 }));
});
