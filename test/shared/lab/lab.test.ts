import { describe, expect, it } from 'vitest';
import { compareReviews } from '../../../shared/lab/compare.ts';
import { firstDivergence } from '../../../shared/lab/first-divergence.ts';
import { flipReadings } from '../../../shared/lab/readings.ts';
import { reconcileLevels, reconcileWeights } from '../../../shared/lab/reconcile.ts';
import { axesFor, distribute, pointsOf } from '../../../shared/lab/sweep.ts';
import { pointMeasurer } from '../../../shared/lab/sweep-subjects.ts';
import { reviewOf } from '../../../shared/runs/review.ts';
import { generateSnapshots } from '../../../src-main/demo/universes.ts';
import { factsOf, sheetOf } from '../../support/markets.ts';
import { universe } from '../../support/reviews.ts';
import { refusal, table, total, valuesOf } from '../../support/tables.ts';

const close = (value) => expect.closeTo(value, 10);
const data = {
  universe: universe([
    { float_cap: 50, name: 'Alder Mining Ltd.' },
    { float_cap: 30, country: 'IN' },
    { float_cap: 20, country: 'IN' },
  ]),
};
const methodology = {
  id: 'own',
  name: 'Capped',
  book: '',
  steps: [
    { id: 'parent', type: 'parent' },
    { id: 'cap', type: 'group_cap', parameters: { max: 1 } },
  ],
};
const scenario = (parameters) => reviewOf({ methodology, parameters }, data);

describe('a comparison', () => {
  const reviews = [scenario({}), scenario({ 'cap.max': 0.4 }), scenario({ 'exclusions.securities': ['C'] })];
  const report = compareReviews(reviews.map((review, i) => ({ name: `Run ${i}`, review, inputs: [] })));

  it('measures each against the first', () => {
    // 50/30/20 becomes 40/36/24, and 62.5/37.5.
    expect(
      sheetOf(report, 'result').map(({ moved, names_out, effective_names }) => [
        moved,
        names_out,
        effective_names,
      ]),
    ).toEqual([
      [0, 0, close(1 / 0.38)],
      [close(0.1), 0, close(1 / 0.3472)],
      [close(0.2), 1, close(1 / 0.53125)],
    ]);
    expect(sheetOf(report, 'countries').find(({ country }) => country === 'India')).toMatchObject({
      b_less_a: close(0.1),
      c_less_a: close(-0.125),
    });
    expect(sheetOf(report, 'names')).toMatchObject([
      { security_id: 'C', run: 'C', change: 'Out', reason: 'Excluded by name' },
    ]);
  });

  it('lists the parameters that differ and the constraints that bind', () => {
    expect(sheetOf(report, 'parameters')).toContainEqual({
      setting: 'Maximum (cap.max)',
      a: '100%',
      b: '40%',
      c: '100%',
    });
    expect(sheetOf(report, 'binding')).toEqual([
      { constraint: 'A maximum', a: null, b: 'At 40.00%', c: null },
    ]);
  });

  it('finds the first step at which they part', () => {
    expect(firstDivergence(reviews.slice(0, 2), 'B')).toMatchObject({
      stepId: 'cap',
      figures: expect.arrayContaining([{ label: 'Weight after', values: ['30.000%', '36.000%'] }]),
    });
    expect([
      firstDivergence(reviews, 'C').stepId,
      firstDivergence(reviews, 'A').stepId,
      firstDivergence([reviews[0], scenario({})], 'A'),
    ]).toEqual(['exclusions', 'cap', null]);
  });
});

