import { expect, test } from 'vitest';
import { asFraction, parseParameter, showParameter } from '../../../shared/schema/parameters/text.ts';

const multiple = { type: 'number', label: 'Multiple', unit: 'times', min: 0, max: 10, default: 1 };

test('a fraction is typed and shown without losing a digit', () => {
  expect(parseParameter(multiple, ' 2 / 3')).toBe(2 / 3);
  expect([2 / 3, 4 / 3, 1 / 7].map(asFraction)).toEqual(['2/3', '4/3', '1/7']);
});

test('only what is exactly a fraction, and has no end as a decimal, is shown as one', () => {
  expect([0.667, 0.66666667, 0.5, 2, Math.PI].map(asFraction)).toEqual(Array(5).fill(undefined));
});

test('a division by zero, or a fraction where a percentage is meant, stays text to be refused', () => {
  expect(parseParameter(multiple, '1/0')).toBe('1/0');
  expect(parseParameter({ ...multiple, unit: 'percent' }, '1/3')).toBe('1/3');
});

test('the text that saved runs hold stays as it was saved', () => {
  expect(showParameter(multiple, 2 / 3)).toBe('0.66666667×');
});
