/** Every figure of the reports, on one small index that is worked out by hand. */
import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { day, factsOf, levels, onA, sheetOf } from '../../support/markets.ts';
import { recordsOf } from '../../support/tables.ts';

// On day 1, A is worth 1,000 USD of 4,000 and pays 2 EUR. On day 2 it repays 5 EUR and pays 1, and N joins at the close.
const story = {
  securities: {
    A: {
      name: 'Alder',
      currency: 'EUR',
      country: 'NL',
      sector: 'Energy',
      inclusion_factor: 0.5,
      prices: [20, 20, 16, 16],
    },
    B: [30, 30, 33, 33],
    N: { prices: [null, null, 7, 7] },
  },
  fx: { EUR: [1, 1, 0.8, 0.8] },
  dividends: onA({ amount: 2 }, { ex_date: 2, amount: 1 }),
  events: [
    ...onA({ ex_date: 2, kind: 'capital_repayment', cash: 5 }),
    { ex_date: 2, security_id: 'N', kind: 'addition' },
  ],
};
const run = levels(story);
const [gross, net] = [102.5, 102.125];
const price = (100 * (1312.5 + 3300)) / 4000;
const nextDivisor = 5000 / price;

describe("a day's report", () => {
  const report = run.ask({ type: 'day', date: day(2) });

  test('has its facts', () => {
    expect(factsOf(report)).toEqual(
      close({
        'Price, USD, chained': price,
        'By divisor': price,
        'Level t−1': 100,
        'At pre-open prices': 100,
        Divisor: 40,
        'Next divisor': nextDivisor,
        'Closing value, USD': 4300,
      }),
    );
  });

  test('has a row for each constituent, the largest first', () => {
    const [b, a] = sheetOf(report, 'chain');
    expect(b).toMatchObject({ security_id: 'B', gross_dividend: null, net_dividend: null });
    expect(a).toEqual(
      close({
        ...{
          security_id: 'A',
          shares: 100,
          price: 16,
          previous_price: 20,
          inclusion_factor: 0.5,
          paf: 21 / 16,
        },
        ...{ rate: 0.8, previous_rate: 1, adjusted_usd: 1312.5, initial_usd: 1000, adjusted_local: 1050 },
        ...{
          initial_weight: 0.25,
          price_return: 0.3125,
          next_day_weight: 0.2,
          index_shares: 50,
          ici_ratio: 1,
        },
        ...{ gross_dividend: 1, net_dividend: 0.85, currency: 'EUR' },
        contribution_price_usd: (100 * 312.5) / 4000,
        contribution_price_local: (100 * 50) / 4000,
        contribution_gross_usd: (gross * 375) / 4000,
        contribution_gross_local: (gross * 100) / 4000,
        contribution_net_usd: (net * 365.625) / 4000,
        contribution_net_local: (net * 92.5) / 4000,
      }),
    );
  });

  test('has the index unit, with the interim cash and the security that joins', () => {
    const rows = sheetOf(report, 'divisor').slice(1).map(Object.values);
    expect(rows).toEqual(
      close([
        ['A', null, 50, 1.25, 15, 16, 0.8, 25, 50, 50 / nextDivisor, 50 / nextDivisor - 1.25],
        ['A', 'Cash (fixed)', 50, 1.25, 5, 5, 0.8, 7.8125, 0, 0, -1.25],
        ['N', null, 0, 0, null, 7, 1, 0, 100, 100 / nextDivisor, 100 / nextDivisor],
      ]),
    );
  });

  test("has the dividend points of the price index's unit, and of each variant's own", () => {
    expect(sheetOf(report, 'points').map(Object.values)).toEqual(
      close([
        ['Gross', 1.25, 1.5625, 1.25 * 1.025, 1.5625 * 1.025],
        ['Net', 1.0625, 1.328125, 1.0625 * 1.02125, 1.328125 * 1.02125],
      ]),
    );
  });

  test('has an audit in decimal of every variant', () => {
    const expected = [
      [100, 4612.5],
      [100, 4350],
      [gross, 4675],
      [gross, 4400],
      [net, 4665.625],
      [net, 4392.5],
    ];
    const rows = sheetOf(report, 'audit').map((row) => [
      row.previous_level,
      Number(row.level),
      Number(row.decimal_level),
    ]);
    expect(rows).toEqual(
      close(expected.map(([before, value]) => [before, (before * value) / 4000, (before * value) / 4000])),
    );
  });

  test.each([day(0), '2024-01-06', day(4)])('is refused for %s, which has no return', (date) => {
    expect(() => run.ask({ type: 'day', date })).toThrow(
      'is not a business day of this index after its base date',
    );
  });

  test('grows from the base value after a restart, and is empty while the index is', () => {
    const restarted = levels({
      securities: { A: [10, 11], B: [null, null, 10, 12, 15] },
      events: [...onA({ kind: 'deletion' }), { ex_date: 2, security_id: 'B', kind: 'addition' }],
      set: { 'levels.restart': 'base' },
    });
    const facts = [2, 3, 4].map((n) => factsOf(restarted.ask({ type: 'day', date: day(n) })));
    expect(facts.map((each) => [each['Level t−1'], each['By divisor']])).toEqual(
      close([
        [110, null],
        [100, 120],
        [120, 150],
      ]),
    );
    expect(restarted.warnings.slice(0, 2)).toEqual([
      `The index is empty, and its level stands still, from ${day(2)}.`,
      `The index has constituents again from ${day(3)}.`,
    ]);
  });
});

