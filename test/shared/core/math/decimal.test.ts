import fc from 'fast-check';
import { expect, test } from 'vitest';
import { approximate, Decimal } from '../../../../shared/core/math/decimal.ts';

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
