import { expect, test } from 'vitest';
import { breachesOf } from '../../../shared/review/declared-bounds.ts';

const ratiosOf = (value, bound) =>
  breachesOf(
    {},
    [{ decimals: 5, bounds: [{ dimension: 'other', key: 'Exposure', measure: () => value, ...bound }] }],
    new Float64Array(1),
  ).map(({ ratio }) => ratio);

test("an exposure breaks its bound by its distance from it, as a share of the bound's size", () => {
  expect(ratiosOf(0.6, { max: 0.5 })).toEqual([expect.closeTo(1.2, 12)]);
  expect(ratiosOf(-0.3, { min: -0.2 })).toEqual([expect.closeTo(1.5, 12)]);
  expect(ratiosOf(-0.1, { min: -0.2, max: 0 })).toEqual([]);
});

test('against a bound of 0, the distance is measured in hundredths', () => {
  expect(ratiosOf(0.002, { max: 0 })).toEqual([expect.closeTo(1.2, 12)]);
});
