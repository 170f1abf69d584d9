import { expect, test } from 'vitest';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { inspect } from '../../../shared/currency/inspect.ts';
import { basket, currencyRun, fx } from '../../support/currencies.ts';

// In 2002, as in section 3.4.3, the months end on 31 October, 29 November and 31 December.
const AUTUMN = { 'index.from': '2002-10-31', 'index.to': '2002-12-31', rate: 0.036 };
const deposits = (currency) =>
  currencyRun('currency-index', fx(['2002-10-01', 'CAD', 2, null, 2.02]), {
    ...AUTUMN,
    weights: basket('2002-01-01', { [currency]: 1 }),
  });

test('the home currency earns the deposit rate, for 29 days and then for 32', () => {
  const index = deposits('USD');
  expect(index.on('2002-11-29')).toBeCloseTo(100.29, 12);
  expect(index.on('2002-12-02')).toBeCloseTo(100.29 * 1.0003, 12);
  expect(index.on('2002-12-31')).toBeCloseTo(100.29 * 1.0032, 12);
});

test('a currency at a forward discount earns the higher, implied rate', () => {
  const index = deposits('CAD');
  expect(index.on('2002-11-29')).toBeCloseTo(100 * 1.01 * 1.0029, 12);
  // (1.01 × 1.0029 − 1) × 360 / 29
  expect(inspect(index, 'CAD', toDay('2002-11-01')).workings[1]).toMatchObject({
    label: 'Implied CAD rate',
    result: '16.04979%',
  });
});
