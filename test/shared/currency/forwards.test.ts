import { expect, test } from 'vitest';
import { Decimal } from '../../../shared/core/math/decimal.ts';
import { oddDaysForward, segmentFor } from '../../../shared/currency/forwards.ts';

const CAD = { spot: 1.18645, forward_1w: 1.18671, forward_1m: 1.1872 };
const mark = (oddDays) => oddDaysForward(segmentFor(oddDays, 31), (tenor) => new Decimal(CAD[tenor]));

test('example A of section 2.6: 22 days, between the week and the month', () => {
  expect([mark(22).toString(), mark(22).toFixed(4)]).toEqual(['1.18701625', '1.1870']);
});

test('example B of section 2.6: 5 days, between spot and the week', () => {
  // The book prints 1.1867, having rounded the premium on the way.
  expect(mark(5).toFixed(9)).toBe('1.186635714');
});

test('the two segments meet at the one-week forward', () => {
  expect([mark(7).toNumber(), mark(31).toNumber()]).toEqual([1.18671, 1.1872]);
});
