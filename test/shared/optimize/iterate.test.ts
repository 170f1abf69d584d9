import { expect, test } from 'vitest';
import { cappingSettings } from '../../../shared/methodologies/value/bounds.ts';
import { cappingParameters } from '../../../shared/methodologies/value/capping-parameters.ts';
import { capWeights } from '../../../shared/optimize/capping/iterate.ts';
import { attribute, boundsAfter, replay } from '../../../shared/optimize/capping/replay.ts';
import { close } from '../../support/close.ts';

const group = (dimension, key, members, min, max) => ({ dimension, key, members, min, max, parentWeight: 0 });
const issuers = (...caps) => caps.map((cap, i) => group('issuer', `I${i}`, [i], 0, cap));
const cap = (weights, groups, parameters = {}) =>
  capWeights(weights, groups, cappingSettings(cappingParameters.parse(parameters)));
const keysOf = ({ groups, iterations }) =>
  iterations.map(({ group, side }) => `${groups[group].key} ${side}`);

test('the worst group goes to its bound, and the others share the excess pro rata', () => {
  const { weights, log } = cap([0.6, 0.3, 0.1], issuers(0.5, 0.5, 0.5));
  expect([...weights]).toEqual(close([0.5, 0.375, 0.125]));
  expect(log.iterations).toMatchObject([{ ratio: 1.2, moved: expect.closeTo(-0.1, 12) }]);
  expect(log.breaches).toEqual([]);
});

test('a group under its minimum is raised, with its members in proportion', () => {
  const { weights } = cap([0.1, 0.3, 0.6], [group('sector', 'S', [0, 1], 0.5, 1), ...issuers(1, 1, 1)]);
  expect([...weights]).toEqual(close([0.125, 0.375, 0.5]));
});

test('tied ratios go to the sector before the country and the issuer', () => {
  const groups = [...issuers(0.5, 1), group('country', 'C', [0], 0, 0.5), group('sector', 'S', [0], 0, 0.5)];
  expect(keysOf(cap([0.6, 0.4], groups).log)).toEqual(['S max']);
});

test('a ratio that rounds to 1 at five decimals is met', () => {
  expect(cap([0.500002, 0.499998], issuers(0.5, 1)).log.iterations).toHaveLength(0);
  expect(cap([0.500003, 0.499997], issuers(0.5, 1)).log.iterations).toHaveLength(1);
});

test('a minimum that its issuers cannot reach is lowered before the first iteration', () => {
  const { weights, log } = cap(
    [0.02, 0.02, 0.96],
    [group('country', 'C', [0, 1], 0.3, 1), ...issuers(0.05, 0.05, 1)],
  );
  expect(log.relaxations).toMatchObject([
    { afterIteration: 0, trigger: null, changes: [{ from: 0.3, to: 0.1 }] },
  ]);
  expect([...weights]).toEqual(close([0.05, 0.05, 0.9]));
});

// One security is both the country, which needs 50%, and the sector, which may have 48.5%.
const SEESAW = [
  group('sector', 'S', [0], 0.2, 0.485),
  group('country', 'C', [0], 0.5, 0.9),
  ...issuers(1, 1),
];

test('the eleventh repeat relaxes the bounds, by each rule in turn', () => {
  const { weights, log } = cap([0.5, 0.5], SEESAW);
  // Two constraints alternate, so each comes back an eleventh time after 20 iterations. Once the country's
  // minimum has moved, its ratio is new and the sector's first ratio is a stray, which costs one more.
  expect(log.relaxations.map(({ afterIteration, label }) => [afterIteration, label])).toEqual([
    [20, 'Country minimums −1%'],
    [41, 'Sector minimums ×0.95'],
    [61, 'Country maximums +1%'],
    [81, 'Country minimums −1%'],
  ]);
  const { min, max } = boundsAfter(log, Infinity);
  expect([min[0], min[1], max[1], weights[0]]).toEqual(close([0.19, 0.48, 0.91, 0.485]));
  expect(log.breaches).toEqual([]);
});

test('after five rounds the iteration runs to its limit, and the last weights stand', () => {
  const { log } = cap([0.5, 0.5], issuers(0.4, 0.4));
  expect([log.relaxations.length, log.iterations.length]).toEqual([15, 2000]);
  expect(log.breaches).toMatchObject([{ key: 'I0', weight: expect.closeTo(0.6, 12), bound: 0.4 }]);
});

test('a lone security cannot be capped, and stays a number', () => {
  const { weights, log } = cap([1], issuers(0.05));
  expect([[...weights], log.breaches.length]).toEqual([[1], 1]);
});

test('a replay gives the weights of a run stopped at that iteration, to the last digit', () => {
  const frameAt = replay(cap([0.5, 0.5], SEESAW).log);
  for (const stop of [64, 0, 33, 1, 32, 81]) {
    expect(frameAt(stop).weights).toEqual(cap([0.5, 0.5], SEESAW, { max_iterations: stop }).weights);
  }
});

test('a change in weight is put down to the bound that caused it', () => {
  const { log } = cap([0.6, 0.3, 0.1], issuers(0.5, 0.5, 0.5));
  expect(attribute(log, 0)).toEqual({
    own: [{ group: 0, iterations: 1, change: expect.closeTo(-0.1, 12) }],
    others: 0,
  });
  expect(attribute(log, 1).others).toBeCloseTo(0.075, 12);
});

test('a group that holds everything cannot be scaled, so an iteration on it moves nothing', () => {
  const { weights, log } = cap([0.6, 0.4], [group('sector', 'S', [0, 1], 0, 0.5)], { max_iterations: 1 });
  expect([[...weights], log.iterations]).toMatchObject([
    [0.6, 0.4],
    [{ moved: 0, insideFactor: 1, outsideFactor: 1 }],
  ]);
});

test("an issuer's two securities count once toward what a group can hold", () => {
  const groups = [
    group('country', 'C', [0, 1], 0.3, 1),
    group('issuer', 'X', [0, 1], 0, 0.2),
    group('issuer', 'Y', [2], 0, 1),
  ];
  expect(cap([0.05, 0.05, 0.9], groups).log.relaxations[0].changes).toMatchObject([{ from: 0.3, to: 0.2 }]);
});

test('the bounds that are left broken come worst first, whatever the order of their groups', () => {
  const { log } = cap([0.5, 0.5], issuers(0.4, 0.1), { max_iterations: 0 });
  expect(log.breaches.map(({ key }) => key)).toEqual(['I1', 'I0']);
});
