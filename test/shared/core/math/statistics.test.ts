import { describe, expect, test } from 'vitest';
import { range } from '../../../../shared/core/math/groups.ts';
import { moments, winsorLimits, zScore } from '../../../../shared/core/math/statistics.ts';
import { sum } from '../../../../shared/core/math/sum.ts';

const of = (values, options?) => moments(Float64Array.from(values), range(values.length), options);
const oneTo = (n) => Float64Array.from({ length: n }, (_, i) => n - i);

test('a compensated sum keeps the term that a plain sum loses', () => {
  expect(sum([1, 1e100, 1, -1e100])).toBe(2);
});

describe('moments', () => {
  const textbook = [2, 4, 4, 4, 5, 5, 7, 9];

  test('leave out missing values', () => {
    expect(of([...textbook, NaN])).toEqual({ count: 8, mean: 5, deviation: 2 });
    expect(of([NaN])).toBeNull();
  });

  test('of a sample divide by n − 1', () => {
    expect(of(textbook, { sample: true }).deviation).toBeCloseTo(Math.sqrt(32 / 7), 14);
  });

  test('can be weighted', () => {
    expect(of([0, 4], { weights: Float64Array.of(3, 1) })).toEqual({
      count: 2,
      mean: 1,
      deviation: Math.sqrt(3),
    });
  });

  test('take rounding noise for no spread, which gives z = 0', () => {
    expect(zScore(0.3, of([0.1 + 0.2, 0.3, 0.3]))).toBe(0);
  });
});

describe('winsorizing', () => {
  test("200 values stop at the 10th and the 191st, as in the book's example", () => {
    expect(winsorLimits(oneTo(200), 0.05, 0.05)).toMatchObject({ low: 10, high: 191 });
  });

  test.each([
    [1, 1],
    [20, 1],
    [21, 2],
    [60, 3],
    [61, 4],
  ])('%i values give k = %i', (n, k) => {
    expect(winsorLimits(oneTo(n), 0.05, 0.05)).toMatchObject({ low: k, high: n + 1 - k });
  });
});

test('one value has no spread, and nor have values that differ only by rounding, however large', () => {
  const deviationOf = (values, options) =>
    moments(Float64Array.from(values), [...values.keys()], options).deviation;
  expect(deviationOf([5], { sample: true })).toBe(0);
  expect([deviationOf([0.3, 0.1 + 0.2]), deviationOf([3e9, 3e9 + 1e-6]), deviationOf([0, 1e-15])]).toEqual([
    0, 0, 0,
  ]);
});
