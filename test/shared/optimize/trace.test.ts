/** What the optimize step records and reads, besides its weights. */
import { describe, expect, test } from 'vitest';
import { toIso } from '../../../shared/core/calendar/day.ts';
import { estimateRisk, riskAt } from '../../../shared/methodologies/general/optimize/risk-model.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { stepType } from '../../../shared/methodologies/step-types.ts';
import { toUniverse } from '../../../shared/review/universe.ts';
import { close } from '../../support/close.ts';
import { own, traced, universe } from '../../support/reviews.ts';
import { factorWorld } from '../../support/risk.ts';
import { table } from '../../support/tables.ts';
import { bindingsOf, movesOf, rowsIn, traceOf } from '../methodologies/traces.ts';

describe('the highest score of four equal securities', () => {
  // Energy may have 60% and a security 45%, so A has 45%, B 15% and C the rest. D is screened out.
  const securities = universe([
    { score: 9 },
    { score: 5 },
    { score: 2, sector: 'Utilities' },
    { score: -1, sector: 'Utilities' },
  ]);
  const settings = {
    objective: 'max_score',
    score: 'score',
    security_max: 0.45,
    bounds: ['sector:Energy<=60%', 'sector:Utilities>=20%'],
  };
  const review = runReview(own(['screen', { column: 'score' }], ['optimize', settings]), {
    universe: securities,
  });

  test('lists the limits that bind, the dearest first', () => {
    expect(rowsIn(review, 's2')).toEqual(
      close(
        [
          ['Security A maximum', 0.45, 0.04],
          ['Energy maximum', 0.6, 0.03],
        ],
        8,
      ),
    );
    expect(bindingsOf(review, 's2')).toEqual([
      'Security A maximum: At 45.000%',
      'Energy maximum: At 60.000%',
    ]);
  });

  test('gives each margin in points of score, and each move from the parent', () => {
    expect(traced(review, 'groups_charge')).toEqual(close([-3, -3, 0, null], 6));
    expect(traced(review, 'net_marginal')).toEqual(close([6, 2, 2, null], 6));
    expect(['A', 'B', 'D'].map((id) => movesOf(review, id))).toEqual(close([[0.2], [-0.1], [-0.25]], 8));
  });

  test('hands its bounds on, over the selected securities', () => {
    const { groups, ...problem } = stepType('optimize').problem(traceOf(review, 's2'));
    expect(problem).toEqual(
      close({ rows: [0, 1, 2], start: [0.25, 0.25, 0.25], capped: [0.45, 0.15, 0.4] }, 8),
    );
    expect(groups.filter(({ dimension }) => dimension === 'sector')).toMatchObject([
      { key: 'Energy', members: [0, 1], min: 0, max: 0.6, parentWeight: 0.5 },
      { key: 'Utilities', members: [2], min: 0.2, max: 1 },
    ]);
  });

  test('declares its minimums, so that a later step cannot break one unseen', () => {
    const steps = own(['optimize', settings], ['exclusions', { sectors: ['Utilities'] }]);
    expect(runReview(steps, { universe: securities }).breaches[0]).toMatchObject({
      key: 'Utilities',
      side: 'min',
      bound: 0.2,
    });
  });
});

describe("a review's risk model", () => {
  const { rows, history } = factorWorld({ size: 24, length: 160 });
  const settings = { model: 'factor', days: 160 };
  const parentWith = (columns) => toUniverse(table(rows.map((row, i) => ({ ...row, ...columns(i % 2) }))));
  const styleOf = (parent, style) =>
    estimateRisk(parent, history, settings).model.factors.find(({ name }) => name === style).exposures;

  test('takes a low price ratio as value and low debt as quality, and is estimated again when they change', () => {
    // Half have each of two values, so their z-scores lie 2 apart.
    for (const sign of [1, -1]) {
      const parent = parentWith((isOdd) => ({ pb: 2 + sign * isOdd, debt_to_equity: 2 - sign * isOdd }));
      const [value, quality] = ['Value', 'Quality'].map((style) => styleOf(parent, style));
      expect([value[0] - value[1], quality[0] - quality[1]]).toEqual(close([2 * sign, -2 * sign]));
    }
  });

  test('says what it rests on, and is not estimated again for the same data', () => {
    const estimated = (model) =>
      estimateRisk(
        parentWith((isOdd) => ({ pb: 2 + isOdd })),
        history,
        { model, days: 160 },
      );
    expect(estimated('factor').basis).toMatch(/own factor model.* no factor for (\w+ or )?quality\.$/);
    expect(estimated('factor')).toBe(estimated('factor'));
    expect(estimated('ledoit-wolf').basis).toMatch(
      /^Ledoit-Wolf on 160 daily returns up to .* a shrinkage of \d/,
    );
  });

  test('names a security that has no prices', () => {
    const withNew = toUniverse(table([...rows, { ...rows[0], security_id: 'NEW' }]));
    expect(estimateRisk(withNew, history, settings).warnings).toEqual([
      expect.stringMatching(/for lack of prices: NEW\.$/),
    ]);
  });

  test('says when the prices are too few, or end more than 45 days before the review', () => {
    const warningsAt = (late, days) =>
      riskAt(
        toIso(history.days.at(-1) + late),
        parentWith(() => ({})),
        history,
        { model: 'ledoit-wolf', days },
      ).warnings;
    expect(warningsAt(45, 160)).toEqual([]);
    expect(warningsAt(46, 161)).toEqual([
      expect.stringContaining('46 days before'),
      expect.stringContaining('only 160'),
    ]);
  });
});
