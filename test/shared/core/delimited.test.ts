import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guardText, toDelimited, unguardText } from '../../../shared/core/delimited.ts';
import { table } from '../../support/tables.ts';

test('text that looks like a formula stays text, and a negative number stays a number', () => {
  const csv = toDelimited(
    table([{ a: '=1+1', b: -1.5 }, { a: '@x' }, { a: '-A1' }, { a: 'say "hi", twice' }]),
  );
  expect(csv).toBe(`a,b\n'=1+1,-1.5\n'@x,\n'-A1,\n"say ""hi"", twice",\n`);
});

test('a dash that stands for a ticker is no formula', () => {
  expect(['-', '-.IN.2', '-.5', '-.a+1'].map(guardText)).toEqual(['-', '-.IN.2', "'-.5", "'-.a+1"]);
});

test('guarding can always be undone', () => {
  const tricky = fc.string({ unit: fc.constantFrom("'", '=', '-', '+', '@', '.', 'a', '1') });
  fc.assert(
    fc.property(tricky, (text) => unguardText(guardText(text)) === text),
    { numRuns: 1000 },
  );
});
