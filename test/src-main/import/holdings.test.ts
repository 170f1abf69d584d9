import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read } from '../../support/files.ts';

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

test('a holdings file is a universe of its equities, and shared tickers stay apart', async () => {
  expect((await read('universe', fixture('holdings-us.csv'))).records).toMatchObject([
    { security_id: '1234.TW', country: 'TW', float_cap: 6000, currency: 'TWD', listed_ticker: '1234' },
    { security_id: '000777', country: 'KR', sector: 'Communication Services' },
    { security_id: '1234.SA', float_cap: 1000 },
    { security_id: 'DELTA HOTELS', float_cap: 500 },
  ]);
});

test('every line left out is listed with its reason', async () => {
  const { leftOut } = await read('universe', fixture('holdings-us.csv'));
  expect(leftOut.map(({ row, cause }) => [row, cause])).toEqual([
    [10, '"EPSILON GDR" has no positive market value.'],
    [11, '"USD CASH" is not an equity (Cash).'],
    [12, '"INDEX FUTURE MAR 25" is not an equity (Futures).'],
    [14, 'A note, not data.'],
  ]);
});

test('as current weights, its market values become shares', async () => {
  const { records } = await read('current', fixture('holdings-us.csv'));
  expect(records.map(({ weight }) => weight)).toEqual([0.6, 0.25, 0.1, 0.05]);
});

test('the German download reads the same way', async () => {
  expect((await read('universe', fixture('holdings-de.csv'))).records).toMatchObject([
    { security_id: 'ALP', country: 'US', sector: 'Information Technology', float_cap: 2333143.86 },
    { security_id: 'BET', country: 'AT', sector: 'Consumer Discretionary', currency: 'EUR' },
  ]);
});
