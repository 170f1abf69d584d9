/** What the general steps record, on a parent of 40%, 30%, 20% and 10%. */
import { expect, test } from 'vitest';
import { runReview } from '../../../../shared/methodologies/run-review.ts';
import { close } from '../../../support/close.ts';
import { messagesOf, own, traced, universe, weights } from '../../../support/reviews.ts';
import { valuesOf } from '../../../support/tables.ts';
import { bindingsOf, movesOf, resultsOf, rowsIn, whyOf } from '../traces.ts';

const PARENT = universe([
  { float_cap: 40, sector: 'Energy', merit: 1 },
  { float_cap: 30, sector: 'Utilities', merit: 4 },
  { float_cap: 20, sector: 'Utilities', merit: 3 },
  { float_cap: 10, sector: 'Materials', merit: null },
]);
const run = (...steps) => runReview(own(...steps), { universe: PARENT });

test('a selection records ranks and coverage, and why each security is in or out', () => {
  const steps = own(['select', { by: 'merit', count: 2, buffer: 0.5 }]);
  const review = runReview(steps, { universe: PARENT, current: weights({ A: 1 }) });
  expect(traced(review, 'rank')).toEqual([3, 1, 2, null]);
  expect(traced(review, 'rank_coverage')).toEqual(close([1, 1 / 3, 5 / 9, null]));
  expect(valuesOf(review.result, 'reason')).toEqual([
    'Kept by the buffer',
    'Selected by merit',
    'Gives way to a constituent within the buffer',
    'Has no merit',
  ]);
  expect(['A', 'C', 'D'].map((id) => whyOf(review, id, 's1').verdict)).toEqual([
    'Selected, with rank 3 and a cumulative coverage of 100.00%. As a constituent it goes first within the buffer.',
    'Not selected, with rank 2 and a cumulative coverage of 55.56%.',
    'Not ranked.',
  ]);
  expect(whyOf(review, 'A', 's1').workings).toMatchObject([
    { numbers: '40.0000% × 1.42857', result: '57.1429%' },
  ]);
  expect(whyOf(review, 'C', 's1').workings).toEqual([{ label: 'Weight after', result: '0.0000%' }]);
});

test('a weighting starts again from the parent weight', () => {
  const review = run(['screen', { column: 'merit' }], ['weight', { by: 'column', column: 'merit' }]);
  expect(['A', 'D'].map((id) => movesOf(review, id))).toEqual(close([[0.125 - 0.4], [-0.1]]));
  expect(['A', 'D'].map((id) => resultsOf(review, id, 's2'))).toEqual([['12.5000%'], []]);
  expect(() => run(['weight', { by: 'column', column: 'merit' }])).toThrow(
    '1 security of the selection lack: D',
  );
});

test("neutrality lists every group, and shares out an empty one's weight", () => {
  const review = run(['screen', { column: 'merit' }], ['weight', { by: 'equal' }], ['group_neutral', {}]);
  expect(rowsIn(review, 's3').sort()).toEqual(
    close([
      ['Energy', 0.4, 1 / 3, 4 / 9],
      ['Materials', 0.1, 0, 0],
      ['Utilities', 0.5, 2 / 3, 5 / 9],
    ]),
  );
  expect(traced(review, 'group_before')).toEqual(close([1 / 3, 2 / 3, 2 / 3, null]));
  expect(messagesOf(review)).toContain('Materials, so 10.00% of the parent');
  expect(whyOf(review, 'B', 's3').verdict).toBe('Its sector goes from 66.667% to 55.556%.');
  expect(run(['group_neutral', {}]).warnings).toEqual([]);
});

test("a group's maximum is the least of the cap, the band and the multiple", () => {
  const review = run(
    ['weight', { by: 'equal' }],
    ['group_cap', { by: 'sector', max: 0.52, band: 0.11, multiple: 1.6 }],
  );
  expect(traced(review, 'group_max')).toEqual(close([0.51, 0.52, 0.52, 0.16]));
  expect(rowsIn(review, 's2')).toEqual(
    close([
      ['Utilities', 0.5, 0.52, 0.52],
      ['Energy', 0.25, 0.32, 0.51],
      ['Materials', 0.25, 0.16, 0.16],
    ]),
  );
  expect(bindingsOf(review, 's2')).toEqual(['Utilities maximum: At 52.00%', 'Materials maximum: At 16.00%']);
  expect(whyOf(review, 'A', 's2').verdict).toBe('Its sector has 32.000%, against a maximum of 51.000%.');
});

