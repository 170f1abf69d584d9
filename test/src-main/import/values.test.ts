import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCountry } from '../../../src-main/import/values/countries.ts';
import { parseDate } from '../../../src-main/import/values/dates.ts';
import { parseNumber, shortDecimal } from '../../../src-main/import/values/numbers.ts';
import { parseSector } from '../../../src-main/import/values/sectors.ts';

test.each([
  ['1,234,567.89', 'point', 1234567.89],
  ['1.234.567,89', 'comma', 1234567.89],
  ['12,34,567.5', 'point', 1234567.5],
  ["1'234.5", 'point', 1234.5],
  ['1 234,5', 'comma', 1234.5],
  ['(12.5)', 'point', -12.5],
  ['(12.5%)', 'point', -0.125],
  ['−3', 'point', -3],
  ['7-', 'point', -7],
  ['-$1,200', 'point', -1200],
  ['18.88%', 'point', 0.1888],
  ['12.5x', 'point', 12.5],
  ['.5', 'point', 0.5],
  ['1.2E+3', 'point', 1200],
  ['１２．５', 'point', 12.5],
])('%s with a decimal %s is %d', (text, mark, value) => {
  expect(parseNumber(text, mark).value).toBe(value);
});

test.each(['12abc', '1,23', '1.2.3', '0x10', 'Infinity', '--5', '1 2', '0,123', '%', 'e5'])(
  '%s is no number',
  (text) => {
    expect(parseNumber(text, 'point')).toBeNull();
  },
);

test('every double reads back as itself', () => {
  fc.assert(
    fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      (value) => parseNumber(String(value), 'point').value === value,
    ),
    { numRuns: 500 },
  );
});

test.each([
  '2024-03-05',
  '2024/3/5',
  '20240305',
  '05.03.2024',
  '5-Mar-24',
  '05/Mar/2024',
  'Mar 5, 2024',
  '5. März 2024',
  'Tuesday, March 5th, 2024',
  '2024-03-05T23:30:00-08:00',
  '45356',
  45356,
])('%s is 5 March 2024', (text) => expect(parseDate(text, 'dmy')).toBe('2024-03-05'));

test.each(['2023-02-29', '2024-13-01', '31/04/2024', 'soon', '12'])('%s is no day', (text) => {
  expect(parseDate(text, 'dmy')).toBeNull();
});

test('countries are known by code and by name', () => {
  expect(
    ['NA', 'kr', 'BRA', 'Korea (South)', 'Türkiye', 'Vereinigte Staaten', 'UK', 'XX', 'Atlantis'].map(
      parseCountry,
    ),
  ).toEqual(['NA', 'KR', 'BR', 'KR', 'TR', 'US', 'GB', null, null]);
});

test('sectors are known by name, code and alias', () => {
  expect(
    ['health care', '40', '45301020', 'Consumer Defensive', '-', 'Other', 'Widgets', '???'].map(parseSector),
  ).toEqual([
    'Health Care',
    'Financials',
    'Information Technology',
    'Consumer Staples',
    'Unclassified',
    'Unclassified',
    null,
    null,
  ]);
});

test('a short decimal is the number that the general rules make of it, or is left to them', () => {
  const text = fc.string({ unit: fc.constantFrom(...'00112233445566778899.,-'), maxLength: 17, size: 'max' });
  fc.assert(
    fc.property(text, fc.constantFrom('point', 'comma'), (cell, mark) => {
      const isShort = cell.length <= 15 && (mark === 'point' ? /^\d+(\.\d+)?$/ : /^\d+(,\d+)?$/).test(cell);
      expect(shortDecimal(cell, mark)).toBe(isShort ? Number(cell.replace(',', '.')) : NaN);
      if (isShort) expect(shortDecimal(cell, mark)).toBe(parseNumber(cell, mark).value);
    }),
    { numRuns: 3000 },
  );
});
