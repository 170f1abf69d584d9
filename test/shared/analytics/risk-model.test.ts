import { describe, expect, test } from 'vitest';
import { predictRisk, securityVolatilities } from '../../../shared/analytics/risk/decomposition.ts';
import { composite, groupFactors, standardized } from '../../../shared/analytics/risk/exposures.ts';
import { factorModel } from '../../../shared/analytics/risk/factor-model.ts';
import { ledoitWolf } from '../../../shared/analytics/risk/ledoit-wolf.ts';
import {
  activeWeights,
  covarianceWith,
  lastDays,
  volatilityOf,
} from '../../../shared/analytics/risk/model.ts';
import { leakageOf, regress } from '../../../shared/analytics/risk/regression.ts';
import { specificVariances } from '../../../shared/analytics/risk/specific-risk.ts';
import { weekEnds } from '../../../shared/analytics/risk/weekly.ts';
import { Cholesky, gramMatrix } from '../../../shared/core/math/matrices.ts';
import { close } from '../../support/close.ts';
import { factorWorld, TRUE_RISK, weekdays } from '../../support/risk.ts';
import { refusal, total } from '../../support/tables.ts';

const vector = (...values) => Float64Array.from(values);
const entry = (model, i, j) =>
  covarianceWith(
    model,
    model.specific.map((_, k) => Number(k === j)),
  )[i];
const withSeries = (data, i, change) => ({
  ...data,
  returns: data.returns.with(i, data.returns[i].map(change)),
});

test('a semidefinite matrix is factored and solved, with 0 for the row that depends on the others', () => {
  const gram = gramMatrix([vector(1, 2, 0), vector(2, 4, 0), vector(0, 1, 1)], vector(1, 2, 7));
  expect(gram).toEqual([vector(9), vector(18, 36), vector(4, 8, 9)]);
  const cholesky = new Cholesky(gram);
  expect([...cholesky.solve(vector(17, 34, 22))]).toEqual(close([1, 0, 2]));
  expect(cholesky.columns().map((column) => [...column])).toEqual(
    close([
      [3, 6, 4 / 3],
      [0, 0, Math.sqrt(65) / 3],
    ]),
  );
});

describe('Ledoit-Wolf', () => {
  // From sklearn.covariance.LedoitWolf on the same returns, times the returns a year.
  test.each([
    [
      { size: 12, length: 80, seed: 3 },
      [
        0.1759389490767229, 0.16604564189000115, 0.04215162364245949, 0.03337476851013109,
        0.24956020921254313,
      ],
    ],
    [
      { size: 70, length: 65, seed: 4 },
      [
        0.34161765944060146, 0.10562844848075875, 0.017683413570496413, -0.002640932069213733,
        0.1371696421359776,
      ],
    ],
  ])('agrees with scikit-learn on %o', (shape, expected) => {
    const { data, parent } = factorWorld(shape);
    const model = ledoitWolf(data);
    const found = [
      model.shrinkage,
      entry(model, 0, 0),
      entry(model, 0, 1),
      entry(model, 5, 9),
      volatilityOf(model, parent),
    ];
    expect(found).toEqual(close(expected));
  });

  const { data } = factorWorld({ size: 12, length: 80, seed: 3 });

  test('takes a holiday as a return of 0', () => {
    const [gap, zero] = [NaN, 0].map((value) =>
      ledoitWolf(withSeries(data, 2, (each, day) => (day === 9 ? value : each))),
    );
    expect(gap).toEqual(zero);
  });

  test('gives a new listing about the risk of an average security', () => {
    const model = ledoitWolf(withSeries(data, 2, (each, day) => (day < 75 ? NaN : each)));
    const volatilities = securityVolatilities(model);
    expect(model.shortHistories).toEqual([2]);
    expect(volatilities[2] / (total(volatilities) / 12)).toBeCloseTo(1, 0.8);
  });

  test('refuses too few days, and prices that never move', async () => {
    expect(ledoitWolf(lastDays(data, 60)).periods).toBe(60);
    expect((await refusal(() => ledoitWolf(lastDays(data, 59)))).message).toContain(
      'the prices give 59 returns',
    );
    const flat = { ...data, returns: data.returns.map((series) => series.map(() => NaN)) };
    expect((await refusal(() => ledoitWolf(flat))).message).toContain('has a price that moves');
  });
});

