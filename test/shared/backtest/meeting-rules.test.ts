import { expect, test } from 'vitest';
import { backtest, capWeighted, priced } from '../../support/backtests.ts';
import { LOOSE } from '../../support/frontier.ts';
import { recordsOf } from '../../support/tables.ts';

const [MAY, NOVEMBER] = ['2024-05-17', '2024-11-15'];
const FRONTIER = { methodology: 'frontier-100', set: LOOSE };

test('levels in another currency follow its rate from the first review, and not from the first price', () => {
  // The euro halves before the first review, and loses another fifth of its value after it.
  const run = backtest({
    securities: { A: priced(10, { '2024-07-01': 11 }) },
    fx: { EUR: priced(1, { '2024-03-01': 2, '2024-06-14': 2.5 }) },
    universes: { [MAY]: { A: 1 } },
    set: { 'schedule.to': '2024-07-01', 'levels.currency': 'EUR' },
  });
  const inEuros = ['2024-05-31', '2024-06-13', '2024-06-14', '2024-07-01'].map(
    (date) => run.on(date).price_eur,
  );
  expect(inEuros).toEqual([100, 100, 125, 137.5].map((level) => expect.closeTo(level, 9)));
});

test('ATVR is calculated for the securities that have volumes, though another has none', () => {
  const unscreened = { float_cap: 1, atvr: null };
  const run = backtest({
    ...FRONTIER,
    securities: { A: priced(10).map((price) => ({ price, volume: 1 })), B: priced(10) },
    universes: { [MAY]: { A: unscreened, B: unscreened }, [NOVEMBER]: { A: unscreened, B: unscreened } },
  });
  expect(run.reviews[0].weights).toEqual([['A', 1]]);
});

test("a spin-off brings its parent's country factor to the next review", () => {
  // Vietnam and Kenya are scaled from 70% to 60%, and the other two from 30% to 40%.
  const universe = {
    A: { float_cap: 40, country: 'VN' },
    B: { float_cap: 30, country: 'KE' },
    C: { float_cap: 15, country: 'MA' },
    D: { float_cap: 15, country: 'RO' },
  };
  const run = backtest({
    methodology: 'frontier-100',
    set: { ...LOOSE, 'size.coverage': 1, 'country_cap.two_largest': 0.6, 'schedule.to': '2024-09-02' },
    securities: {
      A: priced(40, { '2024-07-01': 30 }),
      B: priced(30),
      C: priced(15),
      D: priced(15),
      S: { prices: priced(null, { '2024-07-01': 10 }), shares: 0 },
    },
    events: [{ ex_date: '2024-07-01', security_id: 'A', kind: 'spin_off', new_shares: 1, other_id: 'S' }],
    universes: { [MAY]: universe },
  });
  const factors = Object.fromEntries(
    recordsOf(run.reviews[1].current).map((row) => [row.security_id, row.capping_factor]),
  );
  expect([factors.A, factors.S, factors.C]).toEqual(
    [6 / 7, 6 / 7, 4 / 3].map((factor) => expect.closeTo(factor, 12)),
  );
});

test('the log gives a change of inclusion factor in its own direction', () => {
  const run = backtest({
    methodology: capWeighted({ shares: 'follow' }),
    securities: {
      A: {
        prices: priced(10, { '2024-07-01': { price: 10, inclusion_factor: 0.6 } }),
        inclusion_factor: 0.5,
      },
      B: priced(10),
    },
    universes: { [MAY]: { A: 1, B: 2 } },
    set: { 'schedule.to': '2024-07-05' },
  });
  expect(run.changes).toEqual([
    'A Shares: A change of shares or inclusion factor multiplies its shares by 1.2',
  ]);
});
