import { expect, test } from 'vitest';
import { BusinessDays } from '../../../../shared/core/calendar/business-days.ts';
import { addMonths, daysInMonth, toDay, toIso } from '../../../../shared/core/calendar/day.ts';

test('a month ends on its last weekday, or before a holiday', () => {
  expect(toIso(new BusinessDays().lastOfMonth(toDay('2009-01-08')))).toBe('2009-01-30');
  expect(toIso(new BusinessDays(['2009-01-30']).lastOfMonth(toDay('2009-01-08')))).toBe('2009-01-29');
  expect(toIso(new BusinessDays().shift(toDay('1969-12-29'), -1))).toBe('1969-12-26');
});

test('months keep to the calendar, leap years included', () => {
  expect([daysInMonth(toDay('2020-02-10')), daysInMonth(toDay('2100-02-10'))]).toEqual([29, 28]);
  expect(toIso(addMonths(toDay('2024-04-30'), -2))).toBe('2024-02-29');
});