describe('a sweep', () => {
  const definition = { methodology, parameters: {} };

  it('measures every point, in order whichever worker is faster, and says why one has no result', async () => {
    const points = pointsOf(
      definition,
      axesFor(definition, [{ key: 'cap.max', from: 0.3, to: 0.6, points: 31 }]),
    );
    const worker = (delay) => (batch) =>
      new Promise((done) => setTimeout(() => done(batch.map(pointMeasurer({ definition, data }))), delay));
    const outcomes = await distribute(points, [worker(20), worker(0)], 10);
    expect(points[7]).toEqual({ 'cap.max': 0.37 });
    expect(outcomes[0]).toMatch(/add up to only 90.00%/);
    expect(outcomes.slice(4).map(({ moved }) => moved)).toEqual(
      points.slice(4).map((point) => close(Math.max(0, 0.5 - point['cap.max']))),
    );
  });

  it('refuses a range that the parameter does not allow, and too many points', async () => {
    expect(
      (await refusal(() => axesFor(definition, [{ key: 'cap.max', from: 0.5, to: 5, points: 3 }]))).message,
    ).toMatch(/ends from 0.0001 to 1/);
    expect(
      (await refusal(() => axesFor(definition, [{ key: 'cap.max', from: 0.5, to: 1, points: 1e9 }]))).message,
    ).toMatch(/at most 10,000 points/);
  });
});

it('ranks the readings that apply by the weight that each moves', () => {
  const [snapshot] = generateSnapshots(5, 0.2);
  const weights = (parameters) =>
    valuesOf(reviewOf({ methodology: 'em-value-factor-select', parameters }, snapshot).result, 'weight');
  const flips = flipReadings({ methodology: 'em-value-factor-select', parameters: {} }, snapshot);
  const moved = flips.map(({ outcome }) => outcome.moved);
  expect(moved).toEqual(moved.toSorted((a, b) => b - a));
  // A first construction has no buffer, so that reading does not apply.
  expect(new Set(flips.map(({ parameter }) => parameter.key))).toEqual(
    new Set([
      'zscore.weighting',
      'zscore.deviation',
      'value_z.keep_negative',
      'value_z.omit_unused_sectors',
      'capping.non_ifrs',
    ]),
  );
  const [base, flipped] = [weights({}), weights({ 'zscore.weighting': 'cap' })];
  expect(flips.find(({ value }) => value === 'cap').outcome.moved).toBeCloseTo(
    total(base.map((weight, row) => Math.abs(weight - flipped[row]))) / 2,
    12,
  );
});

describe('a reconciliation', () => {
  it('matches by identifier and then by name, and lists what is missing and extra', () => {
    const published = table([
      { security_id: 'X1', name: 'ALDER MINING LIMITED', float_cap: 450 },
      { security_id: 'B', float_cap: 400 },
      { security_id: 'Z', float_cap: 150 },
    ]);
    const report = reconcileWeights(scenario({}), published);
    expect(
      sheetOf(report, 'result').map(({ security_id, status, difference, matched_by }) => [
        security_id,
        status,
        difference,
        matched_by,
      ]),
    ).toEqual([
      ['C', 'Extra', close(0.2), null],
      ['Z', 'Missing', close(-0.15), null],
      ['B', 'Matched', close(-0.1), 'Identifier'],
      ['A', 'Matched', close(0.05), 'Name'],
    ]);
    expect(factsOf(report)['Weight in common']).toBeCloseTo(0.75, 12);
  });

  it('rebases levels, and finds the day on which they part', () => {
    const series = (byDay) =>
      table(Object.entries(byDay).map(([day, level]) => ({ date: `2024-01-0${day}`, level })));
    const report = reconcileLevels(
      series({ 1: 100, 2: 110, 3: 111, 5: 121 }),
      series({ 1: 1000, 2: 1100, 4: 1, 5: 1199 }),
    );
    expect(sheetOf(report, 'result')[0]).toMatchObject({
      date: '2024-01-05',
      level: close(1210),
      return_gap: close(100),
    });
    expect([sheetOf(report, 'missing'), sheetOf(report, 'extra')]).toEqual([
      [{ date: '2024-01-04' }],
      [{ date: '2024-01-03' }],
    ]);
  });
});
