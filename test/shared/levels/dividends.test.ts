import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { day, levels } from '../../support/markets.ts';
import { recordsOf, valuesOf } from '../../support/tables.ts';

const flat = (days) => Array(days).fill(100);
const paying = (dividends, security = {}, more = {}) =>
  levels({
    securities: { A: { country: 'US', prices: flat(5), ...security } },
    dividends: dividends.map((each) => ({ ex_date: 1, security_id: 'A', ...each })),
    ...more,
  });
const last = (run) => ['price_usd', 'gross_usd', 'net_usd'].map((name) => run.of(name).at(-1));

describe('kinds', () => {
  test.each([
    ['regular', 10, [100, 110, 107]],
    ['optional', 10, [100, 110, 107]],
    ['capital_repayment', 10, [100, 110, 110]],
    ['special', 4.99, [100, 104.99, 103.493]],
    ['special', 5, [105, 105, 103.5]],
    ['commemorative', 10, [110, 110, 107]],
    ['retroactive', 1, [100, 101, 100.7]],
    ['non_domestic', 1, [100, 101, 100.7]],
    ['extraordinary_capital_repayment', 1, [101, 101, 101]],
  ])('%s of %d', (kind, amount, expected) => {
    expect(last(paying([{ kind, amount }]))).toEqual(close(expected));
  });

  test('the 5% test takes the price when confirmed, where it is given', () => {
    const special = [{ kind: 'special', amount: 4, confirmed_price: 70 }];
    expect([
      last(paying(special))[0],
      last(paying(special, {}, { set: { 'dividends.use_confirmed_price': false } }))[0],
    ]).toEqual(close([104, 100]));
  });

  test('an amount is per share held before a split of the same day', () => {
    const run = paying(
      [{ kind: 'special', amount: 10 }, { amount: 2 }],
      { prices: [100, 44] },
      { events: [{ ex_date: 1, security_id: 'A', kind: 'split', new_shares: 2 }] },
    );
    expect(last(run).slice(0, 2)).toEqual(close([98, 100]));
  });

  test("another currency converts at the day's spots, also into pence", () => {
    const run = paying(
      [{ amount: 0.1, currency: 'USD' }],
      { currency: 'GBX', prices: [100, 100] },
      { fx: { GBP: [0.5, 0.8] } },
    );
    expect(run.of('gross_local')[1]).toBeCloseTo(108, 12);
  });
});

describe('tax', () => {
  const net = (dividend, security, set?) =>
    valuesOf(paying([{ amount: 1, ...dividend }], security, { set }).dividends, 'net')[0];

  test.each([
    [1, 0, 2.56, 2.56],
    [0.75, 0.25, 1.47, 1.47],
    [0.5, 0, 1, 0.85],
    [0, 0.5, 2, 1.7],
  ])(
    "Australia's example: franking %d and conduit income %d on %d",
    (franking, conduit_income, amount, expected) => {
      expect(net({ franking, conduit_income, amount }, { country: 'AU' })).toBeCloseTo(expected, 12);
    },
  );

  test.each([
    [{}, { country: 'US', incorporation: 'DE' }, 0.73625],
    [{}, { country: 'CN' }, 0.9],
    [{}, { country: 'CN', incorporation: 'KY' }, 1],
    [{}, { incorporation: 'KY', tax_class: 'china_adr' }, 0.9],
    [{}, { country: 'MX', tax_class: 'reit' }, 0.7],
    [{}, { country: 'JP', tax_class: 'reit' }, 0.84685],
    [{}, { country: 'BR' }, 1],
    [{}, { country: 'US', incorporation: 'AN' }, 1],
    [{ kind: 'interest_on_capital' }, { country: 'BR' }, 0.85],
    [{ withholding_rate: 0.02 }, { country: 'CH' }, 0.98],
  ])('%j of %j leaves %d', (dividend, security, expected) => {
    expect(net(dividend, security)).toBeCloseTo(expected, 12);
  });

  test('can be domestic, or your own from a date', () => {
    const own = (from) => net({}, { country: 'IN' }, { 'dividends.tax_rates': [`IN=20%@${day(from)}`] });
    expect([net({}, { country: 'SA' }, { 'dividends.tax_basis': 'domestic' }), own(1), own(2)]).toEqual(
      close([0.95, 0.8, 1]),
    );
  });

  test('that is unknown leaves the net levels missing, never untaxed', () => {
    const run = paying([{ amount: 1, ex_date: 2 }], { country: 'AQ' });
    expect([run.of('net_usd').slice(1, 3), run.of('gross_usd')[2]]).toEqual([[100, null], 101]);
    expect(run.warnings.join()).toContain('No withholding rate is known for A');
  });

  test('on a Taiwanese stock dividend is on the par value of the taxable shares', () => {
    const events = [
      {
        ex_date: 1,
        security_id: 'A',
        kind: 'stock_dividend',
        old_shares: 4,
        new_shares: 1,
        taxable_part: 0.5,
        par_value: 10,
      },
    ];
    expect(last(paying([], { country: 'TW', prices: [100, 80] }, { events }))).toEqual(
      close([100, 100, 100 - 0.25 * 0.5 * 10 * 0.21]),
    );
  });
});