test('the issuer limits record each issuer, and the bounds that bind', () => {
  // Only A can stay above 25%, at 34%. B falls to 25%, and C and D would share the 11% equally but for C's limit.
  const limits = { rule: 'own', max: 0.34, large: 0.25, large_total: 0.4, buffer: 0 };
  const review = run(['concentration', limits]);
  expect(rowsIn(review, 's1')).toEqual(
    close([
      ['A', 0.4, 0.34, true],
      ['B', 0.3, 0.25, false],
      ['C', 0.2, 0.25, false],
      ['D', 0.1, 0.16, false],
    ]),
  );
  expect(bindingsOf(review, 's1')).toEqual([
    'Issuer A maximum: At 34.00%',
    'Issuer B maximum: At 25.00%',
    'Issuer C maximum: At 25.00%',
  ]);
  expect(resultsOf(review, 'D', 's1')).toEqual(['34.00% against 40.00%', '16.0000%']);
  expect(movesOf(review, 'D')).toEqual(close([0.06]));
  expect(review.warnings).toEqual([]);
  expect(() => run(['concentration', { ...limits, large: 0.35 }])).toThrow(
    "must not be above an issuer's limit",
  );
});

test('a score can invert a column, in which 0 counts as missing, and is held within its limit', () => {
  // The yields are 1 and 0.5, and the debts 1 and 3, so each has z-scores of 1 and −1.
  const securities = universe([{ pb: 1, debt: 3 }, { pb: 2 }, { pb: 0, debt: 1 }, {}]);
  const review = runReview(own(['score', { terms: ['1/pb=3', 'debt=-1'], limit: 0.8 }]), {
    universe: securities,
  });
  expect(traced(review, 'composite')).toEqual(close([0.5, -1, 1, null]));
  expect(traced(review, 'score')).toEqual(close([0.5, -0.8, 0.8, null]));
  expect(['A', 'B', 'D'].map((id) => resultsOf(review, id, 's1'))).toEqual([
    ['1.0000', '1.0000', '0.5000', '0.5000'],
    ['-1.0000', '-1.0000', '-0.8000'],
    [],
  ]);
  for (const term of ['pb=0', 'pb=1e7', '=2']) expect(() => run(['score', { terms: [term] }])).toThrow(term);
});

test('a tilt records its factor, which is 1 with no score and empty with no weight', () => {
  const review = run(
    ['screen', { value: '35', test: 'below' }],
    ['score_tilt', { score: 'merit', strength: 2 }],
  );
  expect(traced(review, 'tilt')).toEqual([null, 25, 16, 1]);
  expect(['A', 'B', 'D'].map((id) => whyOf(review, id, 's2').verdict)).toEqual([
    'It has no weight to tilt.',
    'A score of 4.0000 gives a tilt of 25.0000.',
    'No score gives a tilt of 1.0000.',
  ]);
});

test('a screen and an exclusion name only the values that match nothing', () => {
  const review = run(
    ['exclusions', { securities: ['A', 'Q'] }],
    ['screen', { column: 'sector', test: 'none_of', value: 'MATERIALS, , Boats' }],
  );
  expect(valuesOf(review.result, 'weight')).toEqual(close([0, 0.6, 0.4, 0]));
  expect(messagesOf(review)).toMatch(/^Excluded, but not in the universe: Q\.\n.*lists "Boats", which.*$/);
  expect(run(['exclusions', { sectors: ['Energy'] }]).warnings).toEqual([]);
});

test('a screen takes a flag in either spelling', () => {
  const flagged = [
    ...PARENT,
    { name: 'flag', label: 'Flag', format: 'boolean', values: [true, false, true, null] },
  ];
  for (const value of ['true', 'Yes']) {
    const review = runReview(own(['screen', { column: 'flag', test: 'one_of', value }]), {
      universe: flagged,
    });
    expect(traced(review, 'passes')).toEqual([true, false, true, false]);
  }
});

test('mending names the security that it leaves with no weight', () => {
  // A must rise by 39 points. D has only 10 to give, so B and C give 14.5 each.
  const review = run(
    ['own_bounds', { bounds: ['security:A>=79%'] }],
    ['weight', { by: 'size' }],
    ['mend_bounds', {}],
  );
  expect(valuesOf(review.result, 'weight')).toEqual(close([0.79, 0.155, 0.055, 0], 9));
  expect(valuesOf(review.result, 'reason').map((reason) => reason.includes('mending'))).toEqual([
    false,
    false,
    false,
    true,
  ]);
});
