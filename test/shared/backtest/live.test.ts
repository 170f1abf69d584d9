import fc from 'fast-check';
import { expect, it } from 'vitest';
import { calculate, inputsFrom } from '../../../shared/runs/calculate.ts';
import { prepareBacktest } from '../../../shared/runs/live-backtest.ts';
import { backtestData, priced } from '../../support/backtests.ts';
import { LOOSE } from '../../support/frontier.ts';

const IDS = [...'ABCDEFGH'];
const universeOf = (shift) =>
  Object.fromEntries(
    IDS.map((id, i) => [
      id,
      { float_cap: 3 + ((i + shift) % 5), pb: 1 + ((3 * i + shift) % 7), roe: i / 10 },
    ]),
  );
const data = backtestData({
  securities: Object.fromEntries(
    IDS.map((id, i) => [
      id,
      priced(10, {
        '2024-04-02': 7 + i,
        '2024-07-10': 14 - i,
        '2024-11-20': 9 + (i % 3),
        '2024-12-10': 8 + i,
      }),
    ]),
  ),
  universes: {
    '2024-02-01': universeOf(0),
    '2024-05-01': universeOf(1),
    '2024-08-01': universeOf(2),
    '2024-11-01': universeOf(4),
  },
  // Some of them are in the index on each of these days, and some are not.
  dividends: IDS.flatMap((security_id) =>
    ['2024-07-10', '2024-09-03'].map((ex_date) => ({ ex_date, security_id, amount: 0.3 })),
  ),
  events: [{ ex_date: '2024-07-10', security_id: 'H', kind: 'split', new_shares: 2 }],
});

const share = (min, max) => fc.double({ min, max, noNaN: true });
const anyOf = (methodology, parameters) =>
  fc.record({
    methodology: fc.constant(methodology),
    parameters: fc.record({
      ...parameters,
      'schedule.month': fc.constantFrom(5, 5, 5, 2),
      'levels.base_value': fc.constantFrom(100, 100, 100, 1000),
    }),
  });
const fixed = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, fc.constant(value)]));
const definition = fc.oneof(
  anyOf('em-value-factor-select', {
    ...fixed({ 'selection.coverage_limit': 1 }),
    'selection.coverage': fc.constantFrom(0.3, 0.45),
    'capping.issuer_max': share(0.5, 1),
    'turnover.threshold': fc.constantFrom(0, 0.1),
  }),
  anyOf('frontier-100', { ...fixed(LOOSE), 'size.coverage': share(0.5, 1) }),
);

it('a live backtest equals the saved one to the last digit, whatever was run before it', () => {
  const run = prepareBacktest(inputsFrom(data));
  fc.assert(
    fc.property(definition, (each) => {
      const { history, parent, reviews } = calculate(
        { kind: 'backtest', name: 'Test', definition: each },
        data,
      ).result;
      const live = run(each);
      const lessMeasured = reviews.map(({ measures: { broken_bounds }, ...rest }) => ({
        ...rest,
        measures: { broken_bounds },
      }));
      expect([live.parent, live.reviews]).toEqual([parent, lessMeasured]);
      expect(live.history.levels.map(({ name }) => name)).toEqual([
        'date',
        'price_usd',
        'gross_usd',
        'net_usd',
      ]);
      for (const { name, values } of live.history.levels)
        expect(values).toEqual(history.levels.find((column) => column.name === name).values);
    }),
    { numRuns: 20 },
  );
});

it('calculates the parent once while only the rules change', () => {
  const run = prepareBacktest(inputsFrom(data));
  const [first, second] = [0.2, 0.3].map((max) =>
    run({ methodology: 'equal-weight', parameters: { 'own_bounds.bounds': [`security:A>=${max}`] } }),
  );
  expect(second.parent).toBe(first.parent);
  expect([first, second].map(({ reviews }) => reviews[0].weights[0][1])).toEqual([
    expect.closeTo(0.2, 9),
    expect.closeTo(0.3, 9),
  ]);
});
