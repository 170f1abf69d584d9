/** What the value review records on its way, for small universes that are worked by hand. */
import { describe, expect, test } from 'vitest';
import { close } from '../../../support/close.ts';
import { messagesOf, ranked, review, traced } from '../../../support/reviews.ts';
import { bindingsOf, movesOf, resultsOf, rowsIn, traceOf, whyOf } from '../traces.ts';

describe('the scores', () => {
  // Of two values, one has a z-score of 1 and the other of −1. C has nothing, and D's sector uses no book yield.
  const securities = [
    { fwd_pe: 5, pb: 2, roe: 0.3, debt_to_equity: 1, earnings_variability: 0.4 },
    { fwd_pe: 10, pb: 1, roe: 0.1, debt_to_equity: 3, earnings_variability: 0.2 },
    {},
    { sector: 'Real Estate', pb: 4 },
  ];
  const set = { 'value_score.earnings_weight': 3, 'quality_score.roe_weight': 2, 'quality_score.limit': 0.8 };
  const run = review(securities, { through: 'quality_score', set });

  test('are explained from the ratio to the score', () => {
    expect(resultsOf(run, 'A', 'value_z')).toEqual(['0.20000', '1.0000', '0.50000', '-1.0000', 'missing']);
    expect(whyOf(run, 'A', 'value_z').workings[0].numbers).toBe('1 / 5.0000');
    expect(resultsOf(run, 'D', 'value_z')).toEqual([
      'not used in Real Estate',
      'not used in Real Estate',
      'missing',
    ]);
    expect(whyOf(run, 'A', 'value_score').workings).toMatchObject([
      { numbers: '(3 × 1.0000 + (-1.0000)) / 5', result: '0.4000' },
      { result: '1.0000' },
      { result: '1.0000' },
    ]);
    expect(resultsOf(run, 'A', 'winsorize')).toEqual(['0.3000', '1.0000', '0.4000']);
    expect(whyOf(run, 'A', 'quality_score').workings).toMatchObject([
      { numbers: '(2 × 1.0000 + 1.0000 + (-1.0000)) / 4', result: '0.5000' },
      { result: '1.0000' },
      { result: '0.8000' },
    ]);
  });

  test('of a security with no data are the score for missing ones, and it is named', () => {
    expect(resultsOf(run, 'C', 'winsorize')).toEqual(['missing', 'missing', 'missing']);
    expect(['value_score', 'quality_score'].map((id) => resultsOf(run, 'C', id))).toEqual([
      ['-3.0000'],
      ['-3.0000'],
    ]);
    expect(traced(run, 'value_divisor')).toEqual([5, 5, null, null]);
    expect(traced(run, 'quality_divisor')).toEqual([4, 4, null, null]);
    expect(messagesOf(run).split('\n')).toEqual([
      'Cash flow yield is missing for every security, so it plays no part.',
      'No value ratio, so a value score of -3, for 2 securities: C and D.',
    ]);
  });

  test('leave out a variable whose weight is 0, and need one with a weight', () => {
    const without = { 'value_score.book_weight': 0, 'quality_score.debt_to_equity_weight': 0 };
    const partial = review(securities, { through: 'quality_score', set: without });
    expect(whyOf(partial, 'A', 'value_score').workings[0].numbers).toBe('(1.0000) / 2');
    expect(whyOf(partial, 'A', 'quality_score').workings[0].numbers).toBe('(1.0000 + (-1.0000)) / 2');
    for (const none of [
      { 'value_score.earnings_weight': 0, 'value_score.cash_flow_weight': 0 },
      { 'quality_score.roe_weight': 0, 'quality_score.earnings_variability_weight': 0 },
    ])
      expect(() => review(securities, { set: { ...without, ...none } })).toThrow('at least one weight');
  });

  test('count the values that winsorizing pulled in', () => {
    const tails = { 'winsorize.lower_tail': 0.2, 'winsorize.upper_tail': 0.3 };
    const ten = Array.from({ length: 10 }, (_, i) => ({ pb: 1, roe: 10 * (i + 1) }));
    expect(rowsIn(review(ten, { through: 'winsorize', set: tails }), 'winsorize').slice(0, 2)).toEqual([
      ['Return on equity', 10, 2, 20, 8, 80, 3],
      ['Debt to equity', 0, null, null, null, null, 0],
    ]);
  });
});

