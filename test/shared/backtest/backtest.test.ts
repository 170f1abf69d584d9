import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exposureTable, monthlyCompositions } from '../../../shared/backtest/exposures.ts';
import { currencyWeights } from '../../../shared/currency/currency-weights.ts';
import { dailyComparison } from '../../../shared/runs/analysis/daily-performance.ts';
import { backtest, capWeighted, priced } from '../../support/backtests.ts';
import { closeToAll, LOOSE } from '../../support/frontier.ts';
import { sheetOf } from '../../support/markets.ts';
import { recordsOf, refusal, table, valuesOf } from '../../support/tables.ts';

const near = (byId) => closeToAll(expect, byId);
const [MAY, NOVEMBER] = ['2024-05-17', '2024-11-15'];
const HALVES = { [MAY]: { A: 1, B: 1 }, [NOVEMBER]: { A: 1, B: 1 } };
const FOLLOWING = capWeighted({ shares: 'follow', spin_offs: 'parent' });
const FRONTIER = { methodology: 'frontier-100', set: { ...LOOSE, 'size.coverage': 1 } };

describe('the calendar', () => {
  const securities = { A: priced(10), B: priced(10) };

  it('cuts off ten business days before the last of the month, and announces nine before', () => {
    const { reviews } = backtest({ ...FRONTIER, securities, universes: HALVES });
    expect(
      reviews.map(({ kind, cutOff, announced, effective }) => [kind, cutOff, announced, effective].join(' ')),
    ).toEqual([
      'initial 2024-05-17 2024-05-20 2024-05-31',
      'quarterly 2024-08-16 2024-08-19 2024-08-30',
      'semi-annual 2024-11-15 2024-11-18 2024-11-29',
    ]);
  });

  it('explains a review that has no universe', async () => {
    const { message } = await refusal(() =>
      backtest({ securities, universes: { [MAY]: HALVES[MAY], '2024-11-18': HALVES[MAY] } }),
    );
    expect(message).toMatch(
      /no universe for the semi-annual review of 2024-11-29.*2024-11-15.*2024-05-17 and 2024-11-18/,
    );
  });

  it('explains a selected security that has no price', async () => {
    const { message } = await refusal(() =>
      backtest({
        securities: { A: { prices: priced(10), country: 'VN' } },
        universes: { [MAY]: { A: 1, Z: 1 } },
        set: { 'schedule.to': '2024-07-01' },
      }),
    );
    expect(message).toMatch(/First construction of 2024-05-31: .*no price.*: Z/);
  });
});

