import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explain } from '../../../shared/methodologies/explain.ts';
import { parseExposureLimit } from '../../../shared/methodologies/general/optimize/exposures.ts';
import { close } from '../../support/close.ts';
import { messagesOf, weights } from '../../support/reviews.ts';
import { factorWorld, optimized } from '../../support/risk.ts';
import { recordsOf, refusal, total, valuesOf } from '../../support/tables.ts';

const world = factorWorld({ size: 12, length: 80, seed: 3 });
const EQUAL = weights(Object.fromEntries(world.rows.map(({ security_id }) => [security_id, 1 / 12])));
const run = (parameters, more = {}) => optimized(world, { score: 'cheapness', ...parameters }, more);
const stepOf = ({ steps }) => steps.at(-1);
const tableOf = (review, id) => recordsOf(stepOf(review).tables.find((each) => each.id === id).columns);
const weightsIn = ({ result }) => valuesOf(result, 'weight');
/** For each unit of the limit, where the table has it for each hundredth. */
const costsIn = (review) =>
  Object.fromEntries(tableOf(review, 'binding').map(({ limit, cost }) => [limit, 100 * cost]));

// The weights and multipliers are CVXOPT's (coneqp), on scikit-learn's Ledoit-Wolf covariance of the same returns.
describe('agrees with CVXOPT on the weights, and on what each limit costs', () => {
  test.each([
    [
      'least variance under a cap and a band',
      { security_max: 0.15, sector_band: 0.01 },
      [
        0.07008, 0.1079249, 0.1355193, 0.134783, 0.0195801, 0.0820864, 0.15, 0.0843303, 0, 0.1151855,
        0.0309009, 0.0696097,
      ],
      { 'Security S0006 maximum': 0.006545 },
    ],
    [
      'least tracking error with more of an exposure',
      { objective: 'min_tracking_error', security_max: 0.12, exposures: ['cheapness>=parent+0.3'] },
      [
        0.12, 0.049988, 0.0588314, 0.0199087, 0.12, 0.1179871, 0.12, 0.12, 0.0446745, 0.008987, 0.12,
        0.0996233,
      ],
      {
        'Exposure to cheapness minimum': 0.071304,
        'Security S0000 maximum': 0.366805,
        'Security S0007 maximum': 0.01966,
      },
    ],
    [
      'highest score within a tracking error',
      { objective: 'max_score', security_max: 0.25, tracking_error_max: 0.05 },
      [
        0.25, 0.0211579, 0.030861, 0, 0.1351238, 0.0771249, 0.1292763, 0.0942769, 0.0065922, 0, 0.1705473,
        0.0850395,
      ],
      { 'Tracking error maximum': 10.870802, 'Security S0000 maximum': 1.266351 },
    ],
    [
      'least variance within a tracking error',
      { tracking_error_max: 0.03 },
      [
        0.2196613, 0.0275322, 0.0957511, 0.0333038, 0.081428, 0.1076223, 0.0602591, 0.1027775, 0.0321209,
        0.0487363, 0.1490799, 0.0417276,
      ],
      { 'Tracking error maximum': 0.476787 },
    ],
    [
      'least variance within a turnover',
      { turnover_max: 0.1 },
      [
        0.0744869,
        1 / 12,
        1 / 12,
        1 / 12,
        0.0247835,
        0.0627077,
        1 / 12,
        0.0713553,
        1 / 12,
        0.1475653,
        1 / 12,
        0.1191014,
      ],
      { 'Turnover maximum': 0.038305 },
    ],
    [
      'highest score with no regard to risk',
      { objective: 'max_score', security_max: 0.3, bounds: ['sector:Energy>=74.430395%'] },
      [0.144304, 0, 0, 0, 0.3, 0, 0.3, 0, 0, 0, 0, 0.255696],
      { 'Energy minimum': 1.049081, 'Security S0004 maximum': 0.259116, 'Security S0006 maximum': 0.617894 },
    ],
  ])('%s', (_, parameters, expected, costs) => {
    const review = run(parameters, { current: EQUAL });
    expect(weightsIn(review)).toEqual(close(expected, 5));
    expect(weightsIn(review).map((weight) => weight === 0)).toEqual(expected.map((weight) => weight === 0));
    expect(costsIn(review)).toMatchObject(close(costs, 3));
    expect(review.breaches).toEqual([]);
  });
});

