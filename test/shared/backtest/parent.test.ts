import { describe, expect, it } from 'vitest';
import { backtest, capWeighted, priced } from '../../support/backtests.ts';
import { close } from '../../support/close.ts';
import { LOOSE } from '../../support/frontier.ts';
import { table } from '../../support/tables.ts';

const [MAY, AUGUST, NOVEMBER] = ['2024-05-17', '2024-08-16', '2024-11-15'];
const FOLLOWING = capWeighted({ quarterly: true, shares: 'follow', spin_offs: 'parent' });
const FRONTIER = { methodology: 'frontier-100', set: { ...LOOSE, 'size.coverage': 1 } };
const THIRDS = { A: 1, B: 1, C: 1 };
const flat = { B: priced(10), C: priced(10) };
const levelsOn = (run, date) => [run.on(date).price_usd, run.on(date).parent_price_usd];

/** The price is 10 throughout, and the rows from each date on say more. */
const rowsFrom = (changes) =>
  priced(10, Object.fromEntries(Object.entries(changes).map(([date, row]) => [date, { price: 10, ...row }])));

describe('the parent', () => {
  it('loses a security that its universes drop, and does not suffer its fall', () => {
    const run = backtest({
      securities: { ...flat, A: priced(10, { '2024-12-05': 1 }) },
      universes: { [MAY]: THIRDS, [NOVEMBER]: { B: 1, C: 1 } },
    });
    expect(levelsOn(run, '2024-12-06')).toEqual(close([100, 100]));
  });

  it("takes a universe over at its month's end, though the index has no review then", () => {
    const run = backtest({
      securities: {
        ...flat,
        A: priced(10),
        NEW: priced(null, { '2024-07-01': 10, '2024-08-20': 20, '2024-09-10': 30 }),
      },
      universes: { [MAY]: THIRDS, [AUGUST]: { ...THIRDS, NEW: 1 } },
      set: { 'schedule.to': '2024-10-01' },
    });
    // NEW doubles before it joins, to 2 of 5, and then rises by half.
    expect(levelsOn(run, '2024-08-30')).toEqual(close([100, 100]));
    expect(levelsOn(run, '2024-09-10')).toEqual(close([100, 120]));
  });

  it('by market value takes in a new listing at its first close, with no event', () => {
    const run = backtest({
      securities: { ...flat, A: priced(10), NEW: priced(null, { '2024-07-01': 10, '2024-07-02': 20 }) },
      universes: { [MAY]: THIRDS },
      set: { 'schedule.to': '2024-10-01', 'schedule.parent': 'market' },
    });
    expect([levelsOn(run, '2024-07-01'), levelsOn(run, '2024-07-02')]).toEqual(
      close([
        [100, 100],
        [100, 125],
      ]),
    );
  });

  it('names a security that it cannot value', () => {
    const run = backtest({
      securities: flat,
      universes: { [MAY]: THIRDS },
      set: { 'schedule.to': '2024-10-01', 'exclusions.securities': ['A'] },
    });
    expect(run.warnings.join()).toMatch(/The parent leaves out 1 security .*: A\./);
  });
});

describe('a change of shares or inclusion factor counts once', () => {
  const weightOfA = (A, floatCap, date, more = {}) =>
    backtest({
      methodology: FOLLOWING,
      securities: { ...flat, A },
      universes: { [MAY]: { ...THIRDS, A: floatCap } },
      set: { 'schedule.to': '2024-10-01' },
      ...more,
    }).weightsOn(date).A;
  const factorTriples = {
    inclusion_factor: 0.25,
    shares: 400,
    prices: rowsFrom({ '2024-06-03': { inclusion_factor: 0.75 } }),
  };

  it.each([
    ['in a pro forma universe', 3],
    ['in a universe that does not know of it', 1],
  ])('%s', (_, floatCap) => {
    expect(weightOfA(factorTriples, floatCap, '2024-06-05')).toBeCloseTo(0.6, 12);
    // August's review sees May's universe again, moved with the market.
    expect(weightOfA(factorTriples, floatCap, '2024-09-03')).toBeCloseTo(0.6, 12);
  });

  it.each(['2024-05-22', '2024-05-31', '2024-06-03'])('when the new shares show on %s', (date) => {
    expect(weightOfA(rowsFrom({ [date]: { shares: 200 } }), 2, '2024-06-10')).toBeCloseTo(0.5, 12);
  });

  it('when shares fall and the factor rises', () => {
    const prices = rowsFrom({ '2024-05-31': { shares: 200 }, '2024-06-03': { inclusion_factor: 1 } });
    expect(weightOfA({ ...factorTriples, prices }, 2, '2024-06-10')).toBeCloseTo(0.5, 12);
  });

  it('and a further change, which the universe did not hold, is followed', () => {
    const A = rowsFrom({ '2024-05-31': { shares: 200 }, '2024-06-04': { shares: 300 } });
    expect(weightOfA(A, 2, '2024-06-10')).toBeCloseTo(0.6, 12);
  });

  it('and so is one that comes long after the review', () => {
    expect(weightOfA(rowsFrom({ '2024-06-10': { shares: 200 } }), 2, '2024-06-12')).toBeCloseTo(4 / 6, 12);
  });

  it('in the parent too', () => {
    const prices = rowsFrom({ '2024-06-03': { inclusion_factor: 0.75 }, '2024-06-04': { price: 11 } });
    const run = backtest({
      methodology: FOLLOWING,
      securities: { ...flat, A: { ...factorTriples, prices } },
      universes: { [MAY]: { ...THIRDS, A: 3 } },
      set: { 'schedule.to': '2024-07-01' },
    });
    expect(levelsOn(run, '2024-06-04')).toEqual(close([106, 106]));
  });

  it('when a constituent issues shares for a company outside the index', () => {
    const more = {
      securities: { ...flat, A: rowsFrom({ '2024-07-10': { shares: 200 } }), T: priced(10) },
      events: [{ ex_date: '2024-07-10', security_id: 'T', kind: 'merger', new_shares: 1, other_id: 'A' }],
    };
    expect(weightOfA(null, 1, '2024-07-12', more)).toBeCloseTo(0.5, 12);
  });
});

