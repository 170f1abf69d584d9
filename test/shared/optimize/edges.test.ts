/** The optimizer where limits leave no choice or no weights, and what the step makes of its settings. */
import { describe, expect, test } from 'vitest';
import { lookbackOf } from '../../../shared/methodologies/configure.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { stepType } from '../../../shared/methodologies/step-types.ts';
import { frontierOf } from '../../../shared/optimize/portfolio/frontier.ts';
import { optimize } from '../../../shared/optimize/portfolio/optimum.ts';
import { close } from '../../support/close.ts';
import { messagesOf, own, universe, weights } from '../../support/reviews.ts';
import { valuesOf } from '../../support/tables.ts';
import { rowsIn, traceOf, whyOf } from '../methodologies/traces.ts';

describe('two independent securities that are half of the parent each', () => {
  const linear = (members, min, max, coefficients?) => ({ kind: 'linear', members, min, max, coefficients });
  const turnover = (max, ...current) => ({
    kind: 'turnover',
    current: Float64Array.from(current),
    departed: 0,
    max,
  });
  const problemOf = (...limits) => ({
    parent: Float64Array.of(0.5, 0.5),
    eligible: [true, true],
    covariance: { loadings: [], specific: Float64Array.of(0.02, 0.02) },
    limits,
  });
  const SCORES = Float64Array.of(2, -2);
  const best = (...limits) => optimize(problemOf(...limits), { kind: 'max_score', scores: SCORES });

  test.each([
    ['a minimum above a maximum', [linear([0], 0.6, 1), linear([0], 0, 0.5)]],
    ['minimums of over 100%', [linear([0], 0.6, 1), linear([1], 0.6, 1)]],
    ['maximums of under 100%', [linear([0], 0.3, 0.4), linear([1], 0.3, 0.4)]],
    ['an exposure above every value', [linear([0, 1], 3, Infinity, [2, -2])]],
    ['an exposure below every value', [linear([0, 1], -Infinity, -3, [2, -2])]],
    ['a purchase that the turnover does not allow', [linear([0], 0.7, 1), turnover(0.1, 0.5, 0.5)]],
    ['a minimum beyond the tracking error', [linear([0], 0.7, 1), { kind: 'tracking_error', max: 0.01 }]],
  ])('have no optimum under %s', (_, limits) => {
    expect(best(...limits)).toBeNull();
  });

  test.each([
    ['both fixed', [linear([0], 0.3, 0.3), linear([1], 0.7, 0.7)], 0.3],
    ['minimums that take everything', [linear([0], 0.3, 1), linear([1], 0.7, 1)], 0.3],
    [
      'a forced purchase, which uses part of the turnover',
      [linear([0], 0.6, 1), turnover(0.25, 0.5, 0.5)],
      0.75,
    ],
    ['a current weight that is on its maximum', [linear([0], 0, 0.4), turnover(0.25, 0.4, 0.6)], 0.4],
    ['a current weight of nothing', [turnover(0.25, 0, 1)], 0.25],
    ['a negative maximum on an exposure', [linear([0, 1], -Infinity, -1, [2, -2])], 0.25],
  ])('under %s', (_, limits, first) => {
    expect([...best(...limits).weights]).toEqual(close([first, 1 - first], 8));
  });

  test('have no frontier if the limits cannot be met', () => {
    expect(frontierOf(problemOf(linear([0], 0.7, 1)), SCORES, 0.01)).toBeNull();
  });

  test('have a whole frontier even if the highest exposure is within the tracking error', () => {
    // An appetite of a moves 100 × a of weight, for a tracking error of a fifth of that. Here a is 0.2² / 2 times a multiple.
    const { points, best: highest } = frontierOf(problemOf(), SCORES, 0.2);
    expect(highest).toEqual(close({ trackingError: 0.1, exposure: 2, constituents: 1 }, 6));
    expect(points.slice(0, 3).map(({ trackingError }) => trackingError)).toEqual(close([0, 0.04, 0.1], 4));
  });
});

