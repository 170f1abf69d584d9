import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cholesky, dot, fullRows, gramMatrix } from '../../../../shared/core/math/matrices.ts';
import { close } from '../../../support/close.ts';
import { total } from '../../../support/tables.ts';

const plain = (rows) => rows.map((row) => [...row]);
const vectorsOf = (...rows) => rows.map((row) => Float64Array.from(row));

test('a product of vectors covers the given stretch, whether its length is odd or even', () => {
  const [a, b] = vectorsOf([1, 2, 3, 4, 5], [10, 100, 1000, 1, 2]);
  expect([dot(a, b), dot(a, b, 1), dot(a, b, 1, 4), dot(a, b, 0, 2), dot(a, b, 2, 2)]).toEqual([
    3224, 3214, 3204, 210, 0,
  ]);
});

test('a Gram matrix of any size equals the plain sums of products', () => {
  const vector = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(vector, { minLength: 9, maxLength: 9 }), vector, (all, weights) => {
      for (let size = 0; size <= all.length; size++) {
        const rows = all.slice(0, size);
        const sums = (by) =>
          rows.map((a) => rows.map((b) => total(by.map((weight, k) => weight * a[k] * b[k]))));
        expect(plain(fullRows(gramMatrix(vectorsOf(...rows))))).toEqual(sums([1, 1, 1]));
        expect(plain(fullRows(gramMatrix(vectorsOf(...rows), Float64Array.from(weights))))).toEqual(
          sums(weights),
        );
      }
    }),
    { numRuns: 5 },
  );
});

test('a matrix whose rows begin with zeros is factored into the triangle that it was made from', () => {
  const factor = new Cholesky(vectorsOf([4], [2, 10], [0, 6, 5], [8, 4, 3, 29]));
  expect(plain(factor.lower)).toEqual(close([[2], [1, 3], [0, 2, 1], [4, 0, 3, 2]]));
  expect([...factor.solve(Float64Array.of(40, 56, 39, 141))]).toEqual(close([1, 2, 3, 4]));
});
