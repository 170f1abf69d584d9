/** What a review sees at its cut-off, when its universe is older than that. */
import { describe, expect, it } from 'vitest';
import { backtest, capWeighted, priced } from '../../support/backtests.ts';
import { close } from '../../support/close.ts';
import { LOOSE } from '../../support/frontier.ts';
import { sheetOf } from '../../support/markets.ts';
import { table } from '../../support/tables.ts';

// The universe is of 1 April. The review cuts off on 17 May, and takes effect on the 31st.
const [BEFORE, DATED, SINCE, CUT_OFF, AFTER] = [
  '2024-03-15',
  '2024-04-01',
  '2024-04-15',
  '2024-05-17',
  '2024-05-20',
];

function may({ securities, universe = { A: 1, B: 1 }, set, ...more }) {
  const run = backtest({
    securities: { A: priced(10), B: priced(10), ...securities },
    universes: { [DATED]: universe },
    set: { 'schedule.to': '2024-06-04', ...set },
    ...more,
  });
  return { ...run, review: run.reviews[0], weights: Object.fromEntries(run.reviews[0].weights) };
}

describe('float caps', () => {
  it("move with the market from the universe's date, and are recorded only if they have moved", () => {
    const moved = may({ securities: { A: priced(5, { [DATED]: 10, [SINCE]: 30, [AFTER]: 50 }) } });
    expect(moved.review.floatCaps).toEqual(close([3, 1]));
    expect(may({}).review).not.toHaveProperty('floatCaps');
  });

  it.each([
    ['had no price then', priced(null, { [SINCE]: 30 })],
    ['had no shares then', { shares: 0, prices: priced(10, { [SINCE]: { price: 10, shares: 100 } }) }],
  ])('stay as given for a security that %s', (_, A) => {
    expect(may({ securities: { A } }).weights).toEqual({ A: 0.5, B: 0.5 });
  });
});

describe('a security that leaves the market', () => {
  it.each([
    [{ [BEFORE]: 'delisting' }, 'B'],
    [{ [SINCE]: 'deletion' }, 'B'],
    [{ [DATED]: 'deletion' }, 'B'],
    [{ [CUT_OFF]: 'deletion' }, 'B'],
    // The review cannot know of it yet.
    [{ [AFTER]: 'deletion' }, 'AB'],
    // The universe is newer than the deletion, and lists it again.
    [{ [BEFORE]: 'deletion' }, 'AB'],
    [{ [SINCE]: 'deletion', [CUT_OFF]: 'addition' }, 'AB'],
    [{ [SINCE]: 'deletion', '2024-04-22': 'split' }, 'B'],
  ])('by %j leaves %s to the review', (kinds, expected) => {
    const events = Object.entries(kinds).map(([ex_date, kind]) => ({
      ex_date,
      security_id: 'A',
      kind,
      ...(kind === 'split' && { new_shares: 2 }),
    }));
    expect(Object.keys(may({ events }).weights).join('')).toBe(expected);
  });

  it.each(['cut_off', 'effective'])('after the cut-off is not bought, with weights that hold at %s', (at) => {
    const events = [{ ex_date: AFTER, security_id: 'A', kind: 'delisting' }];
    expect(may({ events, set: { 'schedule.fixed_at': at } }).weightsOn('2024-06-03')).toEqual({ B: 1 });
  });
});

