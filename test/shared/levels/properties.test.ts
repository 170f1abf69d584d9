import fc from 'fast-check';
import { expect, test } from 'vitest';
import { priceTable } from '../../../shared/market/prices.ts';
import { generateCurrencies } from '../../../src-main/demo/currencies.ts';
import { emergingPlan } from '../../../src-main/demo/universes.ts';
import { generateWorld } from '../../../src-main/demo/world.ts';
import { close } from '../../support/close.ts';
import { factsOf, runOn, sheetOf } from '../../support/markets.ts';
import { total, valuesOf } from '../../support/tables.ts';

/** Long enough, and with enough securities, for every kind of event to come up. */
const markets = fc.sample(fc.nat(1e6), 3).map((seed) => {
  const currencies = generateCurrencies(seed, ['2020-01-06', '2024-12-31']);
  const { securities, prices, dividends, events } = generateWorld(emergingPlan(seed, 0.07), currencies);
  const tables = { securities, prices: priceTable(prices()), fx: currencies.fx, dividends, events };
  return { tables, run: runOn('levels', tables) };
});
const always = (check) => markets.forEach(check);

test('the chain, the contributions and the divisor agree', () => {
  always(({ run }) => {
    expect(new Set(valuesOf(run.events, 'kind')).size).toBe(17);
    expect(valuesOf(run.levels, 'divisor_level')).toEqual(close(valuesOf(run.levels, 'price_usd'), 9));
    for (const variant of ['price_usd', 'net_local']) {
      const report = run.ask({ type: 'contributions', variant });
      for (const id of ['securities', 'countries', 'sectors', 'currencies']) {
        expect(100 + 100 * total(sheetOf(report, id).map(({ contribution }) => contribution))).toBeCloseTo(
          valuesOf(run.levels, variant).at(-1),
          9,
        );
      }
    }
    for (const date of valuesOf(run.events, 'date').slice(0, 24)) {
      const report = run.ask({ type: 'day', date });
      expect(total(sheetOf(report, 'divisor').map(({ points }) => points))).toBeCloseTo(
        factsOf(report)['Price, USD, chained'],
        9,
      );
    }
  });
});

test('gross is never below net', () => {
  always(({ run: { levels } }) => {
    expect(
      valuesOf(levels, 'net_usd').filter((net, t) => net > valuesOf(levels, 'gross_usd')[t] + 1e-9),
    ).toEqual([]);
    expect(valuesOf(levels, 'net_usd').at(-1)).toBeLessThan(valuesOf(levels, 'gross_usd').at(-1));
  });
});

test('with no dividends, price, gross and net are one', () => {
  always(({ tables: { securities, prices, fx, events } }) => {
    const untaxed = events.map((each) =>
      each.name === 'kind'
        ? {
            ...each,
            values: each.values.map((kind) => (kind === 'special_dividend' ? 'capital_repayment' : kind)),
          }
        : each,
    );
    const { levels } = runOn('levels', {
      securities,
      prices,
      fx,
      events: untaxed.filter(({ name }) => name !== 'par_value'),
    });
    for (const name of ['gross', 'net'])
      expect(valuesOf(levels, `${name}_usd`)).toEqual(valuesOf(levels, 'price_usd'));
  });
});
