import { describe, expect, test } from 'vitest';
import { dailyPerformance } from '../../../shared/runs/analysis/daily-performance.ts';
import { close } from '../../support/close.ts';
import { day, levels, sheetOf } from '../../support/markets.ts';
import { recordsOf, table } from '../../support/tables.ts';

describe("the book's example of section 1.1.2", () => {
  const run = levels({
    securities: {
      A: { currency: 'CAD', shares: 150_000, inclusion_factor: 0.75, prices: [154, 152.6, 160, 165] },
      B: { currency: 'CHF', shares: 26_000, prices: [105, 98.4, 95, 102] },
      C: { currency: 'JPY', shares: 290_000, inclusion_factor: 0.6, prices: [1603.5, 1592.6, 1450, 1545] },
      D: { currency: 'AUD', shares: 360_000, inclusion_factor: 0.85, prices: [265.3, 268, 265, 266] },
    },
    fx: {
      CAD: [1.49, 1.5, 1.51, 1.5],
      CHF: [1.14, 1.15, 1.16, 1.17],
      JPY: [125.5, 125, 124.5, 124.45],
      AUD: [1.5, 1.5, 1.51, 1.5],
    },
    events: [{ ex_date: 2, security_id: 'C', kind: 'rights', old_shares: 1, new_shares: 1, price: 1300 }],
  });

  test('gives its levels', () => {
    expect(run.of('price_usd')).toEqual(close([100, 100.273, 99.462, 101.43], 3));
    expect(run.of('price_local')).toEqual(close([100, 100.397, 100.221, 101.614], 3));
  });

  test("gives day 2's table, the next day's weight, and an audit that agrees", () => {
    const report = run.ask({ type: 'day', date: day(2) });
    const c = sheetOf(report, 'chain').find(({ security_id }) => security_id === 'C');
    expect([c.adjusted_usd, c.initial_usd, c.adjusted_local].map(Math.round)).toEqual([
      2_236_145, 2_216_899, 2_227_200,
    ]);
    expect(
      [c.paf, c.initial_weight, c.price_return, c.next_day_weight].map((value) => value.toFixed(4)),
    ).toEqual(['1.1034', '0.0314', '0.0087', '0.0564']);
    for (const { difference } of sheetOf(report, 'audit'))
      expect(Math.abs(Number(difference))).toBeLessThan(1e-12);
  });

  test("gives day 1's contributions of section 1.2.4, and a security's price index", () => {
    const contributions = sheetOf(run.ask({ type: 'contributions', to: day(1) }), 'securities');
    expect(contributions.map((row) => [row.security_id, (100 * row.contribution).toFixed(2)])).toEqual([
      ['D', '0.78'],
      ['C', '-0.01'],
      ['B', '-0.24'],
      ['A', '-0.26'],
    ]);
    expect(sheetOf(run.ask({ type: 'security', id: 'C' }), 'security')[2].price_index).toBeCloseTo(
      (100 * 1600) / 1603.5,
      12,
    );
  });
});

describe('changes in what is held', () => {
  const withRow = (row) =>
    levels({ securities: { A: [10, { price: 20, ...row }, 40], B: [10, 10, 10] } }).of('price_usd');

  test('shares first weigh on the next day, and an inclusion factor on the day itself', () => {
    expect(withRow({ shares: 300 })).toEqual(close([100, 150, (150 * 130) / 70]));
    expect(withRow({ inclusion_factor: 0.5 })).toEqual(close([100, 400 / 3, 200]));
  });

  test('an index that empties stands still, and restarts where it is told to', () => {
    const story = {
      securities: { A: [10, 11, 5, 5, 5], B: [null, null, 10, 10, 12] },
      events: [
        { ex_date: 1, security_id: 'A', kind: 'deletion' },
        { ex_date: 3, security_id: 'B', kind: 'addition' },
      ],
    };
    expect(levels(story).of('price_usd')).toEqual(close([100, 110, 110, 110, 132]));
    expect(levels(story).of('divisor').slice(2, 4)).toEqual([null, null]);
    expect(levels({ ...story, set: { 'levels.restart': 'base' } }).of('divisor_level')[4]).toBeCloseTo(
      120,
      12,
    );
  });

  test('holdings set the weights at the close, and drift after it', () => {
    const holdings = [
      [0, 'A', 0.25],
      [0, 'B', 0.75],
      [2, 'A', 1],
    ].map(([date, security_id, weight]) => ({ date, security_id, weight }));
    expect(
      levels({ securities: { A: [10, 20, 40, 20], B: [5, 5, 5, 50] }, holdings }).of('price_usd'),
    ).toEqual(close([100, 125, 175, 87.5]));
  });
});