describe('selection and weighting', () => {
  // Brazil is half of the parent. Its best two cover 35% of it, and India's best one 32%.
  const securities = [
    ...ranked([10, 25, 65]),
    { pb: 1.5, float_cap: 32, country: 'IN' },
    { pb: 9, float_cap: 68, country: 'IN' },
  ];

  test('record the coverage of each country', () => {
    const run = review(securities, { through: 'selection' });
    expect(rowsIn(run, 'selection')).toEqual(
      close([
        ['BR', 'Brazil', 0.5, 3, 2, 0.35],
        ['IN', 'India', 0.5, 2, 1, 0.32],
      ]),
    );
    expect(whyOf(run, 'B', 'selection').workings).toMatchObject([
      { result: '2 of 3' },
      { numbers: '10.000% + 25.000%', result: '35.000%' },
    ]);
    expect(resultsOf(run, 'E', 'selection')).toEqual(['2 of 2', '100.000%']);
    expect(traced(run, 'reason').slice(0, 2)).toEqual([
      'In the top 30% of its country',
      "Takes its country's coverage past 30%",
    ]);
    expect(run.warnings.filter(({ message }) => /Brazil|India/.test(message))).toEqual([]);
  });

  test('record the order of the picks under the buffer rule', () => {
    const run = review(ranked([10, 10, 10, 10, 60]), { through: 'buffer', current: { D: 1 } });
    expect(traced(run, 'pick_order')).toEqual([1, 2, null, 3, null]);
    expect(traced(run, 'coverage_so_far')).toEqual(close([0.1, 0.2, null, 0.3, null]));
    expect(['D', 'C'].map((id) => resultsOf(run, id, 'buffer'))).toEqual([['Yes', '30.000%'], ['No']]);
  });

  test('put the change from the parent weight down to selection and then to the tilt', () => {
    // A, D and B are the Value Universe, and their QC scores go by size. D and B are the large ones.
    const run = review(securities, { through: 'tilt' });
    expect(traced(run, 'value_rank')).toEqual([1, 3, 4, 2, 5]);
    expect(traced(run, 'in_value_universe')).toEqual([true, true, false, true, false]);
    expect(traced(run, 'is_large')).toEqual([false, true, null, true, null]);
    expect(traced(run, 'tilted_weight')).toEqual(close([0.05, 0.09375, null, 0.16, null]));
    expect(movesOf(run, 'B')).toEqual(close([25 / 67 - 0.125, 0.09375 / 0.30375 - 25 / 67]));
    expect(resultsOf(run, 'B', 'tilt').slice(0, 3)).toEqual([
      '33.50% against 15%',
      '85.07% against 50%',
      '85.07% against 50%',
    ]);
    expect(traceOf(run, 'tilt').detail).toEqual(close({ selectedTotal: 0.335, tiltedTotal: 0.30375 }));
  });
});

describe('capping and the turnover threshold', () => {
  // A, B and C are selected with no tilt, at 50%, 30% and 20%. A's cap of 40% leaves B 36% and C 24%.
  const securities = ranked([15, 9, 6, 70]);
  const tilts = ['top_both', 'top_neither', 'rest_both', 'rest_neither'].map((name) => [`tilt.${name}`, 1]);
  const set = { ...Object.fromEntries(tilts), 'capping.issuer_max': 0.4, 'selection.coverage': 0.29 };
  const run = review(securities, { set });

  test("record each security's maximums and factor, and each iteration", () => {
    expect(['security_max', 'issuer_max', 'capped_over_uncapped'].map((name) => traced(run, name))).toEqual(
      close([
        [3, 1.8, 1.2, null],
        [0.4, 0.4, 0.4, null],
        [0.8, 1.2, 1.2, null],
      ]),
    );
    expect(rowsIn(run, 'capping', 1)).toEqual(
      close([[1, 'Issuer A maximum', 1.25, 0.5, 0.4, -0.1, 0.8, 1.2]]),
    );
    expect(traceOf(run, 'capping').tables).toHaveLength(2);
    expect(bindingsOf(run, 'capping')).toContain('Issuer A maximum: At 40.00%');
  });

  test("tell a security's own cap from the others'", () => {
    expect(whyOf(run, 'A', 'capping').moves).toEqual(close([{ label: 'Issuer cap', change: -0.1 }]));
    expect(whyOf(run, 'B', 'capping').moves).toEqual(close([{ label: "Others' bounds", change: 0.06 }]));
    expect(resultsOf(run, 'B', 'capping')).toEqual(['100.000%', '100.000%', '36.000%', '36.0000%']);
    expect(resultsOf(run, 'D', 'capping')).toEqual([]);
  });

  test('mark the bound that could not be met', () => {
    const stuck = review(securities, {
      set: { ...set, 'capping.issuer_max': 0.3, 'capping.max_iterations': 1 },
    });
    expect(resultsOf(stuck, 'B', 'capping').filter((result) => result.includes('broken'))).toEqual([
      '42.000%, broken',
    ]);
    expect(messagesOf(stuck)).toContain('the issuer maximums add up to only 90.00%');
  });

  test('keep a small change, and scale the rest to fill the gap', () => {
    const later = review(securities, {
      set: { ...set, 'turnover.threshold': 0.02 },
      current: { A: 0.3, B: 0.45, C: 0.25 },
    });
    expect(traced(later, 'proposed_change')).toEqual(close([0.1, -0.09, -0.01, 0]));
    expect(traced(later, 'kept')).toEqual([false, false, true, null]);
    expect(whyOf(later, 'A', 'turnover')).toMatchObject({
      workings: [
        { result: '10.0000%' },
        { numbers: '40.0000% × (1 − 25.0000%) / 76.0000%', result: '39.4737%' },
      ],
      moves: close([{ change: (0.4 * 75) / 76 - 0.4 }]),
    });
    expect(whyOf(later, 'C', 'turnover').workings[1]).toEqual({ label: 'Final weight', result: '25.0000%' });
    expect(resultsOf(later, 'D', 'turnover')).toEqual([]);
  });
});
