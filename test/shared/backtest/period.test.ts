/** Which reviews a backtest has: where its period begins and ends, and how a transition fills the months. */
import { describe, expect, it } from 'vitest';
import { kindLabel } from '../../../shared/backtest/result.ts';
import { backtest, priced } from '../../support/backtests.ts';
import { LOOSE } from '../../support/frontier.ts';

const HALVES = { A: 1, B: 1 };
const run = (set, more = {}) =>
  backtest({
    securities: { A: priced(10), B: priced(10) },
    universes: { '2024-01-01': HALVES },
    set: { 'schedule.oldest': 1000, ...set },
    ...more,
  });
const datesOf = (...args) => run(...args).reviews.map(({ effective }) => effective);

describe('the period', () => {
  it('includes a review on its first day, and one on its last', () => {
    expect(datesOf({ 'schedule.from': '2024-05-31', 'schedule.to': '2024-05-31' })).toEqual(['2024-05-31']);
    expect(datesOf({ 'schedule.from': '2024-06-01' })).toEqual(['2024-11-29']);
    expect(datesOf({ 'schedule.to': '2024-11-28' })).toEqual(['2024-05-31']);
  });

  it('begins with the first review that has a universe, and prices from its cut-off', () => {
    expect(datesOf({}, { universes: { '2024-05-20': HALVES } })).toEqual(['2024-11-29']);
    // The prices begin on 1 January, which is 22 business days before the 31st.
    const cuttingOff = (days) => datesOf({ 'schedule.month': 1, 'schedule.cut_off': days })[0];
    expect([22, 23].map(cuttingOff)).toEqual(['2024-01-31', '2024-07-31']);
  });

  it.each([
    [{ 'schedule.to': '2023-12-31' }, 'ends on 2023-12-31, before the first price, of 2024-01-01'],
    [{ 'schedule.to': '2024-01-01' }, 'No full review falls in the period'],
    [
      { 'schedule.to': '2024-05-30' },
      /from its cut-off to .* up to its end run from 2024-01-01 to 2024-05-30/,
    ],
    [{ 'schedule.from': '2024-06-03', 'schedule.to': '2024-06-02' }, 'must not be before the first review'],
    [{ 'schedule.cut_off': 8 }, 'cannot be announced before its cut-off'],
    [{ 'schedule.oldest': 137 }, /semi-annual review of 2024-11-29.* the nearest is of 2024-01-01\./],
    [{ 'schedule.oldest': 136, 'schedule.from': '2024-05-01' }, 'no universe for the first construction'],
    // 22 business days before 30 April is 29 March, at whose close the review before it takes effect.
    [{ 'schedule.months': ['1', '3', '4'], 'schedule.cut_off': 22 }, 'would cut off on 2024-03-29'],
  ])('is refused with %j', (set, message) => {
    expect(() => run(set)).toThrow(message);
  });

  it('says how many days of prices a first review lacks', () => {
    const methodology = {
      name: 'Trend',
      steps: [
        { id: 'parent', type: 'parent' },
        { id: 'trend', type: 'momentum', parameters: { months: 12 } },
      ],
    };
    expect(() => run({}, { methodology })).toThrow(/needs prices from \d+ days before its cut-off/);
  });
});

it.each([
  [['12', '6', '6'], 'Semi-annual review'],
  [['1', '7', '10'], 'Full review'],
  [['2', '9'], 'Full review'],
  [['1'], 'Full review'],
])('a later review in the months %j is a "%s"', (months, label) => {
  const { reviews } = run({ 'schedule.months': months });
  expect(reviews.slice(0, 2).map(kindLabel)).toEqual(['First construction', label]);
});

describe('a transition', () => {
  const frontier = (set) => run({ ...LOOSE, 'schedule.month': 1, ...set }, { methodology: 'frontier-100' });
  const inPhases = (count) => ({
    'phasing.schedule': 'own',
    'phasing.fractions': [...Array(count - 1).fill('50%'), '100%'],
  });
  const stagesOf = ({ reviews }) =>
    reviews.map(({ effective, kind, phase }) => `${effective.slice(5, 7)} ${kind} ${phase}`);
  const noTransition = expect.stringContaining('No transition took place');

  it('takes a quarterly review as one of its phases if its schedule says so, and happens once', () => {
    expect(stagesOf(frontier(inPhases(4)))).toEqual([
      '01 initial 0',
      '04 quarterly 0',
      '07 semi-annual 1',
      '08 phase 2',
      '09 phase 3',
      '10 quarterly 4',
      '01 semi-annual 0',
    ]);
    expect(stagesOf(frontier({ ...inPhases(4), 'phasing.quarterly': false }))[5]).toBe('10 phase 4');
  });

  it('starts at the first full review on or after its date', () => {
    const from = (date) => frontier({ ...inPhases(2), 'schedule.transition': date });
    const [july, january] = ['2024-07-31', '2024-08-01'].map(from);
    expect(stagesOf(july).slice(2)).toEqual([
      '07 semi-annual 1',
      '08 phase 2',
      '10 quarterly 0',
      '01 semi-annual 0',
    ]);
    expect(stagesOf(january).slice(2)).toEqual(['07 semi-annual 0', '10 quarterly 0', '01 semi-annual 1']);
    expect(july.warnings).not.toContainEqual(noTransition);
    // Of the five later reviews, the phase needs no new universe.
    expect(july.warnings).toContainEqual(expect.stringContaining('4 reviews, from 2024-04-30, saw no newer'));
  });

  it('is missed aloud if it has a date and no schedule', () => {
    expect(frontier({ 'schedule.transition': '2024-07-01' }).warnings).toContainEqual(noTransition);
  });
});
