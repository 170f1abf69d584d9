import { expect, test } from 'vitest';
import { BusinessDays } from '../../../shared/core/calendar/business-days.ts';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { levelSeries } from '../../../shared/currency/level-series.ts';
import { levels } from '../../support/currencies.ts';

test("a weekend's level counts for the Friday before, unless that Friday has its own", () => {
  const given = levels({ '2024-03-29': 100, '2024-03-31': 101, '2024-06-30': 102 });
  expect(levelSeries(given, new BusinessDays())).toEqual({
    days: ['2024-03-29', '2024-06-28'].map(toDay),
    values: [100, 102],
  });
});
