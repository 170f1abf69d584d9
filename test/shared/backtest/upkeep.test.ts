/** How an index is carried from one review to the next, and what its log and its exposures then say. */
import { describe, expect, it } from 'vitest';
import { exposureTable, monthlyCompositions } from '../../../shared/backtest/exposures.ts';
import { backtest, capWeighted, priced } from '../../support/backtests.ts';
import { close } from '../../support/close.ts';
import { recordsOf, valuesOf } from '../../support/tables.ts';

const [MAY, EX, AUGUST, NOVEMBER] = ['2024-05-17', '2024-07-10', '2024-08-16', '2024-11-15'];
const THIRDS = { A: 1, B: 1, C: 1 };

const carried = ({ securities, set, ...more }) =>
  backtest({
    securities: { A: priced(10), B: priced(10), C: priced(10), OUT: priced(10), ...securities },
    universes: { [MAY]: THIRDS },
    set: { 'schedule.to': '2024-07-31', ...set },
    ...more,
  });
const onA = (event) => [{ ex_date: EX, security_id: 'A', ...event }];
/** A is priced at 10, and from the ex-date as this row says. */
const fromEx = (row) => ({ A: priced(10, { [EX]: { price: 10, ...row } }) });

describe('the log', () => {
  it.each([
    ['a repayment, which changes no shares', { events: onA({ kind: 'capital_repayment', cash: 1 }) }],
    [
      'a split of a security that is not held',
      { events: onA({ security_id: 'OUT', kind: 'split', new_shares: 2 }) },
    ],
    [
      'a split before the first review',
      { events: onA({ ex_date: '2024-03-01', kind: 'split', new_shares: 2 }) },
    ],
    ['shares and a factor that cancel out', { securities: fromEx({ shares: 200, inclusion_factor: 0.5 }) }],
    ['a spin-off that is paid in cash', { events: onA({ kind: 'spin_off', new_shares: 1, price: 1 }) }],
    [
      "another security's leaving the universes",
      { universes: { '2024-04-01': { ...THIRDS, OUT: 1 }, [MAY]: THIRDS } },
    ],
  ])('is silent on %s', (_, story) => {
    expect(carried(story).changes).toEqual([]);
  });

  it('has a split once, though the price rows give the new count too', () => {
    const story = {
      events: onA({ kind: 'split', new_shares: 2 }),
      securities: fromEx({ price: 5, shares: 200 }),
    };
    expect(carried(story).changes).toEqual(['A Shares: A split event multiplies its shares by 2']);
  });

  it('gives the weighting factor that offsets a rights issue', () => {
    // One new share for one at 6 leaves two at 8. The index keeps its 10 in 1.25 of them.
    const story = {
      events: onA({ kind: 'rights', new_shares: 1, price: 6 }),
      securities: fromEx({ price: 8 }),
    };
    expect(carried(story).changes).toEqual([
      'A Offset: A rights event multiplies its shares by 2, and the variable weighting factor by 0.625',
    ]);
  });

  it('has a deletion where the float falls to nothing', () => {
    expect(carried({ securities: fromEx({ shares: 0 }) }).changes).toEqual([
      'A Deletion: Its float in the parent fell to 0',
    ]);
  });

  it("has each review's additions and deletions on the day that they take effect", () => {
    const { log } = carried({
      universes: { [MAY]: { A: 1, C: 1 }, [NOVEMBER]: { B: 1, C: 1 } },
      set: { 'schedule.to': '' },
    });
    expect(recordsOf(log)).toMatchObject([
      { date: '2024-05-31', security_id: 'A', change: 'Addition', source: 'First construction' },
      { date: '2024-05-31', security_id: 'C', change: 'Addition', source: 'First construction' },
      { date: '2024-11-29', security_id: 'B', change: 'Addition', source: 'Semi-annual review' },
      { date: '2024-11-29', security_id: 'A', change: 'Deletion', source: 'Semi-annual review' },
    ]);
  });
});