describe('a review', () => {
  // A doubles in June, and B rises by half between November's cut-off and its close.
  const story = {
    securities: {
      A: priced(10, { '2024-06-10': 20 }),
      B: priced(10, { '2024-11-20': 15, '2024-12-10': 30 }),
    },
    universes: HALVES,
  };

  it('takes the drifted weights as current, and leaves the level where it was', () => {
    const run = backtest(story);
    expect(valuesOf(run.reviews[1].current, 'weight')).toEqual(
      [2 / 3, 1 / 3].map((each) => expect.closeTo(each, 12)),
    );
    expect(
      ['2024-05-31', '2024-11-28', '2024-11-29', '2024-12-02'].map((date) => run.on(date).price_usd),
    ).toEqual([100, 175, 175, 175].map((each) => expect.closeTo(each, 10)));
    // Its halves at the cut-off are 40% and 60% by the close, where the index held 4/7 and 3/7.
    expect(run.weightsOn('2024-12-02')).toEqual(near({ A: 0.4, B: 0.6 }));
    expect(run.reviews[1].turnover).toBeCloseTo(4 / 7 - 0.4, 12);
    expect(run.on('2024-12-10').price_usd).toBeCloseTo(175 * 1.6, 10);
    expect(run.on('2024-12-10').parent_price_usd).toBeCloseTo(175 * 1.6, 10);
    expect(
      backtest({ ...story, set: { 'schedule.parent': 'market' } }).on('2024-12-10').parent_price_usd,
    ).toBeCloseTo(250, 10);
  });

  it('can hold its weights at the effective close, and have the universes as its parent', () => {
    const run = backtest({
      ...story,
      set: { 'schedule.fixed_at': 'effective', 'schedule.parent': 'universes' },
    });
    expect(run.on('2024-12-10').price_usd).toBeCloseTo(175 * 1.5, 10);
    expect(run.on('2024-12-10').parent_price_usd).toBeCloseTo(175 * 1.6, 10);
  });

  it('carries a split between the cut-off and the close', () => {
    const events = [{ ex_date: '2024-11-20', security_id: 'A', kind: 'split', new_shares: 2 }];
    const run = backtest({
      securities: { A: priced(10, { '2024-11-20': 5 }), B: priced(10) },
      universes: HALVES,
      events,
    });
    expect(run.weightsOn('2024-12-02')).toEqual(near({ A: 0.5, B: 0.5 }));
  });

  it('can be asked for again, and gives what was implemented', () => {
    const rows = sheetOf(
      backtest({ ...story, universes: { ...HALVES, [NOVEMBER]: { A: 3, B: 1 } } }).ask({
        type: 'review',
        date: '2024-11-29',
      }),
      'result',
    );
    expect(rows.map(({ weight }) => weight)).toEqual([0.75, 0.25]);
  });

  it('is not changed by any data dated after its cut-off', () => {
    const ids = ['A', 'B', 'C', 'D', 'E', 'F'];
    const ratios = (values) => table(ids.map((security_id, i) => ({ security_id, pb: values[i] })));
    const sized = (values) => Object.fromEntries(ids.map((id, i) => [id, values[i]]));
    const run = (later, from) =>
      backtest({
        methodology: 'em-value-factor-select',
        set: { 'capping.issuer_max': 1, 'selection.coverage_limit': 1 },
        securities: Object.fromEntries(
          ids.map((id, i) => [id, priced(10, { '2024-09-02': 8 + i, [from]: later[i] })]),
        ),
        universes: {
          [MAY]: sized([1, 2, 3, 4, 5, 6]),
          '2024-10-31': sized([2, 2, 3, 3, 4, 4]),
          [from]: sized(later),
        },
        fundamentals: {
          [MAY]: ratios([1, 2, 3, 4, 5, 6]),
          '2024-10-31': ratios([6, 1, 5, 2, 4, 3]),
          [from]: ratios(later),
        },
        events: [
          { ex_date: from, security_id: ids[Math.floor(later[0]) % 6], kind: 'split', new_shares: later[1] },
        ],
      }).reviews[1];
    const decided = ({ weights, current, measures, floatCaps }) => ({
      weights,
      current,
      measures,
      floatCaps,
    });
    const original = decided(run([10, 10, 10, 10, 10, 10], '2025-01-31'));
    fc.assert(
      fc.property(
        fc.array(fc.double({ min: 1, max: 50, noNaN: true }), { minLength: 6, maxLength: 6 }),
        (later) => {
          expect(decided(run(later, '2024-11-18'))).toEqual(original);
        },
      ),
      { numRuns: 15 },
    );
    expect(decided(run([50, 1, 1, 1, 1, 1], NOVEMBER))).not.toEqual(original);
  });
});