test('a regression agrees with constrained least squares in NumPy', () => {
  const { data } = factorWorld({ size: 48, length: 5, seed: 5 });
  const factors = [
    { family: 'market', exposures: data.sizes.map(() => 1) },
    ...groupFactors('country', data.countries),
    ...groupFactors('sector', data.sectors),
    { family: 'style', exposures: data.value[0] },
  ];
  const { factorReturns, residuals, observations } = regress(
    factors,
    Float64Array.from(data.returns, ([first]) => first),
    data.sizes,
  );
  expect([0, 1, 9, 15].map((k) => factorReturns[k])).toEqual(
    close([-0.0003774573507778116, 0.01219257096200284, -0.01261102561272096, 0.004826082203067268]),
  );
  expect([residuals[0], residuals[1], observations]).toEqual(
    close([0.004882816944275816, 0.0031571325707060414, 48]),
  );
});

test('with the market alone, its estimate is the mean by the root of size, and takes some of each residual', () => {
  const { portfolios, kept } = leakageOf([{ family: 'market', exposures: vector(1, 1) }], vector(1, 9));
  // The first residual is 3/4 of the difference of the two returns, and the second is 1/4 of it.
  expect([[...portfolios[0]], [...kept]]).toEqual(
    close([
      [0.25, 0.75],
      [2 * 0.75 ** 2, 2 * 0.25 ** 2],
    ]),
  );
});

describe('exposures', () => {
  test('groups of under five are pooled, and a lone group is the market', () => {
    const keys = [...'AAAAABBBBC'];
    expect(groupFactors('country', keys).map(({ name, exposures }) => [name, exposures.join('')])).toEqual([
      ['Other countries', '0000011111'],
      ['A', '1111100000'],
    ]);
    expect(groupFactors('sector', [...'AAAAAA'])).toEqual([]);
  });

  test('a style is centred by size, scaled by its plain deviation, and held within 3', () => {
    expect([...standardized(vector(1, 3, NaN), vector(3, 1, 9))]).toEqual(close([-0.5, 1.5, 0]));
    expect(standardized(vector(100, ...new Array(19).fill(0)), new Float64Array(20).fill(1))[0]).toBe(3);
    expect([...standardized(vector(1, 3, NaN, NaN, NaN), vector(1, 1, 1, 1, 1))]).toEqual([0, 0, 0, 0, 0]);
  });

  test('a composite is the mean of the scores that a security has', () => {
    const descriptors = [vector(1, 3, NaN, NaN), vector(5, NaN, 1, NaN), vector(2, 2, 2, 2)];
    expect([...composite(descriptors, vector(1, 1, 1, 1))]).toEqual([0, 1, -1, NaN]);
  });

  test('weeks compound the days, and their styles look only backward', () => {
    const days = weekdays(100);
    const steady = new Float64Array(100).fill(0.01);
    const lateAndStill = steady.map((each, day) => (day < 82 ? NaN : day < 95 ? each : 0));
    const ends = weekEnds({ start: days[0] - 3, days, returns: [steady, lateAndStill] }, vector(1, 1), 20);
    const week = 1.01 ** 5 - 1;
    expect(ends.map(({ returns }) => returns[0]).slice(1)).toEqual(close([week, week, week, week]));
    expect(ends.map(({ returns }) => Number.isNaN(returns[1]))).toEqual([true, true, false, false, true]);
    const { sizes, momentum, volatility } = ends[0];
    expect([sizes[0], momentum[0], volatility[0]]).toEqual(
      close([1.01 ** -20, 60 * Math.log(1.01), Math.log(0.01)]),
    );
    expect(ends.at(-1).momentum[1]).toBeNaN();
  });
});