describe('a security that a universe drops', () => {
  const dropped = (universes, securities) =>
    carried({
      securities,
      universes: { [MAY]: THIRDS, ...universes },
      set: { 'schedule.to': '', 'schedule.oldest': 200 },
    });
  const betweenReviews = ({ log }) =>
    recordsOf(log)
      .filter(({ source }) => source === 'Between reviews')
      .map(({ date, security_id, change }) => `${date} ${security_id} ${change}`);
  const suspendedUntil = (date) => ({ A: priced(10, { '2024-08-01': null, [date]: 10 }) });

  it('leaves at the end of the month, with those that other universes of that month drop', () => {
    expect(betweenReviews(dropped({ '2024-08-09': { B: 1, C: 1 }, [AUGUST]: { C: 1 } }))).toEqual([
      '2024-08-30 A Deletion',
      '2024-08-30 B Deletion',
    ]);
  });

  it("leaves on the Monday, if the universe is dated on the weekend after the month's last close", () => {
    expect(betweenReviews(dropped({ '2024-08-31': { B: 1, C: 1 } }))).toEqual(['2024-09-02 A Deletion']);
  });

  it("stays if a universe of the month's last close lists it again", () => {
    expect(betweenReviews(dropped({ [AUGUST]: { B: 1, C: 1 }, '2024-08-30': THIRDS }))).toEqual([]);
  });

  it('leaves on time if it has missed only a day, or trades again on the day itself', () => {
    for (const securities of [{ A: priced(10, { '2024-08-30': null }) }, suspendedUntil('2024-08-30')])
      expect(betweenReviews(dropped({ [AUGUST]: { B: 1, C: 1 } }, securities))).toEqual([
        '2024-08-30 A Deletion',
      ]);
  });

  it('stays for good if it is listed again by the time that it trades', () => {
    const run = dropped({ [AUGUST]: { B: 1, C: 1 }, '2024-09-05': THIRDS }, suspendedUntil('2024-09-10'));
    expect(betweenReviews(run)).toEqual(['2024-08-30 A Postponed']);
    expect(run.weightsOn('2024-10-01').A).toBeCloseTo(1 / 3, 12);
  });

  it('keeps its weight through a review while it is suspended, and the others share the rest', () => {
    const run = dropped(
      { [AUGUST]: { B: 1, C: 1 }, [NOVEMBER]: { B: 3, C: 1 } },
      suspendedUntil('2024-12-10'),
    );
    expect(run.weightsOn('2024-12-02')).toEqual(close({ A: 1 / 3, B: 1 / 2, C: 1 / 6 }));
    expect(run.reviews[1].turnover).toBeCloseTo(1 / 6, 12);
    expect(run.weightsOn('2024-12-11')).toEqual(close({ B: 3 / 4, C: 1 / 4 }));
  });

  it('after the cut-off is not bought by the review that chose it', () => {
    const run = dropped({ [NOVEMBER]: THIRDS, '2024-11-22': { B: 1, C: 1 } });
    expect(betweenReviews(run)).toEqual(['2024-11-29 A Deletion']);
    expect(run.weightsOn('2024-12-02')).toEqual(close({ B: 0.5, C: 0.5 }));
  });
});

describe('the parent by market value', () => {
  // The other four are worth 1,000 each. NEW is listed on 1 July at the same, and doubles on the 3rd.
  const levelWith = (events) =>
    carried({
      securities: { NEW: priced(null, { '2024-07-01': 10, '2024-07-03': 20 }) },
      events,
      set: { 'schedule.parent': 'market' },
    }).on('2024-07-03').parent_price_usd;

  it('takes a new listing at once, unless an event says when it joins', () => {
    expect(levelWith(onA({ security_id: 'NEW', kind: 'split', new_shares: 2 }))).toBeCloseTo(120, 10);
    expect(levelWith(onA({ security_id: 'NEW', kind: 'addition' }))).toBeCloseTo(100, 10);
  });
});

describe('exposures', () => {
  // A share of A, at 10 USD, becomes one of A at 4 and one of S at 300 pence, or 6 USD. No review has seen S.
  const spunOff = (S) =>
    carried({
      securities: {
        A: priced(10, { [EX]: 4 }),
        S: { prices: priced(null, { [EX]: 300 }), currency: 'GBX', ...S },
      },
      fx: { GBP: [0.5] },
      events: onA({ kind: 'spin_off', new_shares: 1, other_id: 'S' }),
      methodology: capWeighted({ spin_offs: 'all' }),
      set: { 'schedule.to': '2024-07-15' },
    });
  const lastOf = (run, by) =>
    Object.fromEntries(exposureTable(run, by).map(({ label, values }) => [label, values.at(-1)]));

  it("are taken at each month's last close, and at the backtest's end", () => {
    expect(valuesOf(exposureTable(spunOff(), 'sector'), 'date')).toEqual([
      '2024-05-31',
      '2024-06-28',
      '2024-07-15',
    ]);
  });

  it('group a spin-off as the table of securities does, and pence as pounds', () => {
    const run = spunOff({ country: 'GB', sector: 'Utilities' });
    expect(['country', 'sector', 'currency'].map((by) => lastOf(run, by))).toEqual(
      close([
        { Date: '2024-07-15', Vietnam: 0.8, 'United Kingdom': 0.2 },
        { Date: '2024-07-15', Energy: 0.8, Utilities: 0.2 },
        { Date: '2024-07-15', USD: 0.8, GBP: 0.2 },
      ]),
    );
    expect(monthlyCompositions(run).map(({ sizes }) => sizes.values.toSorted())).toEqual(
      close([[1], [1], [0.2, 0.8]]),
    );
  });

  it('keep a group for one that has no country or sector', () => {
    const run = spunOff({ country: null });
    expect(lastOf(run, 'sector').Unclassified).toBeCloseTo(0.2, 12);
    expect(exposureTable(run, 'country').at(-1)).toMatchObject({ name: 'none', label: 'Not given' });
  });
});