describe('prices and rates', () => {
  test('are carried over gaps, and the data check says so', () => {
    const run = levels({
      securities: { A: { currency: 'EUR', prices: [10, null, null, 20] } },
      fx: { EUR: [1, 2, null, 2] },
      set: { 'checks.stale_days': 2 },
    });
    expect(run.of('price_usd')).toEqual([100, 50, 50, 100]);
    expect(recordsOf(run.checks).map(({ check, date }) => [check, date])).toEqual([
      ['Stale price', day(2)],
      ['Carried rate', day(2)],
      ['Jump with no event', day(3)],
    ]);
  });

  test('in pence weigh a hundredth', () => {
    expect(
      levels({
        securities: { A: { currency: 'GBX', prices: [1000, 2000] }, B: [20, 20] },
        fx: { GBP: [0.5] },
      }).of('price_usd'),
    ).toEqual([100, 150]);
  });

  test.each([
    ['traded', 5],
    ['carried', null],
  ])('do not jump when a currency drops six zeros: %s', (_, price) => {
    const run = levels({
      securities: { A: { currency: 'TRY', prices: [5e6, price, 5] } },
      fx: { TRY: [1.5e6, { spot: 1.5, ici: 1e6 }, 1.5] },
    });
    expect([...run.of('price_usd'), ...run.of('price_local')]).toEqual(close(Array(6).fill(100)));
  });

  test('convert into another currency', () => {
    expect(
      levels({ securities: { A: [10, 11] }, fx: { EUR: [0.8, 0.9] }, set: { 'levels.currency': 'EUR' } }).of(
        'price_eur',
      ),
    ).toEqual(close([100, 123.75]));
  });

  test.each([
    [
      { securities: { A: [1, 1], B: [null, 1] } },
      'securities, row 3, column "security_id": B is in the index from the close of 2024-01-01, but has no price',
    ],
    [
      { securities: { A: { currency: 'XYZ', prices: [1, 1] } } },
      'securities, row 2, column "currency": XYZ, the currency of A, is unknown',
    ],
    [
      { securities: { A: { currency: 'EUR', prices: [1, 1] } }, fx: { EUR: [null, 1] } },
      'no rate for it on or before',
    ],
    [
      { securities: { A: [1, 1] }, events: [{ ex_date: 1, security_id: 'Q', kind: 'split', new_shares: 2 }] },
      'events, row 2, column "security_id": "Q" is an unknown security',
    ],
    [
      {
        securities: { A: [1, 1] },
        events: [{ ex_date: 1, security_id: 'A', kind: 'rights', new_shares: 2 }],
      },
      'column "price": An event of the kind rights needs price.',
    ],
    [
      { securities: { A: [1, 1] }, events: [{ ex_date: 1, security_id: 'A', kind: 'delisting', price: 0 }] },
      'loses all its value',
    ],
    [
      {
        securities: { A: [1, 1] },
        dividends: [{ ex_date: 1, security_id: 'A', amount: 1, currency: 'XYZ' }],
      },
      'dividends, row 2, column "currency"',
    ],
  ])('that are not there are refused by row: case %#', (story, message) => {
    expect(() => levels(story)).toThrow(message);
  });
});

test("Sunday compares with Friday at Friday's rates and with no dividend, and Monday with Friday too", () => {
  const run = levels({
    securities: { A: { currency: 'SAR', prices: [40, 40, 40, 40, 40] }, B: [10, 10, 10, 10, 10, 10] },
    rows: [{ date: '2024-01-07', security_id: 'A', price: 22 }],
    fx: { SAR: [4, 4, 4, 4, 4, 2] },
    events: [{ ex_date: '2024-01-07', security_id: 'A', kind: 'split', new_shares: 2 }],
    dividends: [{ ex_date: '2024-01-07', security_id: 'A', amount: 2 }],
  });
  expect(recordsOf(run.sundays)).toMatchObject([
    { date: '2024-01-07', price_usd: expect.closeTo(105, 12), gross_usd: expect.closeTo(105, 12) },
  ]);
  expect([run.of('price_usd')[5], run.of('gross_usd')[5]]).toEqual(close([160, 165]));
});

test('performance: return, volatility and the deepest fall', () => {
  const [dates, level] = table([100, 110, 99, 108.9].map((value, n) => ({ date: day(n), level: value })));
  // Daily returns of 10%, −10% and 10% have a sample variance of 0.04 / 3.
  expect(recordsOf(dailyPerformance([dates, level]).columns)).toMatchObject([
    {
      return: expect.closeTo(0.089, 12),
      volatility: expect.closeTo(Math.sqrt((261 * 0.04) / 3), 12),
      drawdown: expect.closeTo(-0.1, 12),
      peak_date: day(1),
      trough_date: day(2),
    },
  ]);
});
