import { expect, test } from 'vitest';
import { sum, sumOfProductsAt } from '../../../../shared/core/math/sum.ts';

test('a small term is not lost beside large ones that cancel', () => {
  expect(sum([3, 1e17, 4, -1e17])).toBe(7);
  const [a, b] = [Float64Array.of(3, 1e16, 2, -1e16, 99), Float64Array.of(1, 10, 2, 10, 99)];
  expect(sumOfProductsAt(a, b, Int32Array.of(0, 1, 2, 3))).toBe(7);
});
