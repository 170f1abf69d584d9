import { describe, expect, test } from 'vitest';
import { countriesIn } from '../../../shared/core/reference/regions.ts';
import { close } from '../../support/close.ts';
import { day, marketTables, runOn, sheetOf } from '../../support/markets.ts';
import { table } from '../../support/tables.ts';

describe('ATVR', () => {
  // 2024 has 262 weekdays.
  const trading = (volumeOn, from = 0) =>
    Array.from({ length: 262 }, (_, n) => (n < from ? null : { price: 10, volume: volumeOn(n) }));
  const atvr = (securities) =>
    sheetOf(runOn('atvr', marketTables({ securities, fx: { EUR: [0.5] } })), 'result');

  test('is twelve months of median traded value over the float, so one huge day does not count', () => {
    const [row] = atvr({
      A: {
        currency: 'EUR',
        shares: 1000,
        inclusion_factor: 0.5,
        domestic_inclusion_factor: 1,
        prices: trading((n) => (n === 50 ? 1e6 : 1)),
      },
    });
    expect([row.atvr, row.domestic_atvr, row.annual_traded_value]).toEqual(
      close([262 / 500, 262 / 1000, 262 * 20], 9),
    );
  });

  test('needs twelve months, but a younger listing counts towards the aggregate', () => {
    // The receipt starts on 2 September, so its last three months, of 66 weekdays, are annualized.
    const [share, receipt] = atvr({
      A: { shares: 1000, prices: trading(() => 1) },
      DR: { listing_of: 'A', prices: trading(() => 2, 175) },
    });
    expect([receipt.atvr, share.aggregated_atvr]).toEqual(close([null, 0.262 + (4 * 66 * 2) / 1000]));
  });
});

describe('the intraday replay', () => {
  const ticks = [
    ['09:00:10', 'A', 49],
    ['09:01:30', 'A', 490],
    ['09:01:40', 'A', 45, 'block'],
    ['09:02:20', 'EUR', 0.96, 'fx'],
    ['09:40:00', 'B', 105.6],
    ['09:41:00', 'A', 60],
    ['09:41:30', 'A', 61],
  ].map(([time, security_id, price, kind]) => ({ date: 1, time, security_id, price, kind }));
  const story = {
    securities: { A: [100], B: { currency: 'EUR', prices: [100, 90] } },
    fx: { EUR: [1, 0.9] },
    events: [{ ex_date: 1, security_id: 'A', kind: 'split', new_shares: 2 }],
    dividends: [{ ex_date: 1, security_id: 'B', amount: 1.92 }],
  };
  const run = runOn('intraday', marketTables({ ...story, ticks }), { 'replay.snapshots': ['09:02'] });
  const feed = sheetOf(run, 'result');
  const at = (time) => feed.find((row) => row.time === time);

  test('opens on the first trade, updates each minute, and closes on official prices and rates', () => {
    expect([feed[0].type, feed[0].time, feed[0].price_usd, feed.length]).toEqual([
      'Open',
      '09:00:10',
      99,
      44,
    ]);
    expect(at('09:03:00').price_usd).toBeCloseTo(49 + 50 / 0.96, 12);
    expect(feed.at(-1)).toMatchObject({ type: 'Close', price_usd: expect.closeTo(61 + 50, 12) });
  });

  test('reinvests a dividend once its security trades', () => {
    expect([at('09:39:00').gross_usd - at('09:39:00').price_usd, at('09:40:00').gross_usd]).toEqual(
      close([0, 49 + 55 + 1]),
    );
  });

  test('filters block trades, and a leap until the next tick bears it out', () => {
    expect(sheetOf(run, 'filtered').map(({ price }) => price)).toEqual([490, 45, 60]);
  });

  test('gives snapshots, and a special quotation on opening prices that is issued again for a latecomer', () => {
    expect(sheetOf(run, 'specials').flatMap(({ time, price_usd }) => [time, price_usd])).toEqual(
      close(['09:02:00', 99, '09:30:10', 49 + 50 / 0.96, '09:40:00', 104]),
    );
  });

  test('can update every 15 seconds', () => {
    expect(
      sheetOf(runOn('intraday', marketTables({ ...story, ticks }), { 'replay.interval': '15' }), 'result')[1]
        .time,
    ).toBe('09:00:15');
  });
});

describe('the correction policy', () => {
  const verdicts = (amount, ex_date, parameters?) => {
    const flat = Array(300).fill(100);
    const tables = marketTables({
      securities: {
        A: { country: 'PE', sector: 'Energy', prices: flat },
        B: { country: 'BR', sector: 'Energy', shares: 900, prices: flat },
      },
    });
    const run = runOn(
      'corrections',
      { ...tables, 'corrected-dividends': table([{ ex_date: day(ex_date), security_id: 'A', amount }]) },
      parameters,
    );
    return sheetOf(run, 'result')
      .filter(({ restated }) => restated)
      .map(({ index, days }) => [index, days]);
  };

  test('restates from 50 basis points, and only the indexes that move that much', () => {
    expect([verdicts(0.49, 290), verdicts(0.5, 290)]).toEqual([[], [['Peru', 10]]]);
    expect(
      verdicts(5, 290)
        .map(([index]) => index)
        .sort(),
    ).toEqual(['Energy', 'Peru', 'Whole index']);
  });

  test('leaves an error of more than twelve months ago, and can test the region alone', () => {
    expect([verdicts(5, 20), verdicts(4, 290, { 'policy.trigger': 'whole' })]).toEqual([[], []]);
  });
});

test('a country is in a region between its dates', () => {
  const hasGreece = (region, date) => countriesIn(region, date).has('GR');
  expect([
    hasGreece('em', '2001-05-31'),
    hasGreece('em', '2001-06-01'),
    hasGreece('world', '2013-11-26'),
    hasGreece('em', '2013-11-27'),
  ]).toEqual([true, false, true, true]);
  expect([countriesIn('em', '2019-10-31').size, countriesIn('world', '2019-10-31').size]).toEqual([26, 23]);
});
