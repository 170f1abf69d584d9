/** What a value review warns of and refuses, and that it is silent on complete data. */
import { describe, expect, test } from 'vitest';
import { cappingSettings } from '../../../../shared/methodologies/value/bounds.ts';
import { cappingParameters } from '../../../../shared/methodologies/value/capping-parameters.ts';
import { close } from '../../../support/close.ts';
import { messagesOf, ranked, review, selectedIn, traced } from '../../../support/reviews.ts';
import { resultsOf, rowsIn, traceOf, whyOf } from '../traces.ts';

const COMPLETE = [10, 25, 65].map((float_cap, i) => ({
  float_cap,
  ...Object.fromEntries(
    ['fwd_pe', 'pb', 'ev_cfo', 'roe', 'debt_to_equity', 'earnings_variability'].map((name) => [name, i + 1]),
  ),
}));
const without = (...names) =>
  COMPLETE.map((each) => ({ ...each, ...Object.fromEntries(names.map((name) => [name, null])) }));

test('complete data is scored and selected without a warning', () => {
  expect(review(COMPLETE, { through: 'tilt' }).warnings).toEqual([]);
});

describe('the quality score', () => {
  const scored = (securities, set?) => review(securities, { through: 'quality_score', set });

  test('names a variable that nobody has, and says so if nobody has a score', () => {
    expect(messagesOf(scored(without('debt_to_equity')))).toBe(
      'Debt to equity is missing for every security, so it plays no part.',
    );
    expect(messagesOf(scored(without('roe')))).toContain(
      'No security has a quality score (roe missing throughout).',
    );
    const apart = [{ roe: 1 }, { debt_to_equity: 1 }, { earnings_variability: 1 }].map((each, i) => ({
      ...each,
      pb: i + 1,
    }));
    expect(messagesOf(scored(apart))).toContain('No security has a quality score. The tilt');
    expect(traced(scored(apart), 'quality_case')).toEqual([
      'Case 4: return on equity alone',
      'Case 1: no return on equity',
      'Case 1: no return on equity',
    ]);
  });

  test('has no divisor for a security whose only variables have no weight', () => {
    const set = { 'quality_score.roe_weight': 0, 'quality_score.debt_to_equity_weight': 0 };
    expect(traced(scored(without('earnings_variability'), set), 'quality_divisor')).toEqual([
      null,
      null,
      null,
    ]);
  });

  test('is explained from z-scores, whose sign is reversed where more is worse', () => {
    // 1 is √1.5 deviations below the mean of 1, 2 and 3.
    expect(resultsOf(scored(without('earnings_variability')), 'A', 'quality_z')).toEqual([
      '-1.2247',
      '1.2247',
      'missing',
    ]);
    expect(whyOf(scored(COMPLETE), 'A', 'quality_z').workings.map(({ formula }) => formula)).toEqual([
      '(x − μ) / σ',
      '−(x − μ) / σ',
      '−(x − μ) / σ',
    ]);
    expect(rowsIn(scored(without('roe')), 'quality_z').slice(0, 2)).toEqual(
      close([
        ['Return on equity', 0, null, null],
        ['Debt to equity', 3, 2, Math.sqrt(2 / 3)],
      ]),
    );
  });
});

test('a value score does not miss a variable that has no weight, and names the ratio that it used', () => {
  const securities = without('ev_cfo', 'fwd_pe').map((each) => ({ ...each, pe: 8 }));
  const run = review(securities, { through: 'value_score', set: { 'value_score.cash_flow_weight': 0 } });
  expect([run.warnings, traced(run, 'value_case')[0]]).toEqual([[], 'Case 4: 2 of 2 variables']);
  expect(whyOf(run, 'A', 'value_z').workings).toMatchObject([
    { formula: '1 / Trailing P/E' },
    { formula: '0, as the values have no spread' },
    { formula: '1 / P/B' },
    { numbers: '(1.00000 − 0.61111) / 0.28328' },
    { result: 'missing' },
  ]);
});

