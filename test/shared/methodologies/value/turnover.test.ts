import { expect, test } from 'vitest';
import { close } from '../../../support/close.ts';
import { messagesOf, ranked, review } from '../../../support/reviews.ts';
import { table, valuesOf } from '../../../support/tables.ts';

// With no tilt and no binding cap, A to D are selected at 50%, 30%, 19.95% and 0.05%.
const PLAIN = {
  ...Object.fromEntries(
    ['top_both', 'top_neither', 'rest_both', 'rest_neither'].map((name) => [`tilt.${name}`, 1]),
  ),
  'capping.issuer_max': 1,
  'buffer.lower': 0.3,
};
const SECURITIES = ranked([15, 9, 5.985, 0.015, 30, 40]);
const rebalance = (current, set = {}) => review(SECURITIES, { current, set: { ...PLAIN, ...set } });
const weightsOf = ({ result }) => valuesOf(result, 'weight');

test('small changes, additions and deletions are not made, and the rest fills the gap', () => {
  const run = rebalance({ A: 0.501, B: 0.2, C: 0.2985, F: 0.0005 });
  const scale = (1 - 0.501 - 0.0005) / (0.3 + 0.1995);
  expect(valuesOf(run.result, 'capped_weight')).toEqual(close([0.5, 0.3, 0.1995, 0.0005, 0, 0]));
  expect(weightsOf(run)).toEqual(close([0.501, 0.3 * scale, 0.1995 * scale, 0, 0, 0.0005]));
  expect(valuesOf(run.result, 'reason')[3]).toContain('not added');
  expect(valuesOf(run.result, 'reason')[5]).toContain('but kept');
});

test('a security that left the parent goes, however small, and counts in the turnover', () => {
  const run = rebalance({ A: 0.5, B: 0.4995, GONE: 0.0005 });
  expect(valuesOf(run.changes, 'security_id')).toEqual(['C', 'GONE']);
  // C is bought, and nothing else is.
  expect(run.summary).toMatchObject({
    additions: 1,
    deletions: 1,
    turnover: expect.closeTo((0.1995 * 0.5) / 0.4995, 12),
  });
});

test('when every weight is kept and they fall short of 1, they are rescaled with a warning', () => {
  const run = rebalance({ A: 0.5, B: 0.3, C: 0.199, GONE: 0.001 });
  expect(weightsOf(run)).toEqual(close([0.5 / 0.999, 0.3 / 0.999, 0.199 / 0.999, 0, 0, 0]));
  expect(messagesOf(run)).toContain('rescaled to 100%');
});

test('a bound that the threshold breaks is reported, not mended', () => {
  const run = rebalance({ A: 0.4505, B: 0.5495 }, { 'capping.issuer_max': 0.45 });
  expect(weightsOf(run)[0]).toBe(0.4505);
  expect(run.summary.brokenBounds).toBe(1);
  expect(messagesOf(run)).toContain('Issuer A maximum (45.050% against 45.000%)');
});

test('current weights that match nothing are refused', () => {
  expect(() => rebalance({ X: 1 })).toThrow('same identifiers');
});

test('fundamentals fill and replace ratios, and say so', () => {
  const fundamentals = table([
    { security_id: 'A', pb: 7 },
    { security_id: 'B', roe: 0.1 },
    { security_id: 'X', pb: 1 },
  ]);
  const run = review(SECURITIES, { fundamentals, through: 'value_z' });
  expect(valuesOf(run.steps[1].columns, 'pb')).toEqual([7, 2, 3, 4, 5, 6]);
  expect(messagesOf(run)).toMatch(/replace 1 value[^]*no row for 4 securities/);
});
