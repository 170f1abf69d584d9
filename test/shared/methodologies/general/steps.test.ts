import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { settleMethodology } from '../../../../shared/methodologies/choice.ts';
import { needs } from '../../../../shared/methodologies/configure.ts';
import { explain } from '../../../../shared/methodologies/explain.ts';
import { methodologyText, parseMethodology } from '../../../../shared/methodologies/methodology-file.ts';
import { PRESETS } from '../../../../shared/methodologies/presets.ts';
import { runReview } from '../../../../shared/methodologies/run-review.ts';
import { Memo } from '../../../../shared/review/memo.ts';
import { reviewOf } from '../../../../shared/runs/review.ts';
import { generateSnapshots } from '../../../../src-main/demo/universes.ts';
import { own, universe } from '../../../support/reviews.ts';
import { recordsOf, refusal, total, valuesOf } from '../../../support/tables.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 12));
const FOUR = universe([
  { float_cap: 40, esg: 1, region: 'North' },
  { float_cap: 30, esg: 3, region: 'North' },
  { float_cap: 20, esg: 5, region: 'South' },
  { float_cap: 10, esg: null, region: 'East' },
]);
const run = (...steps) => runReview(own(...steps), { universe: FOUR });
const weights = (...steps) => valuesOf(run(...steps).result, 'weight');
const ESG_SCORE = ['score', { terms: ['esg'], winsorize: 0 }];
const Z = Math.sqrt(1.5);

describe('the general steps', () => {
  it('screen on any column', () => {
    expect(weights(['screen', { column: 'esg', test: 'at_least', value: '3' }])).toEqual(
      near([0, 0.6, 0.4, 0]),
    );
    expect(weights(['screen', { column: 'esg', test: 'below', value: '3', missing: 'passes' }])).toEqual(
      near([0.8, 0, 0, 0.2]),
    );
    expect(weights(['screen', { column: 'region', test: 'none_of', value: 'north, East' }])).toEqual([
      0, 0, 1, 0,
    ]);
  });

  it('score without a usual ratio that the data lacks, and say so, but refuse a name that is unknown', async () => {
    const review = run(['score', { terms: ['esg', 'earnings_variability=-1'], winsorize: 0 }]);
    expect(valuesOf(review.result, 'score')).toEqual([...near([-Z, 0, Z]), null]);
    expect(review.warnings).toEqual([
      { message: 'Earnings variability is missing for every security, so it plays no part.' },
    ]);
    for (const terms of [['esg', 'earnings_var'], ['earnings_variability']])
      expect((await refusal(() => run(['score', { terms }]))).message).toContain(
        'needs the column "earnings_var',
      );
  });

  it('score from any columns, over those that a security has', () => {
    // The sizes have a mean of 25 and a deviation of √125.
    const size = [15, 5, -5, -15].map((gap) => gap / Math.sqrt(125));
    const { result } = run(['score', { terms: ['esg=3', 'float_cap=-1'], winsorize: 0 }]);
    expect(valuesOf(result, 'score')).toEqual(
      near([(-3 * Z - size[0]) / 4, -size[1] / 4, (3 * Z - size[2]) / 4, -size[3]]),
    );
  });

  it('select by count or coverage, within any grouping', () => {
    expect(weights(['select', { by: 'esg', count: 2 }])).toEqual(near([0, 0.6, 0.4, 0]));
    expect(weights(['select', { count: 1, within: 'region', order: 'lowest' }])).toEqual(
      near([0, 0.5, 1 / 3, 1 / 6]),
    );
    expect(weights(['select', { method: 'coverage', coverage: 0.4 }])).toEqual(near([4 / 7, 3 / 7, 0, 0]));
  });

  it('weight equally or by score, and tilt', () => {
    expect(weights(['weight', { by: 'equal' }])).toEqual([0.25, 0.25, 0.25, 0.25]);
    const factors = [1 / (1 + Z), 1, 1 + Z, 1];
    expect(weights(ESG_SCORE, ['weight', { by: 'score' }])).toEqual(
      near(factors.map((each) => each / total(factors))),
    );
    const tilted = [40, 30, 20, 10].map((size, i) => size * factors[i] ** 2);
    expect(weights(ESG_SCORE, ['score_tilt', { strength: 2 }])).toEqual(
      near(tilted.map((each) => each / total(tilted))),
    );
  });

  it('cap by any grouping, again and again where the excess lifts another over', () => {
    expect(weights(['group_cap', { by: 'region', max: 0.35 }])).toEqual(near([0.2, 0.15, 0.35, 0.3]));
  });

  it.each([
    [[['score_tilt', {}]], /"Tilt by a score" needs the column "score".*The data has security_id/],
    [[['select', { by: 'region' }]], /needs numbers in the column "region"/],
    [[['tilt', {}]], /"Tilt" needs the column vc_score/],
    [[['weight', { by: 'column', column: 'esg' }]], /needs a esg above 0.*: D/],
    [[['group_cap', { by: 'region', max: 0.3 }]], /3 groups add up to only 90.00%/],
    [[['screen', { value: '1000' }]], /leaves no security/],
  ])('say what they lack: %j', async (steps, message) => {
    expect((await refusal(() => run(...steps))).message).toMatch(message);
  });
});

