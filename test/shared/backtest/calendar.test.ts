import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { kindLabel } from '../../../shared/backtest/result.ts';
import { parseMethodology } from '../../../shared/methodologies/methodology-file.ts';
import { backtest, capWeighted, priced } from '../../support/backtests.ts';
import { close } from '../../support/close.ts';
import { sheetOf } from '../../support/markets.ts';
import { refusal } from '../../support/tables.ts';

const story = { securities: { A: priced(10), B: priced(10) }, universes: { '2024-01-01': { A: 1, B: 1 } } };
const datesOf = (set, more = {}) =>
  backtest({ ...story, set: { 'schedule.oldest': 1000, ...set }, ...more }).reviews.map(
    ({ kind, cutOff, effective }) => `${kind} ${cutOff} ${effective}`,
  );
const AT_THE_CLOSE = { 'schedule.cut_off': 0, 'schedule.announcement': 0 };

describe('a calendar', () => {
  it('can have any months, and the third Friday', () => {
    // March 2024 begins on a Friday, and June on a Saturday.
    expect(
      datesOf({ 'schedule.months': ['3', '6', '12'], 'schedule.day': 'third-friday', ...AT_THE_CLOSE }),
    ).toEqual([
      'initial 2024-03-15 2024-03-15',
      'semi-annual 2024-06-21 2024-06-21',
      'semi-annual 2024-12-20 2024-12-20',
    ]);
  });

  it('calls its full reviews semi-annual only if they are', () => {
    const labelOf = (months) =>
      kindLabel(
        backtest({ ...story, set: { 'schedule.oldest': 1000, 'schedule.months': months } }).reviews[1],
      );
    expect(
      [
        ['9', '3'],
        ['3', '6'],
        ['3', '9', '12'],
      ].map(labelOf),
    ).toEqual(['Semi-annual review', 'Full review', 'Full review']);
  });

  it('says when a list of months overrides the one month', () => {
    const { warnings } = backtest({
      ...story,
      methodology: 'equal-weight',
      set: { 'schedule.oldest': 1000, 'schedule.month': 3 },
    });
    expect(warnings[0]).toContain(
      'schedule.month has no effect, since schedule.months lists 2, 5, 8 and 11.',
    );
  });

  it('moves a third Friday that is a holiday to the day before', () => {
    const set = {
      'schedule.months': ['3'],
      'schedule.day': 'third-friday',
      'calendar.holidays': ['2024-03-15'],
    };
    expect(datesOf(set)).toEqual(['initial 2024-02-29 2024-03-14']);
  });

  it('still takes one month and the sixth after it, with quarterly reviews between', () => {
    expect(datesOf({ 'schedule.month': 4 }, { methodology: capWeighted({ quarterly: true }) })).toEqual([
      'initial 2024-04-16 2024-04-30',
      'quarterly 2024-07-17 2024-07-31',
      'semi-annual 2024-10-17 2024-10-31',
      'quarterly 2025-01-17 2025-01-31',
    ]);
  });

  it.each([[[3, 9]], ['3, 9']])("in a methodology's file is the default: %j", (months) => {
    const schedule = { months, day: 'third-friday', cut_off: 1, announcement: 0 };
    const methodology = parseMethodology(
      'own.json',
      new TextEncoder().encode(JSON.stringify({ ...capWeighted(), schedule })),
    );
    expect(datesOf({}, { methodology })).toEqual([
      'initial 2024-03-14 2024-03-15',
      'semi-annual 2024-09-19 2024-09-20',
    ]);
    expect(datesOf({ 'schedule.months': ['6'] }, { methodology })).toEqual(['initial 2024-06-20 2024-06-21']);
  });

  it('is refused if a month is none, or if reviews overlap', async () => {
    expect((await refusal(() => datesOf({ 'schedule.months': ['13'] }))).message).toContain('holds "13"');
    expect(
      (await refusal(() => datesOf({ 'schedule.months': ['3', '4'], 'schedule.cut_off': 22 }))).message,
    ).toContain(
      'The review of 2024-04-30 would cut off on 2024-03-29, before the one before it is in effect.',
    );
  });
});

describe('a review', () => {
  it('sees a universe dated on its cut-off, and none dated a day later', () => {
    // The cut-off is Thursday 16 May.
    const weightsWith = (date) =>
      backtest({
        ...story,
        universes: { '2024-05-01': { A: 1, B: 1 }, [date]: { A: 3, B: 1 } },
        set: { 'schedule.cut_off': 11, 'schedule.to': '2024-07-01' },
      }).reviews[0].weights;
    expect(weightsWith('2024-05-16')).toEqual([
      ['A', 0.75],
      ['B', 0.25],
    ]);
    expect(weightsWith('2024-05-17')).toEqual([
      ['A', 0.5],
      ['B', 0.5],
    ]);
  });

  const methodology = {
    name: 'Trend',
    steps: [
      { id: 'parent', type: 'parent' },
      { id: 'trend', type: 'momentum', parameters: { months: 6 } },
      { id: 'size', type: 'formula', parameters: { name: 'growth', formula: '1 + momentum' } },
      { id: 'weight', type: 'weight', parameters: { by: 'column', column: 'growth' } },
    ],
  };
  const trend = (changes, set = {}) =>
    backtest({
      ...story,
      methodology,
      securities: { A: priced(10, { '2024-09-02': 30, ...changes }), B: priced(10) },
      set: { 'schedule.oldest': 1000, ...set },
    });

  it('that works from prices waits until there are enough, and can be repeated', async () => {
    const run = trend({});
    expect(run.reviews.map(({ effective }) => effective)).toEqual(['2024-11-29']);
    const repeated = sheetOf(run.ask({ type: 'review', date: '2024-11-29' }), 'result');
    expect(repeated.map(({ weight }) => weight)).toEqual(close([0.75, 0.25]));
    expect((await refusal(() => trend({}, { 'schedule.from': '2024-05-01' }))).message).toContain(
      'needs 6 months of prices before the review, but they start on 2024-01-01',
    );
  });

  it("is changed by the cut-off's own price, and by none after it", () => {
    const decided = (changes) => trend(changes).reviews[0].weights;
    expect(decided({ '2024-11-15': 10 })).toEqual(
      close([
        ['A', 0.5],
        ['B', 0.5],
      ]),
    );
    const original = decided({});
    const later = fc.constantFrom('2024-11-18', '2024-11-19', '2024-11-28', '2024-11-29', '2024-12-02');
    const price = fc.option(fc.double({ min: 1, max: 100, noNaN: true }));
    fc.assert(
      fc.property(fc.dictionary(later, price, { minKeys: 1 }), (changes) => {
        expect(decided(changes)).toEqual(original);
      }),
      { numRuns: 20, examples: [[{ '2024-11-18': 1 }]] },
    );
  });
});
