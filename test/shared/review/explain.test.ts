import { expect, test } from 'vitest';
import { explain } from '../../../shared/methodologies/explain.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { ranked, review, universe } from '../../support/reviews.ts';

const run = review(
  [
    { pe: 5, float_cap: 35 },
    { fwd_pe: 10, float_cap: 65 },
  ],
  { set: { 'capping.issuer_max': 1 } },
);
const step = (id, stepId) => explain(run, id).steps.find((each) => each.id === stepId);

test('the formulas carry the actual numbers', () => {
  expect(step('A', 'value_z').workings.slice(0, 2)).toEqual([
    {
      label: 'Earnings yield, for want of Forward P/E',
      formula: '1 / Trailing P/E',
      numbers: '1 / 5.0000',
      result: '0.20000',
    },
    {
      label: 'Earnings yield z',
      formula: '(x − μ) / σ',
      numbers: '(0.20000 − 0.15000) / 0.05000',
      result: '1.0000',
    },
  ]);
  expect(step('B', 'value_score').workings[0]).toMatchObject({
    numbers: '((-1.0000)) / 3',
    result: '-0.3333',
  });
});

test('a security that was not selected is told which rule dropped it', () => {
  expect(explain(run, 'B')).toMatchObject({
    reason: 'Outside the top 30% of its country',
    moves: [{ label: 'Not selected', change: -0.65 }],
  });
  expect(step('B', 'selection').workings[0].result).toBe('2 of 2');
});

test('an unknown security is refused', () => {
  expect(() => explain(run, 'X')).toThrow('"X" is not in the universe');
});

test('a step that lacks its input says which', () => {
  const methodology = {
    id: 'own',
    name: 'Own',
    book: '',
    steps: [{ id: 'select', type: 'country_selection' }],
  };
  expect(() => runReview(methodology, { universe: universe(ranked([1, 2])) })).toThrow(
    '"Selection" needs the column value_score',
  );
});