describe('a suspension on the day before a review takes effect', () => {
  // November's review, at the close of the 29th, would delete A and add NEW.
  const heldInDecember = (securities, set = {}) =>
    Object.keys(
      backtest({
        ...FRONTIER,
        set: { ...FRONTIER.set, ...set },
        securities: { ...flat, A: priced(10), NEW: priced(10), ...securities },
        universes: { [MAY]: THIRDS, [NOVEMBER]: { ...THIRDS, A: { float_cap: 1, atvr: 0 }, NEW: 1 } },
      }).weightsOn('2024-12-02'),
    ).sort();
  const unpriced = (from, to = '2024-12-05') => priced(10, { [from]: null, [to]: 10 });

  it('is five days without a price, even after the cut-off', () => {
    expect(heldInDecember({ A: unpriced('2024-11-22') })).toEqual(['A', 'B', 'C', 'NEW']);
    expect(heldInDecember({ NEW: unpriced('2024-11-22') })).toEqual(['B', 'C']);
    expect(heldInDecember({ A: unpriced('2024-11-25') })).toEqual(['B', 'C', 'NEW']);
    expect(heldInDecember({ A: unpriced('2024-11-25') }, { 'schedule.suspension': 4 })).toContain('A');
  });

  it('is not a gap that has ended by then, or a holiday of the whole country', () => {
    expect(heldInDecember({ A: unpriced('2024-10-01', '2024-11-28') })).toEqual(['B', 'C', 'NEW']);
    const closed = unpriced('2024-11-20');
    expect(heldInDecember({ A: closed, B: closed, C: closed, NEW: closed })).toEqual(['B', 'C', 'NEW']);
  });
});

it('a country keeps its capping factor though its only constituent leaves', () => {
  const of = (country, float_cap) => ({ country, float_cap });
  const staying = { V: of('VN', 40), K: of('KE', 40), M: of('MA', 10) };
  const run = backtest({
    methodology: 'frontier-100',
    set: {
      ...FRONTIER.set,
      'country_cap.two_largest': 0.6,
      'count.quarterly': 0,
      'schedule.to': '2024-10-01',
    },
    securities: Object.fromEntries(['V', 'K', 'M', 'OLD', 'NEW'].map((id) => [id, priced(10)])),
    events: [{ ex_date: '2024-07-10', security_id: 'OLD', kind: 'deletion' }],
    universes: { [MAY]: { ...staying, OLD: of('SI', 10) }, [AUGUST]: { ...staying, NEW: of('SI', 10) } },
  });
  // The two largest go from 80% to 60%, which doubles the others.
  expect(run.weightsOn('2024-09-02')).toEqual(close({ V: 0.3, K: 0.3, M: 0.2, NEW: 0.2 }));
});

describe('fundamentals', () => {
  const warningsWith = (date) =>
    backtest({
      securities: flat,
      universes: { [MAY]: { B: 1, C: 1 } },
      fundamentals: {
        [date]: table([
          { security_id: 'B', pb: 1 },
          { security_id: 'C', pb: 2 },
        ]),
      },
      set: { 'schedule.to': '2024-07-01' },
    }).warnings.join();

  it('are named once they are more than a year old', () => {
    expect(warningsWith('2023-05-30')).toContain('saw fundamentals more than a year old, of 2023-05-30.');
    expect(warningsWith('2023-05-31')).toBe('');
  });

  it('are seen if dated on the cut-off, and not a day later', () => {
    expect(warningsWith(MAY)).toBe('');
    expect(warningsWith('2024-05-18')).toContain('saw no fundamentals');
  });
});
