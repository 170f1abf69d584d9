import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  equalWeightBands,
  harmonicMean,
  largestWeights,
  weightedMean,
} from '../../../shared/analytics/characteristics.ts';
import { measureVia, workingOf } from '../../../shared/analytics/measure.ts';
import { findThreshold } from '../../../shared/analytics/threshold.ts';
import {
  afterCosts,
  daysToTrade,
  fundSizeAtDays,
  fundSizeAtOwnership,
  rebalanceCost,
} from '../../../shared/analytics/trading.ts';
import { effectiveNumber, exposure, weightDistance } from '../../../shared/analytics/weights.ts';
import { close } from '../../support/close.ts';

const of = (...values) => Float64Array.from(values);

test("a price ratio is the whole's price over its earnings, losses included", () => {
  // Prices of 50, 20 and 10 earn 5, −1 and 1. The last two securities have no ratio.
  expect(harmonicMean(of(0.5, 0.2, 0.1, 0.1, 0.1), of(10, -20, 10, NaN, 0))).toEqual(
    close({ value: 16, covered: 0.8, total: 0.05 }),
  );
  expect(harmonicMean(of(0.5, 0.5), of(10, -10)).value).toBeNull();
});

test('a mean is over the weight that has a value', () => {
  expect(weightedMean(of(0.1, 0.3, 0.6), of(0, 4, NaN))).toEqual(
    close({ value: 3, covered: 0.4, total: 1.2 }),
  );
  expect(weightedMean(of(0, 1), of(5, NaN)).value).toBeNull();
});

test('concentration, distance and exposure', () => {
  expect([...largestWeights(of(0.2, 0, 0.5, 0.3), 2)]).toEqual([0.5, 0.3]);
  expect([...largestWeights(of(0, 1), 10)]).toEqual([1]);
  expect(effectiveNumber(of(0.5, 0.25, 0.25))).toBeCloseTo(8 / 3, 14);
  expect([weightDistance([0.5, 0.5], [0.2, 0.8]), weightDistance([0.5, 0.5], [0.2, 0.6], 0.2)]).toEqual(
    close([0.3, 0.3]),
  );
  expect(exposure([0.5, 0.3, 0.2], [2, NaN, -1])).toBeCloseTo(0.8, 14);
});

test('bands hold equal weight from the highest value down, and keep equal values together', () => {
  expect([...equalWeightBands(of(1, 4, 9, 2, 1), of(1, 9, NaN, 5, 3), 2)]).toEqual([1, 0, -1, 1, 1]);
  expect([...equalWeightBands(of(3, 4, 3), of(3, 2, 1), 5)]).toEqual([0, 2, 4]);
  expect([...equalWeightBands(of(1, 1, 1, 1, 0), of(7, 7, 7, 2, 1), 4)]).toEqual([0, 0, 0, 3, 3]);
});

test('days to trade, and the fund at each limit', () => {
  expect(daysToTrade(-300, 500, 0.2)).toBe(3);
  expect(fundSizeAtDays(-0.01, 500, 0.2, 5)).toBeCloseTo(50_000, 8);
  expect(fundSizeAtOwnership(0.02, 1000, 0.05)).toBeCloseTo(2500, 10);
});

test('a cost is paid on both sides of a rebalance, and compounds from its close', () => {
  expect(rebalanceCost(0.25, 20)).toBeCloseTo(0.001, 15);
  const costs = new Map([
    [1, 0.1],
    [3, 0.5],
  ]);
  expect([...afterCosts(of(100, 100, 200, 200), costs)]).toEqual(close([100, 90, 180, 90]));
});

test('a threshold is the first rounded value that flips, in either direction', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1000 }), fc.constantFrom(1, -1), (distance, sign) => {
      const flips = (value) => sign * (value - 7) >= distance;
      const probes = [10, 100, 1000].map((each) => 7.2 + sign * each);
      expect(findThreshold({ start: 7, probes, flips, round: Math.round }) + 0).toBe(7 + sign * distance);
    }),
  );
});

test('the nearest of two flips is found, none is made up, and no value is tried twice', () => {
  const tried = [];
  const search = { start: 0, probes: [8, 16, 64], round: Math.round };
  const flips = (value) => tried.push(value) && ((value >= 11 && value < 20) || value > 50);
  expect(findThreshold({ ...search, flips })).toBe(11);
  expect(tried).toEqual([8, 16, 12, 10, 11]);
  expect(findThreshold({ ...search, flips: () => false })).toBeNull();
});

test('a measure shows its numbers, or says why it is empty, also through another subject', () => {
  const bare = { label: 'Inverse', format: 'percent', formula: '1 / x', of: (x) => (x === 0 ? null : 1 / x) };
  const worded = { ...bare, numbers: (x) => `1 / ${x}`, whyEmpty: (x) => `It is ${x}.` };
  const working = (measure, text) =>
    workingOf(
      measureVia(measure, (each) => each.length),
      text,
    );
  const heading = { label: 'Inverse', formula: '1 / x' };
  expect(working(worded, 'four')).toStrictEqual({ ...heading, numbers: '1 / 4', result: '25.00%' });
  expect(working(worded, '')).toStrictEqual({ ...heading, result: 'It is 0.' });
  expect(working(bare, 'four')).toStrictEqual({ ...heading, result: '25.00%' });
  expect(working(bare, '')).toStrictEqual({ ...heading, result: 'It does not apply here.' });
});