test("the history has the divisor method's figures, and the logs", () => {
  expect(['divisor', 'gross_points', 'net_points', 'market_value'].map(run.of)).toEqual(
    close(
      [
        [40, 40, 40, nextDivisor],
        [0, 2.5, 1.5625, 0],
        [0, 2.125, 1.328125, 0],
        [4000, 4000, 4300, 5000],
      ],
      9,
    ),
  );
  expect(run.largestGap).toBeLessThan(1e-14);
  expect(recordsOf(run.dividends).map(Object.values)[1]).toEqual(
    close([day(2), 'A', 'regular', day(2), 'EUR', 1, 0.15, 1, 0.85, 1.5625, true, 'Reinvested']),
  );
  expect(recordsOf(run.events).map(Object.values)).toEqual([
    [day(2), 'A', 'capital repayment', day(2), 16, 21 / 16, 1, null, 'Cash (fixed)'],
    [day(2), 'N', 'addition', day(2), 7, 1, 1, null, null],
  ]);
});

describe('contributions', () => {
  test('over a span are scaled by the growth so far, and weights are averaged', () => {
    const report = run.ask({ type: 'contributions', variant: 'gross_usd', to: day(2) });
    const a = { weight: 0.25, contribution: 0.025 + (1.025 * 375) / 4000 };
    expect(sheetOf(report, 'securities')[0]).toEqual(close({ security_id: 'A', name: 'Alder', ...a }));
    expect(['countries', 'sectors', 'currencies'].map((id) => sheetOf(report, id)[0])).toEqual(
      close([
        { country: 'Netherlands', ...a },
        { sector: 'Energy', ...a },
        { currency: 'EUR', ...a },
      ]),
    );
    expect(Object.values(factsOf(report))).toEqual(
      close([day(0), day(2), ...Array(2).fill((1.025 * 4675) / 4000 - 1)]),
    );
  });

  test('start from the close of a given day, and need a day', () => {
    const rows = sheetOf(run.ask({ type: 'contributions', from: day(1) }), 'securities');
    expect(rows.map(({ weight, contribution }) => [weight, contribution])).toEqual(
      close([
        [0.225, 0.078125],
        [0.705, 0.075],
        [0.07, 0],
      ]),
    );
    expect(() => run.ask({ type: 'contributions', from: day(3) })).toThrow('The period has no day in it');
  });
});

test("a security's own index starts with its first price", () => {
  const rowsOf = (id) => sheetOf(run.ask({ type: 'security', id }), 'security').map(Object.values);
  expect([rowsOf('A')[2], rowsOf('N')]).toEqual([
    [day(2), 105, 16, 21 / 16, 100, true],
    [
      [day(2), 100, 7, 1, 100, false],
      [day(3), 100, 7, 1, 100, true],
    ],
  ]);
  expect(() => rowsOf('Z')).toThrow('There is no security "Z"');
});

test('the data check follows each gap as it grows, and passes over what is explained or not held', () => {
  const checked = levels({
    securities: {
      A: { currency: 'EUR', prices: [40, null, null, null, 40, null, null] },
      B: [40, 50, 62.6, 31.3, 20, 20, 20],
      OUT: { currency: 'CHF', inclusion_factor: 0, prices: [40, 400] },
    },
    fx: { EUR: [1, null, null, 1, 1, 1, 1], CHF: [1] },
    events: [{ ex_date: 3, security_id: 'B', kind: 'split', new_shares: 2 }],
    dividends: [{ ex_date: 4, security_id: 'B', amount: 11 }],
    set: { 'checks.stale_days': 2 },
  });
  expect(recordsOf(checked.checks).map(Object.values)).toEqual([
    [day(1), 'Carried rate', 'EUR', `The rate of ${day(0)} is carried until ${day(2)}`],
    [day(2), 'Stale price', 'A', `The price of ${day(0)} is carried until ${day(3)}`],
    [day(2), 'Jump with no event', 'B', 'From 50 to 62.6, a move of 25.2%'],
    [day(6), 'Stale price', 'A', `The price of ${day(4)} is carried until ${day(6)}`],
  ]);
  expect(checked.warnings).toContain(
    'The data check found: 1 gap in exchange rates, 2 stale prices, 1 jump with no event.',
  );
});

test('another currency starts with its first rate, and follows its redenomination', () => {
  const inLira = (TRY) =>
    levels({ securities: { A: [10, 11, 22] }, fx: { TRY }, set: { 'levels.currency': 'TRY' } });
  expect(inLira([null, 2000, { spot: 3, ici: 1000 }]).of('net_try')).toEqual(close([null, 100, 300]));
  expect(() => inLira([null, null, null, 3])).toThrow(
    `The FX quotes have no TRY rate on or before ${day(2)}.`,
  );
});