test('with no limit, the least tracking error is the parent', () => {
  const review = run({ objective: 'min_tracking_error' });
  expect(weightsIn(review)).toEqual(close(world.parent, 8));
  expect(explain(review, 'S0001').steps.at(-1).verdict).toContain('as close to the parent');
});

describe('the highest score, by hand', () => {
  const scored = (parameters, rows, more = {}) =>
    optimized(
      {
        rows: rows.map((row, i) => ({
          security_id: 'ABCD'[i],
          country: 'BR',
          sector: 'Energy',
          float_cap: 1,
          score: 4 - i,
          ...row,
        })),
      },
      { objective: 'max_score', ...parameters },
      more,
    );

  test('needs no prices, and fills issuers from the best down', () => {
    const review = scored({ issuer_max: 0.5, security_max: 0.4 }, [
      { issuer_id: 'X' },
      { issuer_id: 'X' },
      {},
      {},
    ]);
    expect(weightsIn(review)).toEqual(close([0.4, 0.1, 0.4, 0.1], 9));
    // More room for X moves weight from D (1) to B (3), and more for A moves it from B (3) to A (4).
    expect(costsIn(review)).toMatchObject(close({ 'Issuer X maximum': 2, 'Security A maximum': 1 }, 6));
  });

  test('limits a multiple of the parent, a country, and the groups of any column', () => {
    const four = [{ country: 'MX', region: 'N' }, { region: 'N' }, { region: 'S' }, { region: 'S' }];
    expect(weightsIn(scored({ security_multiple: 1.5 }, four))).toEqual(close([0.375, 0.375, 0.25, 0], 9));
    expect(weightsIn(scored({ country_band: 0.1 }, four))).toEqual(close([0.35, 0.65, 0, 0], 9));
    expect(weightsIn(scored({ group_by: 'region', group_max: 0.7 }, four))).toEqual(
      close([0.7, 0, 0.3, 0], 9),
    );
    const banded = scored({ group_by: 'region', group_band: 0.1 }, four);
    expect(tableOf(banded, 'limits')).toEqual(
      close(
        [
          { limit: 'region N', min: 0.4, value: 0.6, max: 0.6, binds: true },
          { limit: 'region S', min: 0.4, value: 0.4, max: 0.6, binds: true },
        ],
        9,
      ),
    );
  });

  test('counts the sale of a security that has left the parent as turnover', () => {
    const current = weights({ C: 0.45, D: 0.45, GONE: 0.1 });
    const review = scored({ turnover_max: 0.25 }, [{}, {}, {}, {}], { current });
    expect(weightsIn(review)).toEqual(close([0.25, 0, 0.45, 0.3], 9));
    expect(review.summary.turnover).toBeCloseTo(0.25, 9);
  });

  test("counts a missing value as the parent's mean, and says so", () => {
    const review = scored({ exposures: ['carbon<=parent*0.5'] }, [
      { carbon: 9 },
      {},
      { carbon: 0 },
      { carbon: 3 },
    ]);
    // The mean is 4, so the limit is 2. Half in B (3 for 4) beats two ninths in A (4 for 9).
    expect(weightsIn(review)).toEqual(close([0, 0.5, 0.5, 0], 8));
    expect(messagesOf(review)).toBe(
      "carbon is missing for 1 security, where it counts as the parent's mean: B.",
    );
  });
});

describe('explains a weight', () => {
  const review = run({ objective: 'max_score', security_max: 0.3, bounds: ['sector:Energy>=74.430395%'] });
  const of = (id) => explain(review, id).steps.at(-1);

  test('at its cap, at nothing, or at the margin', () => {
    expect(of('S0006').verdict).toMatch(/held at its maximum of 30.000%.*score is above the hurdle, so more/);
    expect(of('S0001').verdict).toMatch(/no weight.*below the hurdle/);
    expect(of('S0000').verdict).toContain('at the hurdle');
    expect(explain(review, 'S0001').reason).toBe('The optimum gives it no weight');
  });

  test('with the charge of its sector, which brings its score to the hurdle', () => {
    expect(of('S0000').workings.map(({ label, result }) => `${label} ${result}`)).toEqual([
      expect.stringMatching(/^Marginal score 0.98/),
      'Charge of its groups 1.0491',
      expect.stringMatching(/^With the charges 2.03/),
      expect.stringMatching(/^Hurdle 2.03/),
      'Weight 14.4304%',
    ]);
  });
});