describe('a spin-off', () => {
  // A share of A, at 10, becomes one of A at 7 and one of S at 3.
  const spunOff = (ex_date, { S = {}, A = {}, ...more } = {}) =>
    may({
      securities: { A: priced(10, { [ex_date]: 7 }), S: { prices: priced(null, { [ex_date]: 3 }), ...S } },
      events: [{ ex_date, security_id: 'A', kind: 'spin_off', new_shares: 1, other_id: 'S' }],
      universe: { B: 20, A: { float_cap: 20, ...A } },
      ...more,
    });

  it.each([SINCE, CUT_OFF])("of %s joins the universe with its part of its parent's float cap", (date) => {
    expect(spunOff(date).weights).toEqual(close({ A: 0.35, B: 0.5, S: 0.15 }));
  });

  it("takes its parent's country and sector, and none of its ratios", () => {
    const methodology = capWeighted();
    methodology.steps.push({
      id: 'cheap',
      type: 'screen',
      parameters: { column: 'pb', test: 'at_most', value: '2' },
    });
    const run = spunOff(SINCE, { A: { country: 'KE', sector: 'Utilities', pb: 1 }, methodology });
    expect(sheetOf(run.ask({ type: 'review', date: '2024-05-31' }), 'result')).toMatchObject([
      { security_id: 'B', selected: false },
      { security_id: 'A', selected: true },
      { security_id: 'S', country: 'KE', sector: 'Utilities', selected: false },
    ]);
  });

  it.each([
    ['the universe already leaves out', DATED, {}],
    ['is still to come', AFTER, {}],
    ['is to come, of a company that is listed already', AFTER, { S: { prices: priced(3) } }],
    ['the parent does not take', SINCE, { S: { inclusion_factor: 0 } }],
    [
      'comes from a security outside the universe',
      SINCE,
      { universe: { B: { float_cap: 1, country: 'HK' } } },
    ],
    ['the universe lists already', SINCE, { universe: { A: 1, B: 1, S: 1 } }],
  ])('is not added if it is one that %s', (_, date, more) => {
    expect(spunOff(date, more).review).not.toHaveProperty('spinOffs');
  });
});

describe('ATVR', () => {
  // A trades 1% of its float a day, which is far above the minimum, and B nothing.
  const traded = (volume) => priced(10).map((price) => ({ price, volume }));
  const frontier = (atvrOfB, more) =>
    may({
      methodology: 'frontier-100',
      set: { ...LOOSE, 'size.coverage': 1 },
      securities: { A: traded(1), B: traded(0) },
      universe: { A: { float_cap: 1, atvr: null }, B: { float_cap: 1, atvr: atvrOfB } },
      ...more,
    });

  it('is calculated only if neither the universe nor the fundamentals give any', () => {
    const fundamentals = { [DATED]: table([{ security_id: 'B', atvr: 0.5 }]) };
    expect([frontier(null).weights, frontier(null).review.liquidity]).toEqual([{ A: 1 }, expect.any(Array)]);
    for (const { review } of [frontier(0.5), frontier(null, { fundamentals })]) {
      expect(review.weights).toEqual([['B', 1]]);
      expect(review).not.toHaveProperty('liquidity');
    }
  });

  it('is not calculated for a methodology that has no use for it', () => {
    expect(frontier(null, { methodology: capWeighted(), set: {} }).review).not.toHaveProperty('liquidity');
  });
});

describe('a suspension', () => {
  const stopped = (from) => priced(10, { [from]: null });
  const suspendedOf = (A, more) =>
    may({
      methodology: 'frontier-100',
      set: { ...LOOSE, 'size.coverage': 1 },
      securities: { A, C: priced(10) },
      universe: { A: 1, B: 1, C: 1 },
      ...more,
    }).review.suspended;

  it('is recorded only where there is one, and the methodology asks', () => {
    expect(suspendedOf(stopped(AFTER))).toEqual(['A']);
    expect(suspendedOf(priced(10))).toBeUndefined();
    expect(suspendedOf(stopped(AFTER), { methodology: capWeighted(), set: {} })).toBeUndefined();
  });

  it('is not ended by a row that has no price', () => {
    expect(suspendedOf(priced(10, { [AFTER]: { shares: 100 } }))).toEqual(['A']);
  });

  it('is told by the rest of its country, or by the whole universe for a security that is alone in it', () => {
    const kenyan = { float_cap: 1, country: 'KE' };
    const securities = { A: stopped(AFTER), B: stopped(AFTER), C: priced(10) };
    expect(suspendedOf(null, { securities, universe: { A: kenyan, B: kenyan, C: 1 } })).toBeUndefined();
    expect(suspendedOf(stopped(AFTER), { universe: { A: kenyan, B: 1, C: 1 } })).toEqual(['A']);
  });
});

it('a review that is refused is named in the refusal', () => {
  const methodology = capWeighted();
  methodology.steps.push({ id: 'cap', type: 'group_cap', parameters: { by: 'security_id', max: 0.4 } });
  expect(() => may({ methodology })).toThrow(/^First construction of 2024-05-31: .*80\.00%/);
});
