import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimal } from '../../../shared/core/format.ts';

test('a number is spelled as Intl.NumberFormat spells it in en-US, ties and extremes included', () => {
  const thousandths = fc.integer({ min: -1e9, max: 1e9 }).map((each) => each / 1000);
  const places = fc.integer({ min: 0, max: 12 });
  fc.assert(
    fc.property(fc.oneof(fc.double(), thousandths), places, places, (value, a, b) => {
      const [least, most] = [Math.min(a, b), Math.max(a, b)];
      const options = { minimumFractionDigits: least, maximumFractionDigits: most, signDisplay: 'negative' };
      expect(decimal(value, most, least)).toBe(new Intl.NumberFormat('en-US', options).format(value));
    }),
    { numRuns: 1000 },
  );
  expect([decimal(1.005, 2), decimal(-0.004, 2), decimal(999.9996, 3)]).toEqual([
    '1.01',
    '0.00',
    '1,000.000',
  ]);
});
