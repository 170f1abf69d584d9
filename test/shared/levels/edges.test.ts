/** Pre-open prices, the closes of a replayed day, and what the levels refuse. */
import { describe, expect, test } from 'vitest';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { closingOn } from '../../../shared/levels/intraday/ticks.ts';
import { close } from '../../support/close.ts';
import { day, factsOf, heldOn, levels, loaded, marketTables, onA, sheetOf } from '../../support/markets.ts';
import { recordsOf } from '../../support/tables.ts';

describe('before the open', () => {
  const SPIN_OFF = { kind: 'spin_off', new_shares: 1, other_id: 'B' };
  function preOpen(B, ...events) {
    const run = levels({ securities: { A: [50, 38], B }, events: [...onA(SPIN_OFF), ...events] });
    const report = run.ask({ type: 'day', date: day(1) });
    expect(factsOf(report)['At pre-open prices']).toBeCloseTo(100, 10);
    return sheetOf(report, 'divisor')
      .filter((row) => row.security_id === 'A')
      .map((row) => row.pre_open_price);
  }

  test("a company that hands out listed shares falls by their last price, after that company's own events", () => {
    expect(preOpen([10, 12])).toEqual(close([40, 10]));
    expect(preOpen([10, 6], { ex_date: 1, security_id: 'B', kind: 'capital_repayment', cash: 3 })).toEqual(
      close([43, 7]),
    );
  });

  test('a new company has no last price, so its first close stands in', () => {
    expect(preOpen({ shares: 0, prices: [null, 12] })).toEqual(close([38, 12]));
  });
});

test('a replayed day closes at the last trade only where there is no official close, and knows no later day', () => {
  const securities = { A: [10, 11, 12], B: [20, null, 22], C: [30, { shares: 7 }], D: [40, null, 42] };
  const { prices } = loaded(marketTables({ securities })).find((each) => each.prices);
  const cut = closingOn(
    prices,
    toDay(day(1)),
    new Map([
      ['A', 15],
      ['B', 25],
      ['C', 35],
    ]),
  );
  expect(cut.map(({ price }) => [...price])).toEqual([[10, 11], [20, 25], [30, 35], [40]]);
  expect([...cut[1].days]).toEqual([day(0), day(1)].map(toDay));
  expect([...cut[2].shares]).toEqual([NaN, 7]);
});

describe('an index with weights of its own', () => {
  const withFactor = (inclusion_factor, follow) => {
    const run = levels({
      securities: { A: [10, { price: 10, inclusion_factor }, 10], B: [10, 10, 10] },
      holdings: ['A', 'B'].map((security_id) => ({ date: 0, security_id, weight: 0.5 })),
      set: { 'levels.follow': follow },
    });
    const { A = 0, B } = heldOn(run, 2);
    return A / B;
  };

  test.each([
    [0.5, 'all', 0.5],
    [0.5, 'none', 1],
    [0, 'none', 0],
  ])('on an inclusion factor of %d, following %s, keeps %d of its shares', (factor, follow, kept) => {
    expect(withFactor(factor, follow)).toBeCloseTo(kept, 12);
  });
});

test('a security that joins at the open is refused without a price at the close before', () => {
  const B = { inclusion_factor: 0, prices: [null, null, { price: 5, inclusion_factor: 1 }] };
  expect(() => levels({ securities: { A: [10, 10, 10], B } })).toThrow(
    `from the close of ${day(1)}, but has no price`,
  );
});

test.each(['regular', 'special'])(
  'a %s dividend that goes ex on the first day of trading is not earned by an index that buys at its close',
  (kind) => {
    const B = { inclusion_factor: 0, prices: [null, 10, { price: 11, inclusion_factor: 1 }, 11] };
    const dividends = [{ ex_date: 1, security_id: 'B', kind, amount: 2 }];
    const run = levels({ securities: { A: [10, 10, 10, 10], B }, dividends });
    // The index holds 1,000 of each from the close of day 1, and B then gains a tenth.
    for (const name of ['price_usd', 'gross_usd', 'net_usd'])
      expect(run.of(name)).toEqual(close([100, 100, 105, 105]));
    expect(recordsOf(run.dividends)).toEqual([]);
  },
);

test('a merger for shares that have no price is refused', () => {
  const events = onA({ kind: 'merger', new_shares: 1, other_id: 'B' });
  const B = { inclusion_factor: 0, prices: [null, null, 5] };
  expect(() => levels({ securities: { A: [10], B, C: [1, 1, 1] }, events })).toThrow(/B has no price/);
});

test.each(['NL', 'NL=101%', 'NL=10%@2024-02-30'])('the tax rate %s is refused', (entry) => {
  expect(() => levels({ securities: { A: [10, 10] }, set: { 'dividends.tax_rates': [entry] } })).toThrow(
    entry,
  );
});

test('on the day of a split the index unit holds the new shares from the open', () => {
  const run = levels({ securities: { A: [10, 6] }, events: onA({ kind: 'split', new_shares: 2 }) });
  expect(sheetOf(run.ask({ type: 'day', date: day(1) }), 'divisor')).toMatchObject(
    close([{ intraday_shares: 200, pre_open_price: 5, points: 120 }]),
  );
});

test('a payout that cannot be converted, by a security that has no exchange rate yet, holds up none of its events', () => {
  const run = levels({
    securities: { A: [10, 10, 10, 10, 10], N: { prices: [10, null, 8, 8, 16], currency: 'EUR' } },
    fx: { EUR: [null, null, null, 1, 1] },
    dividends: [
      { ex_date: 2, security_id: 'N', kind: 'extraordinary_capital_repayment', amount: 1, currency: 'USD' },
    ],
    events: [
      { ex_date: 1, security_id: 'N', kind: 'capital_repayment', cash: 1 },
      { ex_date: 3, security_id: 'N', kind: 'addition' },
    ],
  });
  // N joins at 800 beside A's 1,000, and doubles.
  expect(run.of('gross_usd').at(-1)).toBeCloseTo((100 * 2600) / 1800, 10);
});
