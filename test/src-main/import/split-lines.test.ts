import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitLines } from '../../../src-main/import/containers/delimited.ts';

test('text without quotation marks is split as the parser splits it', () => {
  const text = fc.string({ unit: fc.constantFrom(...",,;\t\n\n '=a1"), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(text, fc.constantFrom(',', ';', '\t'), (plain, delimiter) => {
      expect(splitLines(`top\n${plain}`, delimiter)).toEqual(splitLines(`"top"\n${plain}`, delimiter));
    }),
    { numRuns: 500 },
  );
});
