import { describe, expect, test } from 'vitest';
import { measure } from '../../../shared/methodologies/measures.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { bindingOf } from '../../../shared/review/binding.ts';
import { constituentTable, reviewReport } from '../../../shared/review/report.ts';
import { close } from '../../support/close.ts';
import { factsOf } from '../../support/markets.ts';
import { own, review, universe, weights } from '../../support/reviews.ts';
import { recordsOf, total, valuesOf } from '../../support/tables.ts';

describe('a review that drops the largest of four securities', () => {
  // The parent is 10%, 30%, 20% and 40%, so the index is 1/6, 1/2 and 1/3. X has left the parent.
  const securities = universe([
    { float_cap: 1, name: 'Ash', country: 'BR', sector: 'Energy', keep: 1, pb: 1, roe: 0.06 },
    { float_cap: 3, name: 'Birch', country: 'BR', sector: 'Utilities', keep: 1, pb: 2, roe: 0.12 },
    { float_cap: 2, name: 'Cedar', country: 'IN', sector: 'Utilities', keep: 1, pb: 4 },
    { float_cap: 4, name: 'Date', country: 'IN', sector: 'Energy', keep: 0, pb: 9, roe: 0.5 },
  ]);
  const result = runReview(own(['screen', { column: 'keep' }]), {
    universe: securities,
    current: weights({ A: 0.5, D: 0.2, X: 0.3 }),
  });

  test('has an active share of the weight dropped, and a turnover of the weight bought', () => {
    expect(result.summary).toEqual(
      close({
        securities: 4,
        constituents: 3,
        additions: 2,
        deletions: 2,
        turnover: 5 / 6,
        activeShare: 0.4,
        largestWeight: 0.5,
        brokenBounds: 0,
      }),
    );
    expect(factsOf(reviewReport('Test', result, []))).toMatchObject(
      close({ 'One-way turnover': 5 / 6, 'Active share': 0.4 }),
    );
  });

  test('has active weights of the index less the parent', () => {
    expect(recordsOf(result.byCountry)).toEqual(
      close([
        { country: 'India', constituents: 1, parent_weight: 0.6, weight: 1 / 3, active_weight: -4 / 15 },
        { country: 'Brazil', constituents: 2, parent_weight: 0.4, weight: 2 / 3, active_weight: 4 / 15 },
      ]),
    );
    expect(recordsOf(result.bySector)).toMatchObject(
      close([
        { sector: 'Energy', active_weight: -1 / 3 },
        { sector: 'Utilities', active_weight: 1 / 3 },
      ]),
    );
  });

  test('lists additions and then deletions, the largest first', () => {
    expect(recordsOf(result.changes)).toMatchObject(
      close([
        {
          security_id: 'B',
          name: 'Birch',
          country: 'BR',
          change: 'Addition',
          current_weight: 0,
          weight: 0.5,
        },
        { security_id: 'C', sector: 'Utilities', change: 'Addition', current_weight: 0, weight: 1 / 3 },
        { security_id: 'X', name: null, country: null, change: 'Deletion', current_weight: 0.3, weight: 0 },
        { security_id: 'D', change: 'Deletion', current_weight: 0.2, weight: 0 },
      ]),
    );
    expect(recordsOf(constituentTable(result))).toMatchObject(
      close([
        { security_id: 'B', name: 'Birch', weight: 0.5, parent_weight: 0.3 },
        { security_id: 'C', weight: 1 / 3 },
        { security_id: 'A', weight: 1 / 6 },
      ]),
    );
  });

  test('is measured over its constituents, with a price ratio averaged harmonically', () => {
    expect(measure(result)).toMatchObject(
      close({
        constituents: 3,
        effective_names: 36 / 14,
        turnover: 5 / 6,
        active_share: 0.4,
        largest_weight: 0.5,
        top_ten: 1,
        broken_bounds: 0,
        pb: 1 / (1 / 6 + 1 / 4 + 1 / 12),
        roe: (0.06 + 3 * 0.12) / 4,
        pe: null,
        value_exposure: null,
        iterations: null,
      }),
    );
  });
});

test('the value and quality exposures are the weighted scores, and positive for cheap and profitable securities', () => {
  const securities = Array.from({ length: 40 }, (_, i) => ({
    pb: i + 1,
    roe: (40 - i) / 100,
    debt_to_equity: i + 1,
    earnings_variability: i + 1,
  }));
  const valued = review(securities);
  const rows = recordsOf(valued.result);
  const weighted = (score) => total(rows.map((row) => row.weight * row[score]));
  const { value_exposure, quality_exposure } = measure(valued);
  expect([value_exposure, quality_exposure]).toEqual(
    close([weighted('value_score'), weighted('quality_score')]),
  );
  expect(Math.min(value_exposure, quality_exposure)).toBeGreaterThan(0);
  expect(valuesOf(valued.result, 'weight')[0]).toBeGreaterThan(0);
});

test.each([
  ['max', 0.19, []],
  ['max', 0.19999, ['At']],
  ['max', 0.20001, ['At']],
  ['max', 0.21, ['Broken']],
  ['min', 0.19, ['Broken']],
  ['min', 0.2, ['At']],
  ['min', 0.21, []],
])('against a %s of 0.2, a weight of %d is %j', (side, weight, states) => {
  expect(bindingOf('Bound', side, weight, 0.2).map(({ state }) => state.split(/\W/)[0])).toEqual(states);
  expect(bindingOf('Bound', side, 0, 0)).toEqual([]);
});