describe('the step, on four equal securities with scores of 4, 3, 2 and 1', () => {
  const securities = universe(
    [4, 3, 2, 1].map((score) => ({ score, sector: score > 2 ? 'Energy' : 'Utilities' })),
  );
  const optimizing = (parameters) => ['optimize', { objective: 'max_score', ...parameters }];
  const run = (parameters, ...later) =>
    runReview(own(optimizing(parameters), ...later), { universe: securities, current: weights({ A: 1 }) });

  test('needs earlier prices only if it is about risk', () => {
    const settings = [{}, { tracking_error_max: 0.05 }, { objective: 'min_variance' }];
    expect(settings.map((each) => lookbackOf(own(optimizing(each))))).toEqual([0, 196, 196]);
  });

  test.each(['score>=', 'score>= ', 'score>=-', 'score'])('refuses the exposure limit "%s"', (entry) => {
    expect(() => run({ exposures: [entry] })).toThrow('s1.exposures');
  });

  test('lists its limits in its rule', () => {
    const { rule } = traceOf(
      run({ security_max: 0.5, security_multiple: 3, turnover_max: 0.9, exposures: ['score>=2'] }),
      's1',
    );
    expect(rule).toContain(
      'under the security maximum of 50%, the maximum of 3 times the parent weight, score>=2 and the turnover maximum of 90%.',
    );
    expect(traceOf(run({}), 's1').rule).not.toContain('under');
  });

  test('loosens only the rule that cannot hold', () => {
    const review = run({ security_max: 0.4, sector_band: 0.1, turnover_max: 0.5, when_impossible: 'loosen' });
    expect(valuesOf(review.result, 'weight')).toEqual(close([0.4, 0.2, 0.4, 0], 4));
    expect(messagesOf(review)).toMatch(
      /^[^\n]*turnover maximum of 50% together with the security maximum of 40%\. It has to be loosened by 10\.0/,
    );
  });

  test('explains a security that is held up by its minimum, and one that was not selected', () => {
    const review = runReview(
      own(['exclusions', { securities: ['C'] }], optimizing({ bounds: ['security:D>=10%'] })),
      { universe: securities },
    );
    expect(whyOf(review, 'D', 's2').verdict).toMatch(
      /held at its minimum of 10\.000%.* not above the hurdle/,
    );
    expect(whyOf(review, 'C', 's2').verdict).toBe('Not selected, so it has no weight.');
    expect(valuesOf(review.result, 'reason')).toEqual([
      'In the parent',
      'The optimum gives it no weight',
      'Excluded by name',
      'In the parent',
    ]);
  });

  test('counts a missing z-score as 0, and not as the mean', () => {
    const z = { name: 'z', label: 'z', format: 'score', values: [null, 3, 3, 3] };
    const review = runReview(own(optimizing({ exposures: ['z>=1.5'] })), { universe: [...securities, z] });
    expect(valuesOf(review.result, 'weight')).toEqual(close([0.5, 0.5, 0, 0], 8));
  });

  test('lists the bands, the bounds and the issuers that bind, each with only the sides that it has', () => {
    const review = run({
      sector_band: 0.5,
      issuer_max: 0.7,
      security_max: 0.9,
      bounds: ['sector:Utilities>=10%', 'country:BR<=100%'],
    });
    expect(rowsIn(review, 's1', 1).map(([limit, min, , max]) => [limit, min, max])).toEqual([
      ['Utilities', 0.1, null],
      ['Brazil', null, null],
      ['Issuer A', null, 0.7],
      ['Energy', null, 1],
      ['Utilities', null, 1],
    ]);
    expect(rowsIn(review, 's1')).toContainEqual(['Utilities minimum', 0.1, close(0.01, 6)]);
  });

  test('has no limit for a group with nothing selected, and shows shares as numbers beside an exposure', () => {
    const review = runReview(
      own(
        ['exclusions', { sectors: ['Utilities'] }],
        optimizing({ sector_band: 0.6, exposures: ['score<=9'] }),
      ),
      { universe: securities },
    );
    expect(rowsIn(review, 's2', 1).map(([limit]) => limit)).toEqual(['Energy', 'Exposure to score']);
    expect(traceOf(review, 's2').tables[1].columns[1].format).toBe('number');
  });

  test('lists a limit on an exposure with its one side, and keeps it out of the groups that it hands on', () => {
    const review = run({ exposures: ['score<=3.5'], issuer_max: 0.9, turnover_max: 0.9 });
    expect(rowsIn(review, 's1', 1).map(([limit, min, , max, binds]) => [limit, min, max, binds])).toEqual([
      ['Exposure to score', null, 3.5, true],
      ['Turnover', null, 0.9, false],
    ]);
    expect(
      stepType('optimize')
        .problem(traceOf(review, 's1'))
        .groups.map(({ dimension }) => dimension),
    ).toEqual(Array(4).fill('issuer'));
  });

  test.each([
    [
      { exposures: ['score>=3'] },
      { key: 'Exposure to score', side: 'min', weight: 2.5, bound: 3, format: 'number' },
    ],
    [{ exposures: ['score<=2'] }, { key: 'Exposure to score', side: 'max', weight: 2.5, bound: 2 }],
    [{ turnover_max: 0.1 }, { key: 'Turnover', side: 'max', weight: 0.75, bound: 0.1 }],
  ])('declares %j, so that a later step cannot break it unseen', (limits, breach) => {
    expect(run(limits, ['weight']).breaches).toMatchObject([breach]);
  });
});
