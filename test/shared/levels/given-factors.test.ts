/** A factor that the data gives, where other dividends and events wait with it, and securities that join or end together. */
import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { heldOn, levels, onA } from '../../support/markets.ts';

describe('a security that is delisted before it trades again leaves at what a given factor left of its price', () => {
  const DELISTING = { ex_date: 3, kind: 'delisting' };
  const lastLevels = (A, story) => {
    const run = levels({ securities: { A, B: [10, 10, 10, 10, 10] }, ...story });
    return ['price_usd', 'gross_usd'].map((name) => run.of(name).at(-1));
  };

  test('with the factor on a special dividend', () => {
    const events = onA({ kind: 'special_dividend', cash: 1, paf: 1.25 }, DELISTING);
    expect(lastLevels([10], { events })).toEqual(close([100, 100]));
  });

  test('with the factor on a row, after a dividend that is reinvested', () => {
    // 10 goes ex 1, and is halved to 4.5. The price index loses the 1, of 20 in all.
    const story = {
      dividends: onA({ amount: 1 }),
      events: onA({ ex_date: 2, kind: 'split', new_shares: 2 }, DELISTING),
    };
    expect(lastLevels([10, null, { paf: 2 }], story)).toEqual(close([95, 100]));
  });
});

test('a rights issue is in the money or not against the price that an earlier given factor has left', () => {
  // The factors take 10 down to 5, at which nobody pays 6 for a new share.
  const rights = { ex_date: 2, kind: 'rights', new_shares: 1, price: 6 };
  const stories = [
    {
      securities: { A: [10, null, 5, 5] },
      events: onA({ kind: 'special_dividend', cash: 1, paf: 2 }, rights),
    },
    {
      securities: { A: [10, { paf: 2 }, 5, 5] },
      events: onA({ kind: 'capital_repayment', cash: 1 }, rights),
    },
  ];
  for (const story of stories) expect(heldOn(levels(story), 3)).toEqual({ A: 100 });
});

test('a chain of mergers on one day passes shares on in the order of its ex-dates, and then of its rows', () => {
  // A goes into B, and B into C, share for share. Days 4 and 5 are a Friday and a Monday.
  const merger = (security_id, other_id, ex_date) => ({
    ex_date,
    security_id,
    kind: 'merger',
    new_shares: 1,
    other_id,
  });
  const securities = { C: Array(7).fill(10), B: Array(5).fill(10), A: Array(5).fill(10) };
  for (const events of [
    [merger('A', 'B', 5), merger('B', 'C', 5)],
    [merger('B', 'C', 5), merger('A', 'B', '2024-01-06')],
  ])
    expect(heldOn(levels({ securities, events }), 6)).toEqual({ C: 300 });
});

test('a dividend that goes ex after a merger is not paid, though both wait for the same Monday', () => {
  const run = levels({
    securities: { A: Array(5).fill(10), B: Array(6).fill(10) },
    events: onA({ ex_date: '2024-01-06', kind: 'merger', cash: 10 }),
    dividends: onA({ ex_date: 5, amount: 1 }),
  });
  expect(run.of('gross_usd').at(-1)).toBeCloseTo(100, 12);
});

test('a merger that is also listed as a delisting, on an earlier row, is paid at its terms', () => {
  const events = onA({ kind: 'delisting' }, { kind: 'merger', cash: 12 });
  expect(levels({ securities: { A: [10], B: [10, 10] }, events }).of('price_usd')).toEqual(close([100, 110]));
});

test('terms that leave a security with a negative value are refused', () => {
  const events = onA({ kind: 'installment', cash: 20 });
  expect(() => levels({ securities: { A: [10, 10] }, events })).toThrow(
    'leave A with a negative value on 2024-01-02',
  );
});

test('a security that is deleted and then added again starts in the index, and one that is only added does not', () => {
  const events = [
    ...onA({ kind: 'deletion' }, { ex_date: 2, kind: 'addition' }),
    { ex_date: 2, security_id: 'NEW', kind: 'addition' },
  ];
  const run = levels({ securities: { A: [10, 10, 10], B: [10, 10, 10], NEW: [10, 10, 10] }, events });
  expect(heldOn(run, 1)).toEqual({ A: 100, B: 100 });
});

test('a company that is spun off starts in the index if it is priced from the first day, and otherwise joins', () => {
  const heldWith = (S) => {
    const events = onA({ ex_date: 2, kind: 'spin_off', new_shares: 1, other_id: 'S' });
    const run = levels({ securities: { S, A: [10, 10, 7, 7] }, events });
    return [2, 3].map((n) => Object.keys(heldOn(run, n)).sort().join(''));
  };
  expect([heldWith([3, 3, 3, 3]), heldWith([null, 3, 3, 3])]).toEqual([
    ['AS', 'AS'],
    ['A', 'AS'],
  ]);
});

test('a deletion and a later addition that both come while a security does not trade leave it in at its next trade', () => {
  const events = onA(
    { ex_date: '2024-01-06', kind: 'deletion' },
    { ex_date: '2024-01-07', kind: 'addition' },
  );
  const run = levels({ securities: { A: [10, 10, 10, 10, 10, null, 10, 10], B: Array(8).fill(10) }, events });
  expect([6, 7].map((n) => Object.keys(heldOn(run, n)).sort().join(''))).toEqual(['B', 'AB']);
});

test('a spin-off from a security outside the index stays outside', () => {
  const events = onA({ kind: 'spin_off', new_shares: 1, other_id: 'S' });
  const securities = { A: { prices: [10, 7, 7], inclusion_factor: 0 }, B: [10, 10, 10], S: [null, 3, 3] };
  expect(heldOn(levels({ securities, events }), 2)).toEqual({ B: 100 });
});
