import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { range } from '../../../shared/core/math/groups.ts';
import { checkFeasibility } from '../../../shared/lab/feasibility.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { nearestWeights } from '../../../shared/optimize/capping/nearest.ts';
import { contradiction, leastLoosening } from '../../../shared/optimize/linear-programs.ts';
import { sheetOf } from '../../support/markets.ts';
import { messagesOf, own, universe } from '../../support/reviews.ts';
import { total } from '../../support/tables.ts';

const solver = await loadHighs();

/** Brazil's two securities are the only ones in Energy. */
function check(bounds) {
  const securities = [
    ['BR', 'Energy'],
    ['BR', 'Energy'],
    ['IN', 'Utilities'],
    ['IN', 'Materials'],
  ].map(([country, sector]) => ({ country, sector }));
  const steps = [
    { id: 'parent', type: 'parent' },
    { id: 'own', type: 'own_bounds', parameters: { bounds } },
  ];
  return checkFeasibility(
    solver,
    runReview({ id: 'own', name: 'Own', book: '', steps }, { universe: universe(securities) }),
  );
}

it('names only the bounds that conflict, and the least loosening', () => {
  const { canBeMet, findings, report } = check([
    'sector:Energy>=40%',
    'country:BR<=30%',
    'sector:Materials<=45%',
    'security:C>=5%',
    'security:A<=29%',
  ]);
  expect(canBeMet).toBe(false);
  expect(findings[1]).toBe(
    'There is no room for the minimum of Energy 40.00% under the maximum for Brazil 30.00%.',
  );
  expect(total(sheetOf(report, 'loosening').map(({ from, to }) => Math.abs(to - from)))).toBeCloseTo(0.1, 10);
});

it('counts relaxations as the review does, the initial one included', () => {
  // Kenya's one issuer cannot hold the country's minimum of 22%, so that is lowered first.
  const securities = [30, 25, 20, 15, 10].map((float_cap, i) => ({
    float_cap,
    country: i === 0 ? 'KE' : 'BR',
  }));
  const parameters = { issuer_max: 0.21, ifrs_band: 0.08, max_repeats: 1, decimals: 2 };
  const review = runReview(own(['iterative_capping', parameters]), { universe: universe(securities) });
  const { length } = review.steps[1].detail.log.relaxations;
  expect(length).toBeGreaterThan(1);
  expect(messagesOf(review)).toContain(`relaxed its bounds ${length} times`);
  expect(checkFeasibility(solver, review).findings.join()).toContain(
    `relaxed them ${length} times, the initial relaxation included`,
  );
});

it('sees a conflict with the whole being 100%', () => {
  expect(check(['country:BR<=30%', 'country:IN<=69.99%', 'sector:Energy>=1%']).findings[1]).toMatch(
    /no room for 100% under the maximum for Brazil 30.00% and India 69.99%/,
  );
  expect(check(['country:BR>=60%', 'sector:Utilities>=41%']).findings[1]).toMatch(
    /minimums need more than 100%/,
  );
});

it('gives the nearest weights where the bounds can just be met', () => {
  const { canBeMet, report } = check(['sector:Energy>=30%', 'country:BR<=30%', 'security:C<=30%']);
  expect(canBeMet).toBe(true);
  expect(sheetOf(report, 'nearest').map(({ nearest_weight }) => nearest_weight)).toEqual(
    [0.15, 0.15, 0.3, 0.4].map((each) => expect.closeTo(each, 10)),
  );
});

it("agrees with HiGHS's quadratic program, and with itself on what is impossible", () => {
  const SIZE = 8;
  const group = fc.record({
    members: fc.subarray(range(SIZE), { minLength: 1 }),
    low: fc.integer({ min: 0, max: 40 }),
    width: fc.integer({ min: 1, max: 50 }),
  });
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 50 }), { minLength: SIZE, maxLength: SIZE }),
      fc.array(group, { minLength: 1, maxLength: 5 }),
      (sizes, drawn) => {
        const start = sizes.map((size) => size / total(sizes));
        const groups = drawn.map(({ members, low, width }) => ({
          members,
          min: low / 101,
          max: (low + width) / 97,
        }));
        const bounds = groups.flatMap((each) =>
          ['min', 'max'].map((side) => ({ group: each, side, value: each[side] })),
        );
        const nearest = nearestWeights(start, groups);
        seen.add(nearest === null);
        expect(leastLoosening(solver, SIZE, bounds).some(Boolean)).toBe(nearest === null);
        expect(
          contradiction(
            solver,
            SIZE,
            bounds,
            bounds.map(() => 1),
          ) !== null,
        ).toBe(nearest === null);
        if (!nearest) return;
        const sumOf = (members) => members.map((i) => `x${i}`).join(' + ');
        const { Columns } = solver.solve(
          `Minimize\n${start.map((weight, i) => `- ${weight} x${i}`).join(' ')} + [ ${start.map((_, i) => `x${i}^2`).join(' + ')} ] / 2\nSubject To\n${sumOf(range(SIZE))} = 1\n${groups.map(({ members, min, max }) => `${sumOf(members)} >= ${min}\n${sumOf(members)} <= ${max}`).join('\n')}\nEnd`,
        );
        expect([...nearest]).toEqual(start.map((_, i) => expect.closeTo(Columns[`x${i}`].Primal, 5)));
      },
    ),
    { numRuns: 80 },
  );
  expect(seen.size).toBe(2);
});