test("specific variance is shrunk toward that of a security's peers by size", () => {
  const residuals = vector(0.1, 0.3, 0.2, NaN, 0, 0, 0, 0, NaN, NaN);
  const regressions = new Array(26).fill({ residuals });
  const { variances } = specificVariances(
    regressions,
    new Float64Array(10).fill(0.5),
    vector(1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
  );
  // 26 weeks count as 13. The second and the last pair have under 26 between them, and take the mean of all, 0.04.
  expect([...variances]).toEqual(close([2.86 / 39, 4.94 / 39, 2.08 / 39, 0.04, 0, 0, 0, 0, 0.04, 0.04]));
});

describe('the factor model, on returns from known factors', () => {
  const { data, truth, parent, rows } = factorWorld({ size: 480, length: 1300 });
  const model = factorModel(data, 1300);
  const riskOf = (name) => {
    const k = model.factors.findIndex((factor) => factor.name === name);
    return Math.sqrt(model.factorCovariance[k][k]);
  };
  const within = (found, expected, share) => expect(Math.abs(found / expected - 1)).toBeLessThan(share);

  test('finds the factors that are there, and next to nothing in the others', () => {
    expect([model.periods, model.factors.length]).toEqual([260, 1 + 8 + 6 + 4]);
    within(riskOf('Value'), TRUE_RISK.value, 0.15);
    within(riskOf('Market'), volatilityOf(truth, parent), 0.15);
    for (const country of ['BR', 'CN', 'ZA']) within(riskOf(country), TRUE_RISK.country, 0.15);
    for (const sector of ['Energy', 'Utilities']) within(riskOf(sector), TRUE_RISK.sector, 0.15);
    for (const style of ['Size', 'Momentum', 'Volatility']) expect(riskOf(style)).toBeLessThan(0.012);
  });

  test.each([
    ['one country', ({ country }) => country === 'MX'],
    ['one sector', ({ sector }) => sector === 'Energy'],
    ['the cheapest', ({ cheapness }) => cheapness > 0.5],
    ['equal weights', () => true],
    ['a few', (_, i) => i % 37 === 0],
  ])('predicts the volatility and tracking error of %s within 15%%', (_, isHeld) => {
    const held = rows.filter(isHeld).length;
    const weights = Float64Array.from(rows, (row, i) => isHeld(row, i) / held);
    const { volatility, trackingError } = predictRisk(model, weights, parent);
    within(volatility.total, volatilityOf(truth, weights), 0.15);
    within(trackingError.total, volatilityOf(truth, activeWeights(weights, parent)), 0.15);
  });

  test('names a security with under half a year, and refuses when all have so little', async () => {
    const young = factorModel(
      withSeries(data, 7, (each, day) => (day < 1200 ? NaN : each)),
      261,
    );
    expect([young.periods, young.shortHistories]).toEqual([52, [7]]);
    expect(factorModel({ ...data, ...lastDays(data, 130) }, 522).periods).toBe(26);
    expect((await refusal(() => factorModel(data, 129))).message).toContain(
      'but finds 25 in the 129 daily returns',
    );
  });
});

test('risk is split by security and by factor, by hand', () => {
  // One factor with a variance of 0.04 and exposures of 1 and 2 gives the covariance [[0.05, 0.08], [0.08, 0.2]].
  const model = {
    specific: vector(0.01, 0.04),
    loadings: [vector(0.2, 0.4)],
    factors: [{ exposures: vector(1, 2) }],
    factorCovariance: [vector(0.04)],
  };
  const risk = predictRisk(model, vector(1, 0), vector(0.5, 0.5));
  const [volatility, error] = [Math.sqrt(0.05), 0.15];
  const plain = JSON.parse(JSON.stringify(risk, (_, each) => (ArrayBuffer.isView(each) ? [...each] : each)));
  expect(plain).toEqual(
    close({
      volatility: {
        total: volatility,
        bySecurity: [volatility, 0],
        exposures: [1],
        byFactor: [0.04 / volatility],
        specific: 0.01 / volatility,
      },
      trackingError: {
        total: error,
        bySecurity: [-0.05, 0.2],
        exposures: [-0.5],
        byFactor: [0.01 / error],
        specific: 0.0125 / error,
      },
      parentVolatility: Math.sqrt(0.1025),
      beta: 0.065 / 0.1025,
      securityBetas: [0.065 / 0.1025, 0.14 / 0.1025],
      betaByFactor: [0.06 / 0.1025],
    }),
  );
});
