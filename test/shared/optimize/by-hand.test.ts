/** Optima of securities whose returns are independent, which Lagrange's method gives by hand. */
import { describe, expect, test } from 'vitest';
import { explainOptimized } from '../../../shared/methodologies/general/optimize/explain.ts';
import { reasoningOf } from '../../../shared/optimize/portfolio/costs.ts';
import { frontierOf } from '../../../shared/optimize/portfolio/frontier.ts';
import { leastLoosenings } from '../../../shared/optimize/portfolio/loosening.ts';
import { optimize } from '../../../shared/optimize/portfolio/optimum.ts';
import { close } from '../../support/close.ts';

const vector = (...values) => Float64Array.from(values);
const linear = (members, min, max, coefficients?) => ({ kind: 'linear', members, min, max, coefficients });
const trackingError = (max) => ({ kind: 'tracking_error', max });
const problemOf = (variances, ...limits) => ({
  parent: vector(0.25, 0.25, 0.25, 0.25),
  eligible: [true, true, true, true],
  covariance: { loadings: [], specific: vector(...variances) },
  limits,
});
const ALIKE = [0.01, 0.01, 0.01, 0.01];

function solved(problem, objective) {
  const optimum = optimize(problem, objective);
  const { marginal, charges, excess, ...rest } = reasoningOf(problem, objective, optimum);
  const named = Object.entries({ weights: optimum.weights, marginal, excess, ...charges });
  return { ...rest, ...Object.fromEntries(named.map(([name, values]) => [name, [...values]])) };
}

describe('the charges of the limits bring every free security to the hurdle', () => {
  test('under a maximum on a group', () => {
    const volatility = Math.sqrt(2 * 0.01 * 0.3 ** 2 + 2 * 0.04 * 0.2 ** 2);
    const [low, high] = [0.003 / volatility, 0.008 / volatility];
    const problem = problemOf([0.01, 0.01, 0.04, 0.04], linear([0, 1], 0, 0.6), linear([2, 3], 0.1, 0.9));
    expect(solved(problem, { kind: 'min_variance' })).toMatchObject(
      close(
        {
          weights: [0.3, 0.3, 0.2, 0.2],
          marginal: [low, low, high, high],
          groups: [high - low, high - low, 0, 0],
          excess: [0, 0, 0, 0],
          hurdle: high,
          limits: [
            { value: 0.6, side: 'max', cost: high - low },
            { value: 0.4, side: null, cost: 0 },
          ],
        },
        6,
      ),
    );
  });

  test.each([
    ['minimum', 0.4, 'min', 1],
    ['maximum', -0.4, 'max', -1],
  ])('under a fixed exposure that acts as a %s', (_, exposure, side, sign) => {
    // Active weights of ±0.1 have a tracking error of 0.1 × √0.02, which is in proportion to the exposure.
    const problem = problemOf(ALIKE, linear([0, 1], exposure, exposure, [2, -2]));
    const slope = sign * Math.sqrt(0.005);
    expect(solved(problem, { kind: 'min_tracking_error' })).toMatchObject(
      close(
        {
          weights: [0.25 + 0.1 * sign, 0.25 - 0.1 * sign, 0.25, 0.25],
          marginal: [slope, -slope, 0, 0],
          exposures: [-slope, slope, 0, 0],
          excess: [0, 0, 0, 0],
          limits: [{ side, cost: Math.sqrt(0.02) / 4 }],
        },
        6,
      ),
    );
  });

  test('under a limit on tracking error', () => {
    const objective = { kind: 'max_score', scores: vector(3, 3, 1, 1) };
    expect(solved(problemOf(ALIKE, trackingError(0.02)), objective)).toMatchObject(
      close(
        {
          weights: [0.35, 0.35, 0.15, 0.15],
          tracking_error: [1, 1, -1, -1],
          excess: [0, 0, 0, 0],
          hurdle: -2,
          limits: [{ side: 'max', cost: 20 }],
        },
        4,
      ),
    );
  });

  test('under a limit on turnover, which a security that is left alone pays in part', () => {
    const turnover = { kind: 'turnover', current: vector(0.25, 0.25, 0.25, 0.25), departed: 0, max: 0.1 };
    expect(
      solved(problemOf(ALIKE, turnover), { kind: 'max_score', scores: vector(4, 3, 2, 1) }),
    ).toMatchObject(
      close(
        {
          weights: [0.35, 0.25, 0.25, 0.15],
          turnover: [3, 2, 1, 0],
          excess: [0, 0, 0, 0],
          limits: [{ value: 0.1, cost: 3 }],
        },
        6,
      ),
    );
  });
});

test('the frontier is a straight line until the worst securities have no weight left', () => {
  const { points, best } = frontierOf(problemOf(ALIKE), vector(1, 1, -1, -1), 0.015);
  expect(best).toEqual(close({ trackingError: 0.015, exposure: 0.3, constituents: 4 }, 5));
  const errors = [0, 0.0015, 0.00375, 0.0075, 0.01125, 0.015, 0.0225, 0.0375, 0.05, 0.05];
  expect(points).toEqual(
    close(
      errors.map((error) => ({
        trackingError: error,
        exposure: 20 * error,
        constituents: error < 0.05 ? 4 : 2,
      })),
      4,
    ),
  );
});

test('of a minimum and a tracking error that conflict, the later gives way by the least that is enough', () => {
  // A group at 70% has a tracking error of 2%, and a tracking error of 1.234% allows it 62.34%.
  const [idle, group, risk] = [linear([0], 0, 0.9), linear([0, 1], 0.7, 1), trackingError(0.01234)].map(
    (limit) => ({ limits: [limit] }),
  );
  expect(leastLoosenings(problemOf(ALIKE), [idle, group, risk])).toEqual([
    { rule: risk, conflict: [group], amount: 0.0077 },
  ]);
  expect(leastLoosenings(problemOf(ALIKE), [risk, idle, group])).toEqual([
    { rule: group, conflict: [risk], amount: 0.0766 },
  ]);
});

describe('the explanation of a least variance', () => {
  const explained = (given, hurdle = 0.1) => {
    const cells = { weight_before: 0.25, weight_after: 0.4, marginal: 0.08, net_marginal: 0.08, ...given };
    const security = {
      has: (name) => name in cells,
      number: (name) => cells[name],
      text: (name) => cells[name] ?? '',
    };
    return explainOptimized(security, hurdle, 'min_variance');
  };

  test('says that more would help only below the hurdle', () => {
    expect(explained({ held_by: 'maximum' }).verdict).toContain('is below the hurdle, so more');
    expect(explained({ held_by: 'minimum', net_marginal: 0.12 }).verdict).toContain(
      'not below the hurdle, so no more',
    );
    expect(explained({}).workings.map(({ result }) => result)).toEqual(['8.000%', '10.000%', '40.0000%']);
  });

  test('moves from the parent weight, whether or not there is a hurdle or a margin', () => {
    for (const each of [explained({}), explained({}, null), explained({ marginal: NaN })])
      expect(each).toMatchObject({ isFromParent: true, moves: close([{ change: 0.15 }]) });
  });
});
