import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Attribution } from '../../../shared/analytics/attribution.ts';
import {
  brinsonFachler,
  carinoCoefficient,
  sumOfEffects,
  totalOf,
} from '../../../shared/analytics/effects.ts';
import { close } from '../../support/close.ts';
import { total } from '../../support/tables.ts';

const side = (weights, returns, localReturns = returns) => ({
  weights: Float64Array.from(weights),
  contributions: Float64Array.from(weights, (weight, i) => weight * returns[i]),
  localContributions: Float64Array.from(weights, (weight, i) => weight * localReturns[i]),
});

test('the three effects of a group', () => {
  // 50% returning 10% against 20% returning 6%, in a parent that returns 4%.
  expect(brinsonFachler([0.5, 0.05], [0.2, 0.012], 0.04)).toEqual(
    close({ allocation: 0.006, selection: 0.008, interaction: 0.012 }),
  );
});

test("a group that one side lacks takes the other's return, so all its effect is allocation", () => {
  expect(brinsonFachler([0, 0], [0.2, 0.012], 0.04)).toEqual(
    close({ allocation: -0.004, selection: 0, interaction: 0 }),
  );
  expect(brinsonFachler([0.5, 0.05], [0, 0], 0.04)).toEqual(
    close({ allocation: 0.03, selection: 0, interaction: 0 }),
  );
});

test("Carino's coefficient, and its limit where the returns meet", () => {
  expect(carinoCoefficient(0.3, 0.1)).toBeCloseTo((Math.log(1.3) - Math.log(1.1)) / 0.2, 14);
  expect(carinoCoefficient(0.25, 0.25)).toBe(0.8);
  expect(carinoCoefficient(0.25 + 1e-15, 0.25)).toBeCloseTo(0.8, 13);
});

test('one day by group and by security, in USD and in local currency', () => {
  const attribution = new Attribution();
  attribution.regroup(['X', 'X', 'Y', 'Unheld']);
  // Y's currency gains 10%. The parent returns 7% in USD and 2% locally.
  const [returns, local] = [
    [0.1, -0.02, 0.1, 9],
    [0.1, -0.02, 0, 9],
  ];
  attribution.add(side([1, 0, 0, 0], returns, local), side([0.25, 0.25, 0.5, 0], returns, local));
  const { groups, securities, ...whole } = attribution.result();
  expect(whole).toEqual(
    close({ days: 1, indexReturn: 0.1, parentReturn: 0.07, coefficient: Math.log(1.1 / 1.07) / 0.03 }),
  );
  expect(groups).toEqual(
    close([
      {
        group: 'X',
        index: { weight: 1, return: 0.1 },
        parent: { weight: 0.5, return: 0.04 },
        effects: { allocation: -0.015, selection: 0.03, interaction: 0.03 },
        localEffects: { allocation: 0.01, selection: 0.03, interaction: 0.03 },
      },
      {
        group: 'Y',
        index: { weight: 0, return: null },
        parent: { weight: 0.5, return: 0.1 },
        effects: { allocation: -0.015, selection: 0, interaction: 0 },
        localEffects: { allocation: 0.01, selection: 0, interaction: 0 },
      },
    ]),
  );
  expect(securities).toEqual(
    close([
      { position: 0, group: 'X', indexWeight: 1, parentWeight: 0.25, total: 0.0225, localTotal: 0.06 },
      { position: 1, group: 'X', indexWeight: 0, parentWeight: 0.25, total: 0.0225, localTotal: 0.01 },
      { position: 2, group: 'Y', indexWeight: 0, parentWeight: 0.5, total: -0.015, localTotal: 0.01 },
    ]),
  );
});

test('weights are averaged over all days, and returns compounded over the days held', () => {
  const attribution = new Attribution();
  attribution.regroup(['X', 'Y']);
  for (const weight of [0.6, 0, 0.3])
    attribution.add(side([weight, 1 - weight], [0.1, 0]), side([0.5, 0.5], [0.1, 0]));
  const { groups, securities } = attribution.result();
  expect([groups[0].index, groups[0].parent]).toEqual(
    close([
      { weight: 0.3, return: 0.21 },
      { weight: 0.5, return: 0.331 },
    ]),
  );
  expect([securities[0].indexWeight, securities[0].parentWeight]).toEqual(close([0.3, 0.5]));
});

test('the effects sum to the active return, and each group is the sum of its securities, as groups change', () => {
  const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
  const weights = four(fc.nat(3))
    .filter((sizes) => total(sizes) > 0)
    .map((sizes) => sizes.map((size) => size / total(sizes)));
  const returns = four(fc.integer({ min: -30, max: 30 }).map((percent) => percent / 100));
  const day = fc.record({
    index: weights,
    parent: weights,
    usd: returns,
    local: returns,
    keys: four(fc.constantFrom('X', 'Y', 'Z')),
  });
  fc.assert(
    fc.property(fc.array(day, { minLength: 1, maxLength: 8 }), (days) => {
      const attribution = new Attribution();
      for (const { index, parent, usd, local, keys } of days) {
        attribution.regroup(keys);
        attribution.add(side(index, usd, local), side(parent, usd, local));
      }
      const growth = (name) =>
        days.reduce((all, each) => all * (1 + total(each[name].map((weight, i) => weight * each.usd[i]))), 1);
      const { groups, securities } = attribution.result();
      expect(totalOf(sumOfEffects(groups.map(({ effects }) => effects)))).toBeCloseTo(
        growth('index') - growth('parent'),
        12,
      );
      for (const { group, effects, localEffects } of groups) {
        const members = securities.filter((each) => each.group === group);
        expect(total(members.map((each) => each.total))).toBeCloseTo(totalOf(effects), 12);
        expect(total(members.map((each) => each.localTotal))).toBeCloseTo(totalOf(localEffects), 12);
      }
    }),
  );
});