describe('impossible limits', () => {
  test('are refused, with the least loosening', async () => {
    // Twelve securities need a cap of 8.34%.
    expect((await refusal(() => run({ security_max: 0.05, sector_band: 0.5 }))).message).toContain(
      'cannot meet the security maximum of 5%. It has to be loosened by 3.34 percentage points.',
    );
  });

  test('name only the rules that conflict', async () => {
    const current = weights({ S0000: 0.50005, S0001: 0.49995 });
    const parameters = { security_max: 0.2, issuer_max: 0.9, turnover_max: 0.10005 };
    expect((await refusal(() => run(parameters, { current }))).message).toContain(
      'the turnover maximum of 10.005% together with the security maximum of 20%. It has to be loosened by 50.00 percentage points.',
    );
  });

  test('are loosened on request, never in silence', () => {
    const review = run({ security_max: 0.1, tracking_error_max: 0.001, when_impossible: 'loosen' });
    const [closest] = tableOf(run({ objective: 'min_tracking_error', security_max: 0.1 }), 'risk');
    expect(tableOf(review, 'risk')[0].tracking_error - closest.tracking_error).toBeLessThan(1e-4);
    expect(messagesOf(review)).toMatch(
      /tracking error maximum of 0.1% together with the security maximum of 10%. It has to be loosened.*has done so/,
    );
  });

  test('an exposure beyond every security is out of reach', async () => {
    const { message } = await refusal(() =>
      run({ exposures: ['cheapness>=500'], when_impossible: 'loosen' }),
    );
    expect(message).toContain('cheapness>=500. It is far out of reach.');
  });
});

test('says what it cannot use', async () => {
  expect(messagesOf(run({}, { date: '2022-06-06' }))).toBe('');
  expect(messagesOf(run({}, { date: '2022-06-07' }))).toContain(
    'The prices end on 2022-04-22, 46 days before',
  );
  expect(messagesOf(run({ turnover_max: 0.1 }))).toBe(
    'There are no current weights, so the turnover maximum of 10% does not apply.',
  );
  expect(messagesOf(run({}, { risk: { model: 'ledoit-wolf', days: 200 } }))).toContain(
    '200 daily returns (risk.days), but the prices give only 80',
  );
  expect((await refusal(() => run({}, { risk: {} }))).message).toContain(
    'needs 20 securities, but the universe has 12',
  );
  expect((await refusal(() => run({ group_max: 0.5 }))).message).toContain('needs the column to group by');
});

test.each([
  ['pb<=2', { column: 'pb', side: 'max', multiple: 0, offset: 2 }],
  ['a.b >= -5%', { column: 'a.b', side: 'min', multiple: 0, offset: -0.05 }],
  ['x>=parent', { column: 'x', side: 'min', multiple: 1, offset: 0 }],
  ['x>=parent - 0.25', { column: 'x', side: 'min', multiple: 1, offset: -0.25 }],
  ['x<=parent*50%', { column: 'x', side: 'max', multiple: 0.5, offset: 0 }],
  ...['x<2', 'x>=', 'x>=*2', 'x>=parent2', 'x>=parent+', 'x>=1.2.3', '>=1'].map((entry) => [entry, null]),
])('reads the exposure limit %s', (entry, expected) => {
  expect(parseExposureLimit(entry)).toEqual(expected);
});

test('any limits give weights that meet them, with every free security at the hurdle', () => {
  const orNone = (...values) => fc.constantFrom(1, 1, ...values);
  const settings = fc.record({
    objective: fc.constantFrom('min_variance', 'min_tracking_error', 'max_score'),
    security_max: orNone(0.1, 0.2),
    sector_band: orNone(0, 0.02),
    country_band: orNone(0.1),
    turnover_max: orNone(0.05, 0.3),
    tracking_error_max: orNone(0.02, 0.08),
  });
  fc.assert(
    fc.property(settings, (parameters) => {
      const review = run({ ...parameters, when_impossible: 'loosen' }, { current: EQUAL });
      const { columns, detail } = stepOf(review);
      expect(total(weightsIn(review))).toBeCloseTo(1, 12);
      expect(Math.min(...weightsIn(review))).toBeGreaterThanOrEqual(0);
      expect(review.breaches).toEqual([]);
      for (const { weight_after, held_by, net_marginal } of recordsOf(columns))
        if (weight_after > 0 && !held_by && detail.hurdle !== null)
          expect(net_marginal).toBeCloseTo(detail.hurdle, 3);
    }),
    { seed: 15, numRuns: 30 },
  );
});