describe('the selection', () => {
  const inIndia = (...rows) => rows.map((each) => ({ country: 'IN', ...each }));
  const about = (run) =>
    run.warnings.map(({ message }) => message).filter((message) => /India/.test(message));

  test('names a country whose several securities have no value ratio between them', () => {
    const selecting = (...rows) =>
      about(
        review([...COMPLETE, ...inIndia(...rows)], {
          through: 'selection',
          set: { 'selection.coverage_limit': 1 },
        }),
      );
    expect(selecting({}, {})).toEqual([expect.stringContaining('so size alone ranks them')]);
    expect([selecting({}), selecting({}, { pb: 1 })]).toEqual([[], []]);
  });

  test('names an empty country once at a later review, where the buffer has the last word', () => {
    const run = review([...COMPLETE, ...inIndia({ pb: 1 })], { through: 'buffer', current: { A: 1 } });
    expect(about(run)).toEqual([expect.stringContaining('Nothing is selected in India')]);
  });

  test('can have a target, a limit and buffers that are all the same', () => {
    const set = {
      'selection.coverage': 0.35,
      'selection.coverage_limit': 0.35,
      'buffer.lower': 0.35,
      'buffer.upper': 0.35,
    };
    // Coverage is exactly 35% after B, so C is taken and dropped again.
    const run = review(COMPLETE, { through: 'buffer', current: { A: 1 }, set });
    expect([selectedIn(run), traced(run, 'pick_order')]).toEqual(['AB', [1, 2, 3]]);
  });

  test('of a whole country takes no security past its target', () => {
    const set = { 'selection.coverage': 1, 'selection.coverage_limit': 1 };
    expect(traced(review(COMPLETE, { through: 'selection', set }), 'reason')).toEqual(
      Array(3).fill('In the top 100% of its country'),
    );
  });

  test.each([
    [{ 'selection.coverage_limit': 0.29 }, 'must not be below the coverage target'],
    [{ 'buffer.lower': 0.5 }, 'must not be above the upper buffer'],
    [{ 'buffer.lower': 0.31 }, 'must lie between the lower buffer'],
  ])('is refused with %j', (set, message) => {
    expect(() => review(COMPLETE, { through: 'buffer', current: { A: 1 }, set })).toThrow(message);
  });
});

describe('capping', () => {
  // Brazil and India are 60% and 40% of the parent, and each has one security in the selection.
  const securities = [...ranked([21, 39]), ...ranked([14, 26], { country: 'IN' })];
  const capped = (set) =>
    review(securities, { through: 'capping', set: { 'capping.issuer_max': 1, ...set } });
  const ofCapping = (run) => messagesOf(traceOf(run, 'capping'));

  test('relaxes as Appendix V.D says: minimums by a point or a twentieth, and maximums by a point', () => {
    const [countryMin, sectorMin, countryMax] = cappingSettings(cappingParameters.parse({})).relaxationRules;
    expect([
      countryMin.relax(0.3),
      countryMin.relax(0.004),
      sectorMin.relax(0.2),
      countryMax.relax(0.3),
    ]).toEqual(close([0.29, 0, 0.19, 0.31]));
  });

  test('is silent while the bounds hold, and shows each with the weight in it', () => {
    const run = capped({});
    expect(ofCapping(run)).toBe('');
    expect(
      whyOf(run, 'A', 'capping')
        .workings.slice(0, 3)
        .map(({ label }) => label),
    ).toEqual([
      expect.stringContaining('95.000% to 105.000%'),
      expect.stringContaining('55.000% to 65.000%'),
      expect.stringContaining('at most 100.000%'),
    ]);
  });

  test('says that it has relaxed its bounds, and lists each time', () => {
    // Brazil can have 56%, so India needs 44% against its maximum of 42.5%.
    const run = capped({ 'capping.issuer_max': 0.56 });
    expect(ofCapping(run)).toMatch(/^Capping relaxed its bounds \d+ times\. Country minimums/);
    expect(traceOf(run, 'capping').tables.map(({ title }) => title)).toEqual([
      'Bounds',
      'Iterations',
      'Relaxations',
    ]);
  });

  test('marks only the bound that is broken, and blames the issuer maximums only if they are too low', () => {
    const run = capped({
      'capping.issuer_max': 0.5,
      'capping.ifrs_band': 1,
      'capping.non_ifrs_band': 1,
      'capping.max_iterations': 0,
    });
    expect(ofCapping(run)).toMatch(/did not converge.* 1 bound broken: Issuer A[^:]*$/);
    expect(
      ['A', 'C'].map((id) => resultsOf(run, id, 'capping').filter((each) => each.includes('broken')).length),
    ).toEqual([1, 0]);
  });
});
