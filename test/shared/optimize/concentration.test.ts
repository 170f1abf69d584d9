/** Issuer limits of 30% for one and 45% for those above 20%, each less a tenth, worked by hand. */
import { expect, test } from 'vitest';
import { limitConcentration } from '../../../shared/optimize/capping/concentration.ts';
import { close } from '../../support/close.ts';

const LEGAL = { max: 0.3, large: 0.2, largeTotal: 0.45 };
const limit = (weights, wanted = {}) =>
  limitConcentration(weights, LEGAL, { buffer: 0.1, multiple: 4, hasFloor: true, ...wanted });

test('the buffer comes off each limit, and the floor is the smallest weight', () => {
  const weights = [0.27, 0.18, 0.18, 0.18, 0.1, 0.09];
  const limits = { max: 0.27, large: 0.18, largeTotal: 0.405 };
  expect(limit(weights)).toEqual(close({ weights, limits, buffer: 0.1, multiple: 4, floor: 0.09 }));
  expect(limit(weights, { hasFloor: false }).floor).toBe(0);
});

test.each([
  ['one issuer over its maximum', [0.32, 0.16, 0.16, 0.16, 0.1, 0.1], [0.27, 0.17, 0.17, 0.17, 0.11, 0.11]],
  // Keeping both large would move each by 1.25 points, and making one small moves it by 3.
  [
    'two that can both stay large',
    [0.22, 0.21, 0.15, 0.14, 0.14, 0.14],
    [0.2075, 0.1975, 0.15625, 0.14625, 0.14625, 0.14625],
  ],
  [
    'two of which one had better be small',
    [0.26, 0.19, 0.15, 0.14, 0.13, 0.13],
    [0.262, 0.18, 0.152, 0.142, 0.132, 0.132],
  ],
])('the nearest weights for %s', (_, weights, expected) => {
  expect(limit(weights).weights).toEqual(close(expected));
});

test('the multiple is raised by the fewest whole steps that are enough', () => {
  // The first can have 27%, so the other five must rise from 10% to 73%, which is 7.3 times.
  const { multiple, weights } = limit([0.9, 0.02, 0.02, 0.02, 0.02, 0.02]);
  expect([multiple, weights[1]]).toEqual(close([8, 0.146]));
});

test('the buffer shrinks to what the issuers can spare', () => {
  // Five can hold 30% + 4 × 20%, and so have a buffer of 1 − 1 / 1.1.
  expect(limit([0.4, 0.15, 0.15, 0.15, 0.15])).toMatchObject(
    close({ buffer: 1 / 11, weights: [3 / 11, ...Array(4).fill(2 / 11)] }),
  );
});