describe('between reviews', () => {
  const EX = '2024-07-10';
  const AFTER = '2024-07-11';
  const thirds = { A: 1, B: 1, C: 1 };
  /** A, B and C are a third each at 10. OUT is in the parent and not in the index. */
  function after(event, { securities, ...more } = {}) {
    const run = backtest({
      securities: { A: priced(10), B: priced(10), C: priced(10), OUT: priced(20), ...securities },
      universes: { [MAY]: thirds },
      events: event ? [{ ex_date: EX, security_id: 'A', ...event }] : [],
      set: { 'schedule.to': '2024-10-31' },
      ...more,
    });
    expect(run.on(AFTER).price_usd).toBeCloseTo(100, 10);
    return { ...run, weights: run.weightsOn(AFTER) };
  }

  it('a parent deletion leaves at once, and nothing refills its place', () => {
    const { weights, changes } = after({ kind: 'deletion' });
    expect([weights, changes]).toEqual([near({ B: 0.5, C: 0.5 }), ['A Deletion: Deleted from the parent']]);
  });

  it("so does one that only a later universe shows, at that month's end", () => {
    const run = after(null, { universes: { [MAY]: thirds, '2024-08-16': { B: 1, C: 5, OUT: 9 } } });
    expect([Object.keys(run.weightsOn('2024-08-30')).length, run.weightsOn('2024-09-02')]).toEqual([
      3,
      near({ B: 0.5, C: 0.5 }),
    ]);
  });

  it('but not one that a universe of the same month lists again', () => {
    const run = after(null, {
      universes: { [MAY]: thirds, '2024-08-09': { B: 1, C: 1 }, '2024-08-16': thirds },
    });
    expect([Object.keys(run.weightsOn('2024-09-02')), run.changes]).toEqual([['A', 'B', 'C'], []]);
  });

  it('a new listing is not added', () => {
    const { weights, changes } = after({ security_id: 'OUT', kind: 'addition' });
    expect([Object.keys(weights), changes]).toEqual([
      ['A', 'B', 'C'],
      ['OUT Not added: New to the parent, so it waits for a review'],
    ]);
  });

  it('a spin-off joins the value index, and the frontier index only with the parent', () => {
    const spinOff = { kind: 'spin_off', new_shares: 1, other_id: 'S' };
    const securities = (inclusion_factor) => ({
      A: priced(10, { [EX]: 7 }),
      S: { prices: priced(null, { [EX]: 3 }), inclusion_factor },
    });
    const joined = near({ A: 0.7 / 3, B: 1 / 3, C: 1 / 3, S: 0.1 });
    expect(after(spinOff, { securities: securities(0) }).weights).toEqual(joined);
    expect(after(spinOff, { securities: securities(1), methodology: FOLLOWING }).weights).toEqual(joined);
    const left = after(spinOff, { securities: securities(0), methodology: FOLLOWING });
    expect([left.weights, left.changes]).toEqual([
      near({ A: 7 / 27, B: 10 / 27, C: 10 / 27 }),
      ['S Not added: Spun off from A, but not into the parent'],
    ]);
  });

  it("a merger's shares go to an acquirer in the index, and its cash to everyone", () => {
    const terms = { kind: 'merger', new_shares: 0.6, cash: 4, other_id: 'B' };
    expect(after(terms).weights).toEqual(near({ B: 16 / 26, C: 10 / 26 }));
    const outside = after({ ...terms, new_shares: 0.3, other_id: 'OUT' });
    expect(outside.weights).toEqual(near({ B: 0.5, C: 0.5 }));
    expect(outside.changes).toEqual([
      'A Deletion: Acquired by OUT, which is not a constituent and is not added',
    ]);
  });

  it('the weighting factor offsets new shares in the value index, and the frontier index follows them', () => {
    const rows = [{ date: '2024-07-06', security_id: 'A', price: 10, shares: 200 }];
    const offset = after(null, { rows });
    expect(offset.weights).toEqual(near({ A: 1 / 3, B: 1 / 3, C: 1 / 3 }));
    expect(offset.changes).toEqual([
      'A Offset: A change of shares or inclusion factor multiplies its shares by 2, and the variable weighting factor by 0.5',
    ]);
    expect(after(null, { rows, methodology: FOLLOWING }).weights).toEqual(near({ A: 0.5, B: 0.25, C: 0.25 }));
  });

  it('and likewise the money that a rights issue brings in', () => {
    // One new share for one at 6 leaves two shares at 8.
    const [rights, securities] = [
      { kind: 'rights', new_shares: 1, price: 6 },
      { A: priced(10, { [EX]: 8 }) },
    ];
    expect(after(rights, { securities }).weights.A).toBeCloseTo(1 / 3, 12);
    expect(after(rights, { securities, methodology: FOLLOWING }).weights.A).toBeCloseTo(16 / 36, 12);
  });

  it('a change of country or sector waits for the next review', () => {
    const moved = { ...thirds, A: { float_cap: 1, country: 'KE', sector: 'Utilities' } };
    const run = after(null, {
      universes: { [MAY]: thirds, '2024-07-01': moved, [NOVEMBER]: moved },
      set: {},
    });
    const kenya = recordsOf(exposureTable(run, 'country')).map(({ date, KE }) => [date, KE]);
    expect(kenya.slice(5, 7)).toEqual([
      ['2024-10-31', 0],
      ['2024-11-29', expect.closeTo(1 / 3, 12)],
    ]);
  });
});

