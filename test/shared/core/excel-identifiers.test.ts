import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toDelimited } from '../../../shared/core/delimited.ts';
import { misreadIdentifier } from '../../../shared/core/excel-identifiers.ts';
import { column } from '../../../shared/core/table.ts';

const foundIn = (format, values) => misreadIdentifier(toDelimited([column('007', 'ID', format, values)]));

test.each(['005930', '6E12345', 'MAR1'])('Excel would change %s', (identifier) => {
  expect(foundIn('text', ['AAPL', identifier])).toBe(identifier);
});

test('it would not change these, nor any number or date of ours', () => {
  expect(foundIn('text', ['0', '2330', '0700.HK', 'US0378331005', 'MAR', '2024-01-05'])).toBeUndefined();
  fc.assert(fc.property(fc.double({ noNaN: true }), (value) => foundIn('number', [value]) === undefined));
});
