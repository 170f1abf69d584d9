import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exp, log } from '../../../shared/core/math/portable.ts';

test("the portable logarithm and exponential agree with the engine's to rounding", () => {
  fc.assert(
    fc.property(fc.integer({ min: -60_000, max: 60_000 }), (thousandths) => {
      const value = Math.exp(thousandths / 1000);
      expect(exp(thousandths / 1000) / value).toBeCloseTo(1, 13);
      expect(log(value)).toBeCloseTo(Math.log(value), 13);
    }),
    { seed: 1 },
  );
  expect([0, 1, Infinity, -1, NaN].map(log)).toEqual([-Infinity, 0, Infinity, NaN, NaN]);
  expect([-Infinity, 0, Infinity].map(exp)).toEqual([0, 1, Infinity]);
});
