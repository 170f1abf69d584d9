import { expect, test } from 'vitest';
import { pack, unpack } from '../../../shared/api/packed.ts';
import { toIso } from '../../../shared/core/calendar/day.ts';
import {
  digestOf,
  measureBacktest,
  newWarnings,
  periodsTable,
} from '../../../shared/lab/backtest-measures.ts';
import { pointMeasurer, SWEEP_KINDS, threadsFor } from '../../../shared/lab/sweep-subjects.ts';
import { calculate, inputsFrom } from '../../../shared/runs/calculate.ts';
import { close } from '../../support/close.ts';
import { factorWorld } from '../../support/risk.ts';
import { recordsOf, table } from '../../support/tables.ts';

test('each half of the period is measured apart, with the odd month in the second', () => {
  const dates = ['2024-01-31', '2024-02-29', '2024-03-29', '2024-04-30', '2024-05-31', '2024-06-28'];
  const index = [100, 110, 121, 121, 121, 108.9];
  const digest = digestOf({
    history: { levels: table(dates.map((date, t) => ({ date, price_usd: index[t], gross_usd: index[t] }))) },
    parent: table([100, 100, 105, 105, 105, 105].map((level) => ({ parent_price_usd: level }))),
    reviews: [{ effective: dates[0], turnover: null, warnings: ['Loosened.'] }],
    warnings: [],
  });
  expect(measureBacktest(digest)).toMatchObject(
    close({
      return: 0.089,
      active_return: 0.039,
      active_return_first_half: 0.16,
      active_return_second_half: -0.1,
      volatility_first_half: 0,
      // The deviation of 0, 0 and −10% is 10% / √3, and √12 makes that 20%.
      volatility_second_half: 0.2,
      tracking_error_first_half: 0.05 * Math.sqrt(6),
      turnover: null,
      warned_reviews: 1,
    }),
  );
  expect(newWarnings({ reviews: [], warnings: [] }, digest)).toEqual(['2024-01-31: Loosened.']);
  expect(newWarnings(digest, digest)).toEqual([]);
  expect(recordsOf(periodsTable(digest)).map(Object.values)).toEqual([
    ['Whole period', dates[0], dates[5], 5],
    ['First half', dates[0], dates[2], 2],
    ['Second half', dates[2], dates[5], 3],
  ]);
});

test('turnover is split between the halves by the day on which each review takes effect', () => {
  const dates = Array.from({ length: 37 }, (_, month) =>
    new Date(Date.UTC(2021, month, 0)).toISOString().slice(0, 10),
  );
  // The first half is the 18 months that end with the close of dates[18].
  const turnovers = { 0: null, 6: 0.1, 18: 0.2, 24: 0.6 };
  const digest = digestOf({
    history: { levels: table(dates.map((date) => ({ date, price_usd: 100, gross_usd: 100 }))) },
    parent: table(dates.map(() => ({ parent_price_usd: 100 }))),
    reviews: Object.entries(turnovers).map(([t, turnover]) => ({
      effective: dates[t],
      turnover,
      warnings: [],
    })),
    warnings: [],
  });
  expect(measureBacktest(digest)).toMatchObject(
    close({ turnover_first_half: 0.2, turnover_second_half: 0.4 }),
  );
});

test('a point of a sweep, on inputs that were packed, equals the saved backtest to the last digit', () => {
  const { rows, history } = factorWorld({ size: 24, length: 420 });
  const days = Int32Array.from([history.start, ...history.days]);
  const prices = rows.map(({ security_id: id }) => {
    let price = 100;
    return {
      id,
      days,
      price: Float64Array.from(days, (_, t) => (price *= 1 + (history.returns.get(id)[t - 1] ?? 0))),
    };
  });
  const securities = table(
    rows.map(({ security_id, float_cap }) => ({ security_id, currency: 'USD', shares: float_cap })),
  );
  const loaded = [
    { record: { role: 'universe', asOf: toIso(history.start) }, table: table(rows) },
    { record: { role: 'securities' }, table: securities },
    { record: { role: 'prices' }, table: table(rows.map(({ security_id }) => ({ security_id }))), prices },
  ];
  const definition = { methodology: 'minimum-volatility', parameters: { 'schedule.oldest': 1500 } };
  const measure = pointMeasurer({ definition, inputs: inputsFrom(unpack(pack(loaded).buffer)) });
  for (const max of [0.1, 0.06, 0.1]) {
    const parameters = { ...definition.parameters, 'optimize.security_max': max };
    const { result } = calculate(
      { kind: 'backtest', name: 'Saved', definition: { ...definition, parameters } },
      loaded,
    );
    const point = measure(parameters);
    expect(point).toEqual(measureBacktest(digestOf(result)));
    expect(point.tracking_error).toBeGreaterThan(0.01);
  }
  expect(measure({ 'optimize.security_max': 0.01, 'optimize.when_impossible': 'refuse' })).toContain(
    'finds no weights',
  );
});

test('packing keeps maps, parts of arrays, NaN and any text', () => {
  const value = {
    name: '日本 "x"',
    odd: Int32Array.of(1, -2, 3),
    map: new Map([['a', Float64Array.of(9, NaN, 0.1).subarray(1)]]),
    cells: [null, 1],
  };
  expect(unpack(pack(value).buffer)).toEqual(value);
});

test('a sweep takes no more threads than it has work or cores for', () => {
  expect([
    threadsFor(SWEEP_KINDS.review, 31, 16),
    threadsFor(SWEEP_KINDS.backtest, 100, 16),
    threadsFor(SWEEP_KINDS.backtest, 100, 2),
  ]).toEqual([2, 4, 2]);
});
