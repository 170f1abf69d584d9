import { describe, expect, test } from 'vitest';
import { close } from '../../../support/close.ts';
import { messagesOf, review, traced } from '../../../support/reviews.ts';

const ROOT_1_5 = Math.sqrt(1.5);
const value = (securities, set?) => review(securities, { through: 'value_score', set });
const quality = (securities, set?) =>
  review(
    securities.map((each) => ({ pb: 1, ...each })),
    { through: 'quality_score', set },
  );

describe('value z-scores', () => {
  test('standardize the inverse of the ratio', () => {
    // Yields of 0.1, 0.2 and 0.3 lie one step apart, and the deviation is √(2/3) steps.
    const run = value([{ pb: 10 }, { pb: 5 }, { pb: 10 / 3 }]);
    expect(traced(run, 'book_z')).toEqual(close([-ROOT_1_5, 0, ROOT_1_5]));
  });

  test('take the substitute where the ratio is missing or 0, and keep a loss', () => {
    const securities = [
      { fwd_pe: 10, pe: 99 },
      { pe: 5 },
      { fwd_pe: 0, pe: 4 },
      { fwd_pe: -2, pe: 8 },
      { p_ce: 2 },
    ];
    expect(traced(value(securities), 'earnings_yield')).toEqual([0.1, 0.2, 0.25, -0.5, null]);
    expect(traced(value(securities), 'cash_flow_yield')).toEqual([null, null, null, null, 0.5]);
    expect(traced(value(securities, { 'value_z.keep_negative': false }), 'earnings_yield')[3]).toBe(0.125);
    expect(traced(value(securities, { 'value_z.substitute': false }), 'earnings_yield')[1]).toBeNull();
  });

  test('leave the sectors that do not use a variable out of its mean', () => {
    const securities = [{ pb: 10 }, { pb: 5 }, { pb: 10 / 3, sector: 'Real Estate' }];
    expect(traced(value(securities), 'book_z')).toEqual(close([-1, 1, null]));
    expect(traced(value(securities, { 'value_z.omit_unused_sectors': false }), 'book_z')).toEqual(
      close([-ROOT_1_5, 0, null]),
    );
  });

  test('follow the z-score settings', () => {
    const securities = [{ pb: 1, float_cap: 3 }, { pb: 0.2 }];
    expect(traced(value(securities, { 'zscore.weighting': 'cap' }), 'book_z')).toEqual(
      close([-1 / Math.sqrt(3), Math.sqrt(3)]),
    );
    expect(traced(value(securities, { 'zscore.deviation': 'sample' }), 'book_z')).toEqual(
      close([-Math.SQRT1_2, Math.SQRT1_2]),
    );
  });
});

describe('the value composite of Appendix II', () => {
  // Each security has a twin at twice the price, so that every z-score present is +1 for the cheap one.
  const composite = (sector, ratios, set?) => {
    const priced = (price) => ({ sector, ...Object.fromEntries(ratios.map((name) => [name, price])) });
    const run = value([priced(1), priced(2), { pb: 1 }, { pb: 2 }], set);
    return [traced(run, 'value_case')[0].slice(0, 6), traced(run, 'value_composite')[0]];
  };

  test.each([
    ['Case 1', 'Materials', ['fwd_pe', 'pb', 'ev_cfo'], 1],
    ['Case 2', 'Materials', ['fwd_pe', 'pb'], 2 / 3],
    ['Case 3', 'Materials', ['ev_cfo'], 1 / 3],
    ['Case 4', 'Financials', ['fwd_pe', 'pb', 'ev_cfo'], 1],
    ['Case 5', 'Financials', ['pb'], 1 / 2],
    ['Case 6', 'Real Estate', ['fwd_pe', 'pb', 'ev_cfo'], 1],
    ['Case 7', 'Materials', [], null],
    ['Case 7', 'Financials', ['ev_cfo'], null],
    ['Case 7', 'Real Estate', ['fwd_pe', 'pb'], null],
  ])('%s: %s with %j', (name, sector, ratios, expected) => {
    expect(composite(sector, ratios)).toEqual(close([name, expected]));
  });

  test('can weight its variables', () => {
    expect(composite('Materials', ['pb'], { 'value_score.book_weight': 2 })[1]).toBeCloseTo(2 / 4, 12);
  });
});

describe('the value score', () => {
  test('is relative to the sector, 0 in a sector of one, and −3 when missing', () => {
    const run = value([{ pb: 1 }, { pb: 2 }, {}, { pb: 9, sector: 'Utilities' }]);
    expect(traced(run, 'value_score')).toEqual(close([1, -1, -3, 0]));
    expect(messagesOf(run)).toContain('for 1 security: C');
  });

  test('stops at 3', () => {
    // One outlier among n has a z-score of √(n − 1).
    const run = value([{ pb: 0.1 }, ...Array(16).fill({ pb: 2 })]);
    expect([traced(run, 'value_relative')[0], traced(run, 'value_score')[0]]).toEqual(close([4, 3]));
  });

  test('is refused when there is no ratio at all', () => {
    expect(() => value([{ roe: 0.1 }, { roe: 0.2 }])).toThrow(
      /nothing to rank on.*fwd_pe, pe, pb, ev_cfo or p_ce/,
    );
  });
});

describe('the quality composite of Appendix IV', () => {
  test.each([
    ['All three', ['roe', 'debt_to_equity', 'earnings_variability'], (1 - 1 - 1) / 3],
    ['Case 1', ['debt_to_equity', 'earnings_variability'], null],
    ['Case 2', ['roe', 'earnings_variability'], (1 - 1) / 2],
    ['Case 3', ['roe', 'debt_to_equity'], (1 - 1) / 2],
    ['Case 4', ['roe'], null],
    ['Case 5', [], null],
  ])('%s', (name, variables, expected) => {
    const at = (level) => Object.fromEntries(variables.map((variable) => [variable, level]));
    const run = quality([at(2), at(1)]);
    expect(traced(run, 'quality_case')[0]).toContain(name);
    expect([traced(run, 'quality_composite')[0]]).toEqual(close([expected]));
    if (expected === null) expect(traced(run, 'quality_score')[0]).toBe(-3);
  });

  test('is the mean of the variables present', () => {
    expect(
      traced(
        quality([
          { roe: 2, debt_to_equity: 1 },
          { roe: 1, debt_to_equity: 2 },
        ]),
        'quality_composite',
      ),
    ).toEqual(close([1, -1]));
  });

  test('is taken after winsorizing', () => {
    const run = quality(Array.from({ length: 21 }, (_, i) => ({ roe: i === 20 ? 1000 : i })));
    // The values become 1, 1, 2, …, 19, 19: a mean of 10, and squared distances that sum to 2 × (285 + 81).
    expect(traced(run, 'roe_z')[20]).toBeCloseTo(9 / Math.sqrt(732 / 21), 12);
  });

  test('missing everywhere gives a warning', () => {
    expect(messagesOf(quality([{}, {}]))).toContain('No security has a quality score');
  });
});
