import { expect, it } from 'vitest';
import { close } from '../../../support/close.ts';
import { frontier } from '../../../support/frontier.ts';
import { messagesOf } from '../../../support/reviews.ts';

const ALL = { 'size.coverage': 1, 'count.quarterly': 0 };
const inTarget = (weight) => ({ weight, target_weight: 0.5, index_factor: 1 });

it('an addition takes the factor of its country, whose only constituent has just left the parent', () => {
  const review = frontier(
    { A: 2, NEW: { float_cap: 1, country: 'SI' } },
    {
      kind: 'quarterly',
      set: ALL,
      current: {
        A: { weight: 0.5, country: 'VN', capping_factor: 0.5 },
        GONE: { weight: 0.5, country: 'SI', capping_factor: 3 },
      },
    },
  );
  expect(review.of('weight')).toEqual(close({ A: 0.25, NEW: 0.75 }));
});

it('the target of the seven phases takes no quarterly additions, and that of the four does', () => {
  const phase = (schedule) =>
    frontier(
      { A: 1, B: 1, NEW: 2 },
      {
        kind: 'quarterly',
        phase: 4,
        set: { ...ALL, 'phasing.schedule': schedule },
        current: { A: inTarget(0.5), B: inTarget(0.5) },
      },
    );
  expect([phase('seven').of('weight').NEW, phase('four').of('weight').NEW]).toEqual([0, 0.5]);
  expect(messagesOf(phase('seven'))).toContain('takes no quarterly additions');
});

it('a suspension cancels a deletion at the last phase, and the target fills the rest', () => {
  const leaving = { weight: 0.1, target_weight: 0, index_factor: 1 };
  const review = frontier(
    { A: 3, B: 1, HALTED: { float_cap: 1, suspended: true }, TRADED: 1 },
    {
      phase: 4,
      set: { ...ALL, 'phasing.schedule': 'four' },
      current: { A: inTarget(0.4), B: inTarget(0.4), HALTED: leaving, TRADED: leaving },
    },
  );
  expect(review.of('weight')).toEqual(close({ A: 0.675, B: 0.225, HALTED: 0.1, TRADED: 0 }));
  expect(review.of('reason').HALTED).toBe('Suspended, so its deletion is cancelled');
});
