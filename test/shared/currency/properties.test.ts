import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toIso } from '../../../shared/core/calendar/day.ts';
import { inspect } from '../../../shared/currency/inspect.ts';
import { generateCurrencies } from '../../../src-main/demo/currencies.ts';
import { basket, currencyRun } from '../../support/currencies.ts';
import { recordsOf, total } from '../../support/tables.ts';

const worlds = fc
  .record({
    seed: fc.nat(1e6),
    year: fc.integer({ min: 1999, max: 2030 }),
    home: fc.constantFrom('USD', 'EUR', 'JPY'),
    foreign: fc.constantFrom('BRL', 'KRW', 'GBP', 'TRY'),
  })
  .map(({ seed, year, home, foreign }) => {
    const { fx, rates } = generateCurrencies(seed, [`${year}-01-04`, `${year}-04-30`]);
    const run = (kind, weights, set = {}) =>
      currencyRun(kind, fx, {
        weights: basket(`${year}-01-01`, weights),
        rates: recordsOf(rates),
        'index.home': home,
        'index.from': '',
        'index.to': '',
        ...set,
      });
    const quotes = recordsOf(fx);
    const perUsd = (currency, day, name) =>
      currency === 'USD'
        ? 1
        : quotes.find((row) => row.currency === currency && row.date === toIso(day))?.[name];
    const rateOn = (day) =>
      recordsOf(rates).findLast((row) => row.currency === home && row.date <= toIso(day)).rate;
    return {
      run,
      home,
      foreign,
      rateOn,
      homePerForeign: (day, name) => (perUsd(home, day, name) ?? NaN) / (perUsd(foreign, day, name) ?? NaN),
    };
  });
const always = (check) => fc.assert(fc.property(worlds, check), { numRuns: 15 });

test("on a month's last weekday the mark is the spot", () => {
  always(({ run, foreign }) => {
    const index = run('hedge', { [foreign]: 1 });
    for (const { endDay } of index.months) {
      const { curve } = inspect(index, foreign, endDay);
      expect(curve.oddDays).toMatchObject({ days: 0, rate: curve.tenors[0].rate });
    }
  });
});

test('a basket of the home currency alone hedges to a flat line', () => {
  always(({ run, home }) => void expect(new Set(run('hedge', { [home]: 1 }).levels)).toEqual(new Set([100])));
});

test("over a month one currency's index returns (S at the end / F)(1 + rate × D / 360), home per foreign", () => {
  always(({ run, foreign, rateOn, homePerForeign }) => {
    const index = run('currency-index', { [foreign]: 1 });
    const checked = index.months.filter(({ rollDay, endDay }) => {
      const expected =
        (homePerForeign(endDay, 'spot') / homePerForeign(rollDay, 'forward_1m')) *
        (1 + (rateOn(rollDay) * (endDay - rollDay)) / 360);
      if (Number.isNaN(expected)) return false;
      expect(index.on(toIso(endDay)) / index.on(toIso(rollDay))).toBeCloseTo(expected, 13);
      return true;
    });
    expect(checked.length).toBeGreaterThan(0);
  });
});

test('spot moves, carry and cash add up to the level, and the inspector finds the level that was stored', () => {
  always(({ run, home, foreign }) => {
    const weights = { [foreign]: 0.5, ZAR: 0.3, [home]: 0.2 };
    for (const fresh of [run('hedge', weights, { 'hedge.cash': 0.1 }), run('currency-index', weights)]) {
      const index = JSON.parse(JSON.stringify(fresh));
      index.days.slice(1).forEach((day, before) => {
        const i = before + 1;
        const points = Object.values(index.points).flatMap(({ spotMove, carry }) => [spotMove[i], carry[i]]);
        expect(100 + total(points) + index.cashPoints[i]).toBeCloseTo(index.levels[i], 10);
        if (i % 7 === 0) expect(inspect(index, foreign, day).level).toBe(index.levels[i]);
      });
    }
  });
});
