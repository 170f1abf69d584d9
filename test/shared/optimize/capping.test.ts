import { describe, expect, test } from 'vitest';
import { capWeights } from '../../../shared/optimize/capping/iterate.ts';
import { nearestWeights } from '../../../shared/optimize/capping/nearest.ts';
import { replay } from '../../../shared/optimize/capping/replay.ts';
import { shiftToTotal } from '../../../shared/optimize/capping/shift.ts';
import { boundsTable, breachTable, relaxationTable } from '../../../shared/optimize/capping/tables.ts';
import { close } from '../../support/close.ts';
import { recordsOf } from '../../support/tables.ts';

const rowsOf = (table) => recordsOf(table).map(Object.values);

describe("capping's tables", () => {
  const groups = [
    { dimension: 'sector', key: 'Energy', members: [0], parentWeight: 0.35, min: 0.3, max: 0.4 },
    { dimension: 'sector', key: 'Utilities', members: [1], parentWeight: 0.65, min: 0, max: 0.85 },
    { dimension: 'issuer', key: 'A', members: [0], parentWeight: 0.35, min: 0, max: 0.2 },
  ];
  const settings = { maxIterations: 10, decimals: 5, maxRepeats: 10, relaxationRules: [] };
  const { weights, log } = capWeights([0.1, 0.9], groups, settings);

  test('give each group before and after, with its bounds as set and as relaxed', () => {
    expect(rowsOf(boundsTable(log, weights, ['sector']))).toEqual(
      close([
        ['Energy', 0.35, 0.1, 0.2, 0.3, 0.4, 0.2, 0.4],
        ['Utilities', 0.65, 0.9, 0.8, null, 0.85, null, 0.85],
      ]),
    );
    expect(rowsOf(relaxationTable(log))).toEqual([
      [0, log.relaxations[0].label, null, 'Energy minimum', 0.3, 0.2],
    ]);
  });

  test('list the bounds that are broken, the worst first', () => {
    expect(rowsOf(breachTable(replay(log)(0).breaches))).toEqual(
      close([
        ['Energy minimum', 0.1, 0.2, 2],
        ['Utilities maximum', 0.9, 0.85, 18 / 17],
      ]),
    );
  });
});

describe('the nearest weights', () => {
  const START = [0.4, 0.3, 0.2, 0.1];
  const bound = (members, min, max) => ({ members, min, max });

  test.each([
    ['nothing broken', [bound([0, 1], 0.5, 0.8)], START],
    ['a maximum on one', [bound([0], 0, 0.31), bound([0], 0, 0.5)], [0.31, 0.33, 0.23, 0.13]],
    ['a minimum on one', [bound([3], 0.25, 1), bound([3], 0.1, 1)], [0.35, 0.25, 0.15, 0.25]],
    ['a fixed weight', [bound([3], 0.25, 0.25)], [0.35, 0.25, 0.15, 0.25]],
    ['a maximum on two', [bound([0, 1], 0, 0.5)], [0.3, 0.2, 0.3, 0.2]],
    ['a weight that stops at 0', [bound([0, 1], 0.96, 1)], [0.53, 0.43, 0.04, 0]],
    [
      'a maximum that another makes idle',
      [bound([0, 1], 0, 0.65), bound([0, 1, 2], 0, 0.6)],
      [0.3, 0.2, 0.1, 0.4],
    ],
    ['groups that cross', [bound([0, 1], 0, 0.5), bound([0, 2], 0, 0.5)], [0.25, 0.25, 0.25, 0.25]],
  ])('with %s', (_, bounds, expected) => {
    expect([...nearestWeights(START, bounds)]).toEqual(close(expected, 10));
  });

  test.each([
    ['a minimum above a maximum', [bound([0], 0.5, 1), bound([0], 0, 0.4)]],
    ['members too small for their group', [bound([0], 0, 0.1), bound([1], 0, 0.1), bound([0, 1], 0.3, 1)]],
    ['members too large for their group', [bound([0], 0.4, 1), bound([0, 1], 0, 0.3)]],
    ['groups that cannot hold everything', [bound([0, 1], 0, 0.4), bound([2, 3], 0, 0.4)]],
  ])('do not exist with %s', (_, bounds) => expect(nearestWeights(START, bounds)).toBeNull());
});

test.each([
  [4.5, 0.5],
  [8, 2],
  [1, -1],
])('the values 0, 1 and 2, each held between 0 and 3, sum to %d when shifted by %d', (total, shift) => {
  expect(shiftToTotal([0, 1, 2], [0, 0, 0], [3, 3, 3], total)).toBeCloseTo(shift, 12);
});
