import fc from 'fast-check';
import { expect, test } from 'vitest';
import { approximate, Decimal, decimalOf } from '../../../../shared/core/math/decimal.ts';

test('a decimal of any size is approximated to fourteen digits', () => {
  fc.assert(
    fc.property(
      fc.bigInt({ min: -(10n ** 20n), max: 10n ** 20n }),
      fc.integer({ min: -60, max: 60 }),
      (digits, exponent) => {
        const text = `${digits}e${exponent}`;
        expect(Math.abs(approximate(new Decimal(text)) - Number(text))).toBeLessThanOrEqual(
          1e-14 * Math.abs(Number(text)),
        );
      },
    ),
  );
});

test('a quote is the decimal that the library makes of it, word for word', () => {
  const quote = fc
    .tuple(fc.integer({ min: -10, max: 2e9 }), fc.integer({ min: -16, max: 1 }))
    .map(([digits, exponent]) => Number(`${digits}e${exponent}`));
  const edge = fc.constantFrom(0, 1, 1e-7, 0.9999999, 1.0000001, 9999999.9999999, 1e7, 0.1 + 0.2);
  const wordsOf = ({ s, e, d }) => [s, e, d];
  fc.assert(
    fc.property(fc.oneof(quote, quote, edge, fc.double({ min: 0, max: 1e8, noNaN: true })), (value) => {
      expect(wordsOf(decimalOf(value))).toEqual(wordsOf(new Decimal(value)));
    }),
    { numRuns: 3000 },
  );
});