describe('the frontier index', () => {
  it('postpones the parent deletion of a suspended security until it trades', () => {
    const run = backtest({
      ...FRONTIER,
      securities: { A: priced(10, { '2024-08-01': null, '2024-09-10': 10 }), B: priced(10) },
      universes: { ...HALVES, '2024-08-16': { B: 1 } },
    });
    expect([run.weightsOn('2024-09-10'), run.weightsOn('2024-09-11')]).toEqual([
      near({ A: 0.5, B: 0.5 }),
      near({ B: 1 }),
    ]);
    expect(run.changes.map((change) => change.split(':')[0])).toEqual(['A Postponed', 'A Deletion']);
  });

  it('warns of a security that has left the parent and never trades again', () => {
    const run = backtest({
      ...FRONTIER,
      securities: { A: priced(10, { '2024-08-01': null }), B: priced(10) },
      universes: { [MAY]: { A: 1, B: 1 }, '2024-08-16': { B: 1 }, [NOVEMBER]: { B: 1 } },
    });
    expect(run.warnings.join()).toContain('having left the parent and not traded since: A.');
  });

  it('keeps a spin-off at a quarterly review that has no newer universe', () => {
    const run = backtest({
      ...FRONTIER,
      securities: { A: priced(10, { '2024-07-10': 7 }), B: priced(10), S: priced(null, { '2024-07-10': 3 }) },
      events: [{ ex_date: '2024-07-10', security_id: 'A', kind: 'spin_off', new_shares: 1, other_id: 'S' }],
      universes: HALVES,
    });
    expect(run.weightsOn('2024-09-02')).toEqual(near({ A: 0.35, B: 0.5, S: 0.15 }));
  });

  it('makes a transition month by month, toward a target that moves with the market', () => {
    const run = backtest({
      methodology: 'frontier-100',
      set: { ...FRONTIER.set, 'phasing.schedule': 'own', 'phasing.fractions': ['50%', '100%'] },
      securities: { A: priced(10), B: priced(10), C: priced(10, { '2024-12-05': 30 }) },
      universes: { [MAY]: { A: 1, B: 1 }, [NOVEMBER]: { A: { float_cap: 1, atvr: 0 }, B: 1, C: 1 } },
    });
    expect(run.reviews.slice(2).map(({ kind, phase, effective }) => [kind, phase, effective])).toEqual([
      ['semi-annual', 1, '2024-11-29'],
      ['phase', 2, '2024-12-31'],
    ]);
    expect([run.weightsOn('2024-12-02'), run.weightsOn('2025-01-01')]).toEqual([
      near({ A: 0.25, B: 0.5, C: 0.25 }),
      near({ B: 0.25, C: 0.75 }),
    ]);
  });

  it('calculates ATVR from volumes where the universe has none', () => {
    // A trades 1% of its float a day, and B a hundredth of that: about 260% and 2.6% a year.
    const traded = (volume) => priced(10).map((price) => ({ price, volume }));
    const unscreened = { A: { float_cap: 1, atvr: null }, B: { float_cap: 1, atvr: null } };
    const run = backtest({
      ...FRONTIER,
      securities: { A: traded(1), B: traded(0.01) },
      universes: { [MAY]: unscreened, [NOVEMBER]: unscreened },
    });
    expect(run.reviews[0].weights).toEqual([['A', 1]]);
  });
});

it('gives tracking error and currency weights', () => {
  // The parent holds A and B, the index only A, and B is 10% up for one day.
  const run = backtest({
    securities: {
      A: { prices: priced(10), currency: 'EUR' },
      B: priced(10, { '2024-06-04': 11, '2024-06-05': 10 }),
    },
    fx: { EUR: [1] },
    universes: { [MAY]: { A: 1 } },
    set: { 'schedule.to': '2024-06-05', 'schedule.parent': 'market' },
  });
  const active = [0, -0.05, 0.05 / 1.05];
  const mean = (active[1] + active[2]) / 3;
  const variance = active.reduce((sum, each) => sum + (each - mean) ** 2, 0) / 2;
  expect(valuesOf(dailyComparison(run).columns, 'tracking_error')[0]).toBeCloseTo(
    Math.sqrt(variance * 261),
    12,
  );
  expect(recordsOf(currencyWeights(monthlyCompositions(run), 'currency'))[0]).toEqual({
    date: '2024-05-30',
    currency: 'EUR',
    weight: 1,
  });
});
