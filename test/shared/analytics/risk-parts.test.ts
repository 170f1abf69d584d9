import { expect, test } from 'vitest';
import { standardized } from '../../../shared/analytics/risk/exposures.ts';
import { withoutNoise } from '../../../shared/analytics/risk/factor-covariance.ts';
import { ledoitWolf } from '../../../shared/analytics/risk/ledoit-wolf.ts';
import { specificVariances } from '../../../shared/analytics/risk/specific-risk.ts';
import { close } from '../../support/close.ts';
import { total } from '../../support/tables.ts';

const vector = (...values) => Float64Array.from(values);

test.each([
  // Three series of twelve weeks give eigenvalues up to (1 + √¼)² = 2.25 by chance. The first has a noise of 4.
  [
    [36, 2.2, 1],
    [32, 0.6, 0.6],
  ],
  [
    [36, 2.3, 1.2],
    [32, 1.3, 0.2],
  ],
  [
    [36, 1.2, 0.2],
    [32, 0, 0],
  ],
])('independent factors with the variances %j have %j without their noise', (variances, expected) => {
  const series = variances.map((variance, k) => new Float64Array(12).with(k, Math.sqrt(variance)));
  const roots = withoutNoise(series, [vector(4 / 1.01), vector(0, 1 / 1.01), vector(0, 0, 1 / 1.01)]);
  expect([0, 1, 2].map((k) => total(roots.map((root) => root[k] ** 2)))).toEqual(close(expected, 10));
});

test("a security's peers go by size, and not by row", () => {
  const sizes = vector(1, 10, 3, 8, 5, 6, 7, 4, 9, 2);
  const regressions = new Array(26).fill({ residuals: new Float64Array(10).with(0, 2) });
  const { variances } = specificVariances(regressions, new Float64Array(10).fill(1), sizes);
  expect([...variances]).toEqual([3, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
});

test('a style needs a value for half of the securities', () => {
  const scoresOf = (...values) => [...standardized(vector(...values), vector(...values).fill(1))];
  expect(scoresOf(1, 3, NaN, NaN)).toEqual([-1, 1, 0, 0]);
  expect(scoresOf(1, 3, NaN, NaN, NaN)).toEqual([0, 0, 0, 0, 0]);
});

test('a history is short if it lacks more than half of the days, at either end', () => {
  const days = Array.from({ length: 60 }, (_, day) => day + 1);
  const between = (first, last) =>
    Float64Array.from(days, (day) => (day < first || day > last ? NaN : Math.sin(day * last) / 100));
  const returns = [between(1, 60), between(31, 60), between(32, 60), between(1, 30), between(1, 29)];
  expect(ledoitWolf({ start: 0, days, returns }).shortHistories).toEqual([2, 4]);
});
