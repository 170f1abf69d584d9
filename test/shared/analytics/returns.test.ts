import fc from 'fast-check';
import { expect, test } from 'vitest';
import { belowPeak, drawdownsOf } from '../../../shared/analytics/drawdowns.ts';
import {
  annualReturn,
  beta,
  capture,
  covariance,
  deviation,
  ratio,
  returnsOf,
  sharpeRatio,
  sortinoRatio,
  trackingError,
  volatility,
} from '../../../shared/analytics/returns.ts';
import { close } from '../../support/close.ts';

const of = (...values) => Float64Array.from(values);

test('an annual return is compounded', () => {
  expect(annualReturn(1.21, 2)).toBeCloseTo(0.1, 14);
  expect(annualReturn(32, 5)).toBeCloseTo(1, 14);
  expect(annualReturn(1.1, 0.5)).toBeCloseTo(0.21, 14);
});

test('volatility is the sample deviation times the root of the periods in a year', () => {
  expect([...returnsOf(of(100, 110, 99))]).toEqual(close([0.1, -0.1]));
  // 1%, 3% and 5% deviate by 2%.
  expect(volatility(of(0.01, 0.03, 0.05), 4)).toBeCloseTo(0.04, 14);
  expect(trackingError(of(0.02, 0.05, 0.04), of(0.01, 0.02, -0.01), 9)).toBeCloseTo(0.06, 14);
  expect(deviation(of(0.01, 0.03))).toBeCloseTo(Math.SQRT2 / 100, 14);
});

test('the Sharpe ratio divides by all deviation, and the Sortino ratio by the shortfalls alone', () => {
  expect(sharpeRatio(of(0.01, 0.03, 0.05), 4)).toBeCloseTo(3, 12);
  // The mean is 1%, and one loss of 4% in four periods has a root mean square of 2%.
  expect(sortinoRatio(of(0.03, -0.04, 0.05, 0), 16)).toBeCloseTo(2, 12);
  expect(sortinoRatio(of(0.01, -0.01), 12)).toBe(0);
});

test('too few returns, a missing one, or nothing to divide by leaves a figure empty', () => {
  expect([
    volatility(of(0.01), 12),
    volatility(of(0.01, NaN, 0.02), 12),
    sharpeRatio(of(0.01, 0.01, 0.01), 12),
    sortinoRatio(of(0.01, 0.02), 12),
    sortinoRatio(of(-0.01), 12),
    beta(of(0.01, 0.02), of(0.03, 0.03)),
    beta(of(0.01), of(0.03)),
    ratio(null, 2),
    ratio(2, null),
  ]).toEqual(new Array(9).fill(null));
});

test('beta is the slope, whatever the intercept', () => {
  expect(covariance(of(1, 2, 6), of(2, 4, 3))).toBeCloseTo(0.5, 14);
  const percents = fc.uniqueArray(fc.integer({ min: -30, max: 30 }), { minLength: 2 });
  fc.assert(
    fc.property(percents, fc.integer({ min: -20, max: 20 }), (market, tenths) => {
      const benchmark = of(...market.map((each) => each / 100));
      expect(
        beta(
          benchmark.map((each) => 0.004 + (tenths / 10) * each),
          benchmark,
        ),
      ).toBeCloseTo(tenths / 10, 9);
    }),
  );
});

test('capture compounds the periods in which the benchmark rose, or fell, and skips a flat one', () => {
  const [own, benchmark] = [of(0.21, -0.1, 0, 0.5), of(0.1, -0.2, 0.1, 0)];
  expect(capture(own, benchmark, 'up')).toEqual(close({ periods: 2, own: 0.1, benchmark: 0.1 }));
  expect(capture(own, benchmark, 'down')).toEqual(close({ periods: 1, own: -0.1, benchmark: -0.2 }));
});

test('a drawdown runs from a peak to its lowest point, and recovers when the peak is regained', () => {
  expect(drawdownsOf(of(100, 100, 90, 80, 80, 95, 100, 120, NaN, 60, 70))).toEqual(
    close([
      { peak: 7, trough: 9, recovery: null, depth: -0.5 },
      { peak: 1, trough: 3, recovery: 6, depth: -0.2 },
    ]),
  );
  expect(drawdownsOf(of(1, 2, 3))).toEqual([]);
  expect([...belowPeak(of(NaN, 100, NaN, 50))]).toEqual([NaN, 0, NaN, -0.5]);
});

test('the deepest drawdown is the worst return between any two days', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 }), (levels) => {
      const worst = Math.min(...levels.flatMap((from, i) => levels.slice(i).map((to) => to / from - 1)));
      expect(drawdownsOf(of(...levels))[0]?.depth ?? 0).toBe(worst);
    }),
  );
});