describe('a methodology file', () => {
  const read = (text, encoding = 'utf8') => parseMethodology('mine.json', Buffer.from(text, encoding));

  it('gives back what was saved, however an editor encodes it', () => {
    for (const methodology of PRESETS) {
      const text = methodologyText(methodology);
      for (const saved of [read(text), read(`\ufeff${text}`), read(`\ufeff${text}`, 'utf16le')])
        expect(saved).toEqual(settleMethodology(methodology.id, {}));
    }
  });

  it.each([
    ['{ "name": ', /mine.json: This is not JSON/],
    [JSON.stringify(own(['process.exit(1)'])), /no step of type "process.exit\(1\)"/],
    [JSON.stringify(own(['group_cap', { max: 7 }])), /Maximum \(s1.max\) must be a number from/],
    [JSON.stringify(own(['weight', { code: 'x' }])), /no parameter "s1.code"/],
    [JSON.stringify({ name: 'x', steps: [{ id: 'w', type: 'weight' }] }), /must begin with/],
  ])('is refused with the reason: %s', async (text, message) => {
    expect((await refusal(() => read(text))).message).toMatch(message);
  });
});

describe('a scenario', () => {
  const [before, { universe: parent, fundamentals }] = generateSnapshots(5, 0.2);
  const first = reviewOf({ methodology: 'em-value-factor-select', parameters: {} }, before);
  const data = { universe: parent, fundamentals, current: [first.securities[0], ...first.result] };
  const scenario = (parameters, more = {}, memo?) =>
    reviewOf({ methodology: 'em-value-factor-select', parameters, ...more }, data, memo);
  const rowsOf = ({ securities, result }) => recordsOf([...securities, ...result]);
  const base = scenario({});

  it('equals its base to the last digit while nothing is changed', () => {
    expect(scenario({ 'exclusions.countries': [], 'capping.bounds': [] }, { overtyped: [] })).toEqual(base);
  });

  it('is the same with a memo as without, in any order of changes', () => {
    const memo = new Memo();
    const change = fc.record({
      'capping.issuer_max': fc.constantFrom(0.04, 0.05),
      'tilt.top_both': fc.constantFrom(1.25, 2),
      'value_score.book_weight': fc.constantFrom(1, 2),
      'winsorize.upper_tail': fc.constantFrom(0.05, 0.05, 0.2),
      'zscore.weighting': fc.constantFrom('equal', 'cap'),
      'exclusions.countries': fc.constantFrom([], ['BR']),
    });
    fc.assert(
      fc.property(change, (parameters) => {
        expect(JSON.stringify(scenario(parameters, {}, memo))).toBe(JSON.stringify(scenario(parameters)));
      }),
      { numRuns: 20 },
    );
  });

  it('keeps the quality scores when only the value score changes, and not when their own columns do', () => {
    const memo = new Memo();
    const scoresUnder = (parameters) =>
      scenario(parameters, {}, memo).result.find(({ name }) => name === 'quality_score');
    const once = scoresUnder({});
    expect(scoresUnder({ 'value_score.book_weight': 2 })).toBe(once);
    expect(scoresUnder({ 'winsorize.upper_tail': 0.2 })).not.toEqual(once);
  });

  it('repeats the buffer rule when the current constituents change, and not when only their weights do', () => {
    const memo = new Memo();
    const definition = { methodology: 'em-value-factor-select', parameters: {} };
    const withWeights = (change) => ({
      ...data,
      current: data.current.map((each) =>
        each.name === 'weight' ? { ...each, values: each.values.map(change) } : each,
      ),
    });
    const bufferIn = (inputs) => {
      const review = reviewOf(definition, inputs, memo);
      expect(JSON.stringify(review)).toBe(JSON.stringify(reviewOf(definition, inputs)));
      return review.steps.find(({ id }) => id === 'buffer');
    };
    const once = bufferIn(data);
    expect(bufferIn(withWeights((weight) => 0.99 * weight))).toBe(once);
    expect(bufferIn(withWeights((weight, row) => (row % 2) * weight))).not.toEqual(once);
  });

  it('keeps what is excluded out, even of the turnover threshold, and leaves the scores alone', () => {
    const rows = rowsOf(
      scenario({
        'exclusions.countries': ['IN'],
        'turnover.threshold': 0.1,
        'exclusions.sectors': ['Energy'],
      }),
    );
    const excluded = rows.filter(({ country, sector }) => country === 'IN' || sector === 'Energy');
    expect([total(excluded.map(({ weight }) => weight)), excluded[0].reason]).toEqual([
      0,
      expect.stringMatching(/is excluded/),
    ]);
    expect(rows.map(({ value_score }) => value_score)).toEqual(valuesOf(base.result, 'value_score'));
  });

  it('holds a bound of its own, in a methodology with capping or without', () => {
    const china = (review, name) =>
      total(rowsOf(review).map((row) => (row.country === 'CN' ? row[name] : 0)));
    expect(china(scenario({ 'capping.bounds': ['country:CN<=22%'] }), 'capped_weight')).toBeLessThan(
      0.220_01,
    );
    expect(
      china(
        reviewOf(
          { methodology: 'quality-tilt', parameters: { 'own_bounds.bounds': ['country:CN>=45%'] } },
          data,
        ),
        'weight',
      ),
    ).toBeCloseTo(0.45, 9);
  });

  it('takes an overtyped input as if the file had held it', async () => {
    const id = parent[0].values[3];
    const edited = fundamentals.map((each) =>
      each.name === 'pb' ? { ...each, values: each.values.with(3, 0.2) } : each,
    );
    const typed = scenario({}, { overtyped: [{ security_id: id, column: 'pb', value: '0.2' }] });
    expect(typed.result).toEqual(
      reviewOf({ methodology: 'em-value-factor-select', parameters: {} }, { ...data, fundamentals: edited })
        .result,
    );
    expect(
      (
        await refusal(() =>
          scenario({}, { overtyped: [{ security_id: id, column: 'float_cap', value: '-1' }] }),
        )
      ).message,
    ).toMatch(/"-1" is no value/);
  });

  it.each(PRESETS.filter((each) => !needs(each, 'returns')).map(({ id }) => id))(
    '%s has a waterfall that ends at the final weight',
    (methodology) => {
      const markets =
        methodology === 'frontier-100'
          ? { 'screens.markets': [...new Set(valuesOf(parent, 'country'))] }
          : {};
      const review = reviewOf(
        { methodology, parameters: { ...markets, 'exclusions.countries': ['KR'] } },
        data,
      );
      for (const id of parent[0].values.filter((_, row) => row % 9 === 0)) {
        const { parentWeight, moves, weight, steps } = explain(review, id);
        expect(parentWeight + total(moves.map(({ change }) => change))).toBeCloseTo(weight, 12);
        expect(JSON.stringify(steps)).not.toMatch(/NaN|undefined/);
      }
    },
  );
});
