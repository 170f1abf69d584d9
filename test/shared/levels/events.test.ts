import fc from 'fast-check';
import { expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { day, heldOn, levels, sheetOf } from '../../support/markets.ts';

/** For a cum price of 100, with the other security at 20: the terms, the ex price they imply, and the shares after. */
const STORIES = (r, x) => [
  [{ kind: 'split', new_shares: 1 + r }, 100 / (1 + r), 1 + r],
  [{ kind: 'consolidation', new_shares: r }, 100 / r, r],
  [{ kind: 'stock_dividend', new_shares: r }, 100 / (1 + r), 1 + r],
  [{ kind: 'stock_dividend', new_shares: r, cash: x }, (100 + r * x) / (1 + r), 1 + r],
  [
    { kind: 'stock_dividend', new_shares: r, other_id: 'O', other_shares: 2 },
    (100 - r * 40) / (1 + r),
    1 + r,
  ],
  [{ kind: 'rights', new_shares: r, price: x }, (100 + r * x) / (1 + r), 1 + r],
  [{ kind: 'rights', new_shares: r, price: x, cash: 3 }, (100 + r * (x + 3)) / (1 + r), 1 + r],
  [{ kind: 'rights', new_shares: r, price: x + 20, other_id: 'O' }, (100 + r * x) / (1 + r), 1 + r],
  [{ kind: 'rights', new_shares: r, price: 100 + x }, 100, 1],
  [{ kind: 'market_rights', new_shares: r, price: x, other_id: 'O' }, 80, 1 + r],
  [{ kind: 'rights_other', new_shares: r, price: 5, other_id: 'O' }, 100 - r * 15, 1],
  [{ kind: 'special_dividend', cash: x }, 100 - x, 1],
  [{ kind: 'capital_repayment', cash: x }, 100 - x, 1],
  [{ kind: 'installment', cash: x }, 100 + x, 1],
  [{ kind: 'spin_off', new_shares: r, other_id: 'O' }, 100 - r * 20, 1],
  [{ kind: 'spin_off', new_shares: r, other_id: 'UNLISTED' }, 100 - x, 1],
  [{ kind: 'distribution', new_shares: r, other_id: 'O' }, 100 - r * 20, 1],
  [{ kind: 'buyback', new_shares: r, price: x }, (100 - (1 - r) * x) / r, r],
  [{ kind: 'tender', new_shares: r, other_id: 'O', other_shares: 3 }, (100 - (1 - r) * 60) / r, r],
  [{ kind: 'redemption', new_shares: r, price: 100 }, 100, r],
  [{ kind: 'merger', cash: 100 - r * 20, new_shares: r, other_id: 'O' }, null, 0],
  [{ kind: 'delisting', price: 100 }, null, 0],
  [{ kind: 'split', paf: 1 + r }, 100 / (1 + r), 1 + r],
];

test.each(STORIES(0.5, 10).map(([terms], i) => [terms.kind, i]))(
  '%s (%i) moves no level when the price moves only by its terms',
  (_, i) => {
    const share = fc.double({ min: 0.05, max: 0.95, noNaN: true });
    fc.assert(
      fc.property(
        share,
        fc.integer({ min: 5, max: 60 }),
        fc.constantFrom('none', 'events', 'all', null),
        (r, x, follow) => {
          const [terms, ex, shares] = STORIES(r, x)[i];
          // With weights of its own, the index also rebalances at the ex-date's close.
          const weights = follow
            ? [
                [0, 'A', 0.6],
                [0, 'O', 0.4],
                [1, ex ? 'A' : 'O', 0.3],
                [1, 'B', 0.7],
              ]
            : [];
          const run = levels({
            securities: { A: [100, ex, ex], B: [7, 7, 7], O: { currency: 'EUR', prices: [10, 10, 10] } },
            fx: { EUR: [0.5] },
            events: [{ ex_date: 1, security_id: 'A', ...terms }],
            holdings: weights.map(([date, security_id, weight]) => ({ date, security_id, weight })),
            set: follow ? { 'levels.follow': follow } : {},
          });
          for (const name of ['price_usd', 'gross_local', 'divisor_level'])
            expect(run.of(name)).toEqual(close([100, 100, 100], 10));
          const after = sheetOf(run.ask({ type: 'day', date: day(2) }), 'chain').find(
            ({ security_id }) => security_id === 'A',
          );
          expect(after?.shares ?? 0).toBeCloseTo(100 * shares, 9);
        },
      ),
      { numRuns: 12 },
    );
  },
);

test('events of one day act in turn, and wait for a trade', () => {
  const events = [
    { kind: 'rights', new_shares: 1, price: 50 },
    { kind: 'split', new_shares: 3 },
  ].map((each) => ({ ex_date: 1, security_id: 'A', ...each }));
  const run = levels({ securities: { A: [100, null, 25, 25] }, events });
  expect([...run.of('price_usd'), ...run.of('divisor_level'), heldOn(run, 3).A]).toEqual(
    close([...Array(8).fill(100), 600]),
  );
});

test('a detached spin-off is held at a fixed price until it trades, and then joins', () => {
  const run = levels({
    securities: { A: [100, 80, 80, 80, 80], S: { shares: 0, prices: [null, null, null, 50, 60] } },
    events: [{ ex_date: 1, security_id: 'A', kind: 'spin_off', new_shares: 0.5, other_id: 'S' }],
  });
  expect(run.of('price_usd')).toEqual(close([100, 100, 100, 105, 110]));
  expect([heldOn(run, 2), heldOn(run, 4)]).toEqual([
    { A: 100, 'A (detached)': 100 },
    { A: 100, S: 50 },
  ]);
});

test('a merger pays its premium, and the acquirer issues shares', () => {
  const run = levels({
    securities: { A: [10], B: [30, 30, 30] },
    events: [{ ex_date: 1, security_id: 'A', kind: 'merger', old_shares: 2, new_shares: 1, other_id: 'B' }],
  });
  expect([run.of('price_usd')[1], heldOn(run, 2)]).toEqual([112.5, { B: 150 }]);
});

test('a bankruptcy is delisted at nothing', () => {
  expect(
    levels({
      securities: { A: [10], B: [30, 30, 30] },
      events: [{ ex_date: 1, security_id: 'A', kind: 'delisting', price: 0 }],
    }).of('price_usd'),
  ).toEqual([100, 75, 75]);
});

test('the closing market value has the shares as they trade, and no cash that was paid out', () => {
  const run = levels({
    securities: { A: [10, 5.5, 4] },
    events: [
      { ex_date: 1, security_id: 'A', kind: 'split', new_shares: 2 },
      { ex_date: 2, security_id: 'A', kind: 'capital_repayment', cash: 1 },
    ],
  });
  expect(run.of('market_value')).toEqual([1000, 1100, 800].map((value) => expect.closeTo(value, 9)));
});
