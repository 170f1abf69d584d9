import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BusinessDays } from '../../../../shared/core/calendar/business-days.ts';
import { isIsoDate, isoDate, toDay, toIso, weekdayOf } from '../../../../shared/core/calendar/day.ts';
import { seriesOf, trim } from '../../../../shared/core/calendar/series.ts';

test('a date exists only if the calendar has it, in a year of four digits', () => {
  expect([isoDate(1000, 1, 1), isoDate(9999, 12, 31), isoDate(2024, 2, 29)]).toEqual([
    '1000-01-01',
    '9999-12-31',
    '2024-02-29',
  ]);
  for (const parts of [
    [999, 1, 1],
    [10000, 1, 1],
    [2023, 2, 29],
    [2024, 13, 1],
    [2024, 1, 367],
  ])
    expect(isoDate(...parts)).toBeNull();
  expect(['2024-02-29', '2024-02-30', '2024-2-29'].map(isIsoDate)).toEqual([true, false, false]);
});

test('a century is a leap year only every fourth time', () => {
  expect(['1900-02-29', '2000-02-29', '2100-02-29'].map(isIsoDate)).toEqual([false, true, false]);
});

test('a day is spelled as the platform spells it', () => {
  fc.assert(
    fc.property(fc.integer({ min: -400_000, max: 400_000 }), (day) => {
      const date = new Date(day * 86_400_000).toISOString().slice(0, 10);
      expect([toIso(day), isIsoDate(date)]).toEqual([date, date >= '1000']);
    }),
  );
});

test('weekdays count from Monday, before 1970 too', () => {
  expect(['2024-01-01', '2024-01-07', '1969-07-20', '1929-10-29'].map(toDay).map(weekdayOf)).toEqual([
    0, 6, 6, 1,
  ]);
});

test('a span of more than 150 years is refused', () => {
  expect(() => new BusinessDays().between(toDay('1024-01-01'), toDay('2024-01-01'))).toThrow(
    'Is a year mistyped?',
  );
});

test('a series is put in order of day, without its empty rows', () => {
  expect(seriesOf([1, 9, 5, 7], [10, 90, 50, null], [0, 1, 2, 3])).toEqual({
    days: [1, 5, 9],
    values: [10, 50, 90],
  });
  expect(seriesOf([9, 5], [90, 50], [0, 1]).values).toEqual([50, 90]);
});

test('a trimmed series keeps the last value before its span', () => {
  const series = { days: [1, 3, 5, 7], values: [10, 30, 50, 70] };
  expect(trim(series, 4, 6)).toEqual({ days: [3, 5], values: [30, 50] });
  expect(trim(series, 0, 3)).toEqual({ days: [1, 3], values: [10, 30] });
});