describe('timing', () => {
  const gross = (...args) => paying(...args).of('gross_usd');

  test('a dividend waits for a trade', () => {
    expect(gross([{ amount: 1 }], { prices: [100, null, null, 100] })).toEqual([100, 100, 100, 101]);
  });

  test("a late one comes the day after it is known, on the cum date's shares", () => {
    expect(
      gross([{ amount: 1, known_date: 2 }], { prices: [100, { price: 100, shares: 200 }, 100, 100] }),
    ).toEqual(close([100, 100, 100, 100.5]));
  });

  test('a correction reinvests the difference, and a default takes it back', () => {
    expect(gross([{ amount: 1 }, { kind: 'correction', amount: 3, known_date: 2 }])).toEqual(
      close([100, 101, 101, 101 * 1.02, 101 * 1.02]),
    );
    expect(gross([{ amount: 1 }, { kind: 'default', known_date: 2 }])[3]).toBeCloseTo(101 * 0.99, 12);
  });

  test('nothing is corrected after twelve months, or for a security that has left', () => {
    const correctedOn = (known_date) =>
      gross([{ amount: 1 }, { kind: 'correction', amount: 3, known_date }], { prices: flat(270) }).at(-1);
    expect([correctedOn('2025-01-02'), correctedOn('2025-01-03')]).toEqual(close([101 * 1.02, 101]));
    const left = paying(
      [{ amount: 1, known_date: 2 }],
      {},
      { events: [{ ex_date: 2, security_id: 'A', kind: 'deletion' }] },
    );
    expect(recordsOf(left.dividends)).toMatchObject([
      { gross: 0, treatment: expect.stringContaining('joined or left') },
    ]);
  });

  test("an estimate is last year's final amount, adjusted for a split, and its difference comes later", () => {
    const run = paying(
      [
        { kind: 'estimate' },
        { kind: 'final', amount: 4, known_date: 9 },
        { kind: 'estimate', ex_date: 262 },
        { kind: 'final', ex_date: 262, amount: 2.5, known_date: 265 },
      ],
      { country: 'KR', prices: flat(270) },
      { events: [{ ex_date: 100, security_id: 'A', kind: 'split', new_shares: 2 }] },
    );
    expect(recordsOf(run.dividends).map(({ date, gross }) => [date, gross])).toEqual([
      [day(1), 0],
      [day(10), 4],
      [day(262), 2],
      [day(266), 0.5],
    ]);
  });

  test("a Russian receipt's difference comes on the pay date, less the fee in the net index", () => {
    const run = paying(
      [
        { kind: 'estimate', amount: 1 },
        { kind: 'final', amount: 2, known_date: 1, difference_date: 4, fee: 0.05 },
      ],
      { country: 'RU' },
    );
    expect(recordsOf(run.dividends)[1]).toMatchObject({
      date: day(4),
      gross: 1,
      net: expect.closeTo(0.8, 12),
    });
  });

  test('a Russian dividend of over a billion dollars that is known only on its ex-date waits two days', () => {
    const dateFor = (shares) =>
      valuesOf(paying([{ amount: 1, known_date: 1 }], { country: 'RU', shares }).dividends, 'date');
    expect([dateFor(1e9), dateFor(2e9)]).toEqual([[day(1)], [day(3)]]);
  });
});

test('a regular dividend counts toward the yield, and a special one only in its third year running', () => {
  const yearly = [1, 270, 530].map((ex_date) => ({ ex_date, amount: 1, kind: 'special' }));
  const run = paying([{ ex_date: 2, amount: 1 }, ...yearly], { prices: flat(540) });
  expect(valuesOf(run.dividends, 'in_yield')).toEqual([false, true, false, true]);
});
