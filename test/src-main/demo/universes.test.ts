import { expect, test } from 'vitest';
import { generateSnapshots } from '../../../src-main/demo/universes.ts';
import { total, valuesOf } from '../../support/tables.ts';

const [first, second] = generateSnapshots();

test('one seed gives one demo, and another seed another', () => {
  expect(generateSnapshots()[0]).toEqual(first);
  expect(generateSnapshots(1)[0].universe).not.toEqual(first.universe);
});

test('the universe is skewed like a real one, with share classes, losses and gaps', () => {
  const caps = valuesOf(first.universe, 'float_cap').toSorted((a, b) => b - a);
  expect(caps).toHaveLength(1400);
  expect(total(caps.slice(0, 140)) / total(caps)).toBeGreaterThan(0.55);
  expect(new Set(valuesOf(first.universe, 'issuer_id')).size).toBeLessThan(1380);
  expect(valuesOf(first.fundamentals, 'pe').filter((pe) => pe < 0).length).toBeGreaterThan(50);
  expect(valuesOf(first.fundamentals, 'fwd_pe').filter((pe) => pe === null).length).toBeGreaterThan(50);
});

test('securities come and go between the reviews', () => {
  const before = new Set(valuesOf(first.universe, 'security_id'));
  expect(valuesOf(second.universe, 'security_id').filter((id) => !before.has(id)).length).toBeGreaterThan(5);
});
