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

test('a row that depends on earlier ones gets no column, and an unknown of 0', () => {
  // The second row is a third of the first, to within rounding. The third has a part of its own.
  const factor = new Cholesky(vectorsOf([9e6], [3e6, 1e6 + 1e-8], [6e3, 2e3, 5]));
  expect(plain(factor.columns())).toEqual(
    close([
      [3e3, 1e3, 2],
      [0, 0, 1],
    ]),
  );
  const given = Float64Array.of(9.012e6, 3.004e6, 6010);
  expect([[...factor.divide(given)], [...factor.solve(given)]]).toEqual(
    close(
      [
        [3004, 0, 2],
        [1, 0, 2],
      ],
      9,
    ),
  );
});
