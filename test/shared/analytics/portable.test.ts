import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exp, log, pow } from '../../../shared/core/math/portable.ts';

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

test("the portable power agrees with the engine's to rounding, and is exact for small whole numbers", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 100_000 }),
      fc.integer({ min: -80, max: 80 }),
      (hundredths, eighths) => {
        expect(pow(hundredths / 100, eighths / 8) / (hundredths / 100) ** (eighths / 8)).toBeCloseTo(1, 12);
      },
    ),
    { seed: 1 },
  );
  expect([pow(10, 3), pow(-2, 3), pow(2, -2), pow(49, 0.5), pow(0, 1.5)]).toEqual([1000, -8, 0.25, 7, 0]);
  expect([pow(-8, 1 / 3), pow(2, NaN), pow(0, -1)]).toEqual([NaN, NaN, Infinity]);
});
