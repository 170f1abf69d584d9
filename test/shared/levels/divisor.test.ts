/** The examples of Appendix X. Its tables are rounded and show only part of each index, so one security stands for the rest. */
import { expect, test } from 'vitest';
import { day, factsOf, levels, sheetOf } from '../../support/markets.ts';

/** Shares are in millions, and the rest of the index makes up the book's divisor at the given level. */
function example({ level, divisor, rate, securities, events }) {
  const shown = Object.values(securities).reduce(
    (value, { shares, prices, inclusion_factor = 1 }) =>
      value + (shares * inclusion_factor * (prices[0] ?? 0)) / rate,
    0,
  );
  const inEuro = Object.entries(securities).map(([id, each]) => [
    id,
    { ...each, currency: 'EUR', shares: each.shares * 1e6 },
  ]);
  const run = levels({
    securities: {
      ...Object.fromEntries(inEuro),
      REST: { shares: level * divisor - shown * 1e6, prices: [1, 1] },
    },
    fx: { EUR: [rate] },
    events: events.map((event) => ({ ex_date: 1, ...event })),
    set: { 'levels.base_value': level },
  });
  const report = run.ask({ type: 'day', date: day(1) });
  return {
    facts: factsOf(report),
    lines: (id) => sheetOf(report, 'divisor').filter(({ security_id }) => security_id.startsWith(id)),
  };
}

const near = (value, digits) => expect.closeTo(value, digits);

test('Austria: the index unit holds shares over the divisor, and its values add up to the level', () => {
  const rows = [
    [174.36, 28.5],
    [150, 29.03],
    [322, 11.88],
    [117.53, 23.83],
    [77.05, 31.8],
    [54.13, 42.5],
    [38.4, 41.1],
  ];
  // The book prints the rate as 0.67. Its values in the unit need 0.6747.
  const securities = Object.fromEntries(
    rows.map(([shares, price], i) => [`AT${i}`, { shares, prices: [price, price] }]),
  );
  const lines = example({ level: 1542, divisor: 21_413_261, rate: 0.6747, securities, events: [] }).lines(
    'AT',
  );
  expect(lines.map((line) => line.intraday_unit_shares.toFixed(2))).toEqual([
    '8.14',
    '7.01',
    '15.04',
    '5.49',
    '3.60',
    '2.53',
    '1.79',
  ]);
  expect(lines.map(({ points }) => Math.round(points))).toEqual([344, 301, 265, 194, 170, 159, 109]);
});

test('Brazil: an addition raises the divisor, and every other constituent gives way', () => {
  const securities = {
    NEW: { shares: 525, prices: [null, 23.19] },
    PETRO: { shares: 3146, prices: [36.7, 36.7] },
  };
  const { facts, lines } = example({
    level: 3516.5,
    divisor: 142_324_185,
    rate: 1.735,
    securities,
    events: [{ security_id: 'NEW', kind: 'addition' }],
  });
  expect(facts['Next divisor'] / 144_319_620).toBeCloseTo(1, 5);
  expect(lines('PETRO')).toMatchObject([
    {
      intraday_unit_shares: near(22.1, 2),
      closing_unit_shares: near(21.8, 2),
      unit_shares_change: near(-0.31, 2),
    },
  ]);
  // The book's 0.16 is its shares over the divisor, and once more over the price.
  expect(lines('NEW')[0].closing_unit_shares / 23.19).toBeCloseTo(0.16, 2);
});

test('Finland: a capital repayment is held as cash until the close', () => {
  const securities = {
    ELISA: { shares: 133.04, prices: [14.3, 13.9] },
    NOKIA: { shares: 3745, prices: [8.78, 8.78] },
  };
  const { facts, lines } = example({
    level: 455.3,
    divisor: 249_175_772,
    rate: 0.6693,
    securities,
    events: [{ security_id: 'ELISA', kind: 'capital_repayment', cash: 0.4 }],
  });
  expect(lines('ELISA')).toMatchObject([
    { pre_open_price: near(13.9, 10), unit_shares_change: near(0.0004, 4) },
    { interim: 'Cash (fixed)', price: 0.4, unit_shares_change: near(-0.5339, 4) },
  ]);
  expect([lines('NOKIA')[0].unit_shares_change, facts['Next divisor'] / 249_001_078]).toEqual([
    near(0.0105, 4),
    near(1, 5),
  ]);
});

test('Switzerland: a traded spin-off counts for the day, and is then sold', () => {
  const securities = {
    BAER: { shares: 211.03, prices: [50.3, 38.3] },
    GAM: { shares: 0, inclusion_factor: 0, prices: [null, 12] },
  };
  const { facts, lines } = example({
    level: 785.2,
    divisor: 861_052_729,
    rate: 1.041,
    securities,
    events: [{ security_id: 'BAER', kind: 'spin_off', new_shares: 1, other_id: 'GAM' }],
  });
  expect(lines('BAER').map((line) => line.unit_shares_change)).toEqual([near(0.0009, 4), near(-0.2451, 4)]);
  expect(facts['Next divisor'] / 857_954_025).toBeCloseTo(1, 5);
});

test('Portugal: a spin-off that does not trade is detached, and the divisor stays', () => {
  const securities = { SONAE: { shares: 800, prices: [1.91, 1.65] } };
  const { facts, lines } = example({
    level: 230,
    divisor: 216_755_858,
    rate: 0.677,
    securities,
    events: [{ security_id: 'SONAE', kind: 'spin_off', new_shares: 0.125, other_id: 'CAPITAL' }],
  });
  expect(lines('SONAE')).toMatchObject([
    { unit_shares_change: near(0, 10) },
    {
      interim: 'Other asset distributed (calculated)',
      price: near(0.26, 10),
      unit_shares_change: near(-3.6908, 4),
    },
    { security_id: 'SONAE (detached)', price: near(0.26, 10), unit_shares_change: near(3.6908, 4) },
  ]);
  expect(facts['Next divisor']).toBeCloseTo(216_755_858, 3);
});

test('United Kingdom: rights are held at their intrinsic value, and subscribed at the close', () => {
  const events = [{ security_id: 'BALFOUR', kind: 'rights', old_shares: 7, new_shares: 3, price: 1.8 }];
  const { facts, lines } = example({
    level: 1011,
    divisor: 2_020_072_842,
    rate: 0.622,
    securities: { BALFOUR: { shares: 478, prices: [2.8 + 3 / 7, 2.8] } },
    events,
  });
  expect(lines('BALFOUR')).toMatchObject([
    { closing_shares: near(683e6, -6), unit_shares_change: near(0.1013, 4) },
    {
      interim: 'Theoretical right (calculated)',
      price: near(1, 10),
      intraday_shares: near(205e6, -6),
      unit_shares_change: near(-0.1014, 4),
    },
  ]);
  expect([facts['Next divisor'] / 2_020_659_252, facts['At pre-open prices']]).toEqual([
    near(1, 5),
    near(1011, 9),
  ]);
});

test("dividend points are preliminary at yesterday's rate and final at today's", () => {
  const run = levels({
    securities: { A: { currency: 'EUR', country: 'NL', prices: [50, 49] } },
    fx: { EUR: [1, 0.8] },
    dividends: [{ ex_date: 1, security_id: 'A', amount: 1 }],
  });
  expect(sheetOf(run.ask({ type: 'day', date: day(1) }), 'points')).toMatchObject([
    { preliminary: near(2, 12), final: near(2.5, 12) },
    { preliminary: near(1.7, 12), final: near(2.125, 12) },
  ]);
});
