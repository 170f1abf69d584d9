import { expect, test } from 'vitest';
import { weekEnds } from '../../../shared/analytics/risk/weekly.ts';
import { close } from '../../support/close.ts';

const days = Array.from({ length: 28 }, (_, i) => i + 1);
const WEEK = 1.01 ** 7 - 1;

test.each([
  ['that trades on every day has a return in every week', () => false, [WEEK, WEEK, WEEK, WEEK]],
  ['that lists during the first week has no return for it', (day) => day < 4, [null, WEEK, WEEK, WEEK]],
  ['that lists during the second week has no return for it', (day) => day < 10, [null, null, WEEK, WEEK]],
  [
    'that is suspended for a week has no return for that week or the next',
    (day) => day > 7 && day <= 14,
    [WEEK, null, null, WEEK],
  ],
])('a security %s', (_, isMissing, expected) => {
  const returns = [Float64Array.from(days, (day) => (isMissing(day) ? NaN : 0.01))];
  const [, ...weeks] = weekEnds({ start: 0, days, returns }, Float64Array.of(1), days.length);
  const found = weeks.map((week) => (Number.isNaN(week.returns[0]) ? null : week.returns[0]));
  expect(found).toEqual(close(expected));
});
