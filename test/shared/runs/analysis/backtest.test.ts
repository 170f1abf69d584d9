import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allLevelsOf, backtestFacts } from '../../../../shared/runs/backtest-report.ts';
import { backtest, priced } from '../../../support/backtests.ts';
import { close } from '../../../support/close.ts';
import { factsOf, sheetOf } from '../../../support/markets.ts';
import { recordsOf, refusal, total } from '../../../support/tables.ts';

const PARENT = { id: 'parent', type: 'parent' };

/** The two best by merit, weighted equally. */
const BEST_TWO = {
  name: 'Best two',
  steps: [
    PARENT,
    { id: 'top', type: 'select', parameters: { by: 'merit', count: 2 } },
    { id: 'equal', type: 'weight', parameters: { by: 'equal' } },
  ],
};

const listed = (float_cap, sector, merit, pe) => ({ float_cap, sector, merit, pe });
const byKey = (rows, key, name) => Object.fromEntries(rows.map((row) => [row[key], row[name]]));
const AT_EFFECTIVE = { 'schedule.fixed_at': 'effective' };

describe('a parent of 60% A, 20% B and 20% C, in which only A moves before November, by 10%', () => {
  const story = {
    methodology: BEST_TWO,
    securities: {
      A: { name: 'Ay', shares: 60, prices: priced(10, { '2024-07-01': 11 }) },
      B: { shares: 20, prices: priced(10) },
      C: { shares: 20, prices: priced(10) },
    },
    universes: {
      '2024-05-17': {
        A: listed(600, 'Energy', 3, 10),
        B: listed(200, 'Utilities', 2, 20),
        C: listed(200, 'Utilities', 1, 40),
      },
      '2024-11-15': {
        A: listed(660, 'Energy', 1, 11),
        B: listed(200, 'Utilities', 2, 20),
        C: listed(200, 'Utilities', 3, 40),
      },
    },
  };
  const run = backtest({ ...story, set: AT_EFFECTIVE });

  test('the index lags by 1%, all of it from allocation', () => {
    const answer = run.ask({ type: 'attribution', by: ['sector', 'merit'], to: '2024-10-31' });
    expect(factsOf(answer)).toMatchObject(
      close({ 'Index return': 0.05, 'Parent return': 0.06, 'Active return': -0.01 }),
    );
    // Energy is 10% underweight and beats the parent by 4%. Utilities are 10% overweight and trail it by 6%.
    expect(byKey(sheetOf(answer, 'attribution.sector'), 'group', 'allocation')).toEqual(
      close({ Energy: -0.004, Utilities: -0.006, Total: -0.01 }),
    );
    expect(byKey(sheetOf(answer, 'attribution.securities'), 'security_id', 'total')).toEqual(
      close({ A: -0.004, B: -0.018, C: 0.012 }),
    );
    expect(sheetOf(answer, 'attribution.securities')).toContainEqual(
      expect.objectContaining({ security_id: 'A', name: 'Ay' }),
    );
    expect(byKey(sheetOf(answer, 'attribution.merit'), 'group', 'total')).toEqual(
      close({ 2: -0.004, 4: -0.018, '5 (lowest)': 0.012, Total: -0.01 }),
    );
  });

  test('selection earned 1.5%, and equal weights lost 2.5%', () => {
    // By float cap the selection is 75% A, and returns 7.5%.
    const rows = sheetOf(run.ask({ type: 'by_step' }), 'by_step');
    expect(byKey(rows, 'step', 'active_return_change')).toEqual(
      close({ parent: 0, top: 0.015, equal: -0.025 }),
    );
  });

  test('characteristics on any day have the drifted weights, and the ratios that were known then', () => {
    const answer = run.ask({ type: 'characteristics', date: '2024-08-03' });
    expect(factsOf(answer)).toEqual({ 'Weights at the close of': '2024-08-02', 'Ratios of': '2024-05-17' });
    expect(sheetOf(answer, 'characteristics')[0]).toMatchObject(
      close({
        measure: 'pe',
        index: 105 / (55 / 10 + 50 / 20),
        parent: 106 / (66 / 10 + 20 / 20 + 20 / 40),
        index_coverage: 1,
      }),
    );
  });

  test('a cost is charged on what the second review sells and buys', () => {
    const charged = { result: run, definition: { parameters: { 'costs.basis_points': 100 } } };
    const levels = byKey(recordsOf(allLevelsOf(charged)), 'date', 'price_usd_after_costs');
    // It sells A, which is 55 of 105, and buys as much.
    expect([levels['2024-11-28'], levels['2024-11-29'], levels['2025-01-31']]).toEqual(
      close([105, 103.9, 103.9]),
    );
    expect(Object.fromEntries(backtestFacts(charged))).toMatchObject(
      close({ Return: 0.05, 'Return after costs': 0.039 }),
    );
  });

  test('it leads with its net return only where it has dividends', () => {
    const variantOf = (result) =>
      Object.fromEntries(backtestFacts({ result, definition: { parameters: {} } })).Variant;
    const dividends = [{ ex_date: '2024-08-01', security_id: 'A', amount: 1 }];
    expect([variantOf(run), variantOf(backtest({ ...story, dividends }))]).toEqual([
      'Price, USD',
      'Net, USD',
    ]);
  });

  test('an unknown column, or a period outside it, is refused', async () => {
    const messageOf = async (question) => (await refusal(() => run.ask(question))).message;
    expect(await messageOf({ type: 'attribution', by: ['colour'] })).toMatch(/no column "colour".*merit/);
    expect(await messageOf({ type: 'by_step', from: '2026-01-01' })).toContain(
      'runs from 2024-05-31 to 2025-01-31',
    );
    expect(await messageOf({ type: 'characteristics', date: '2024-01-05' })).toContain(
      'no holdings on 2024-01-05',
    );
  });
});

test('a move of an exchange rate alone is all currency effect', () => {
  const run = backtest({
    methodology: BEST_TWO,
    securities: {
      A: { currency: 'EUR', prices: priced(10) },
      B: priced(10),
      C: { shares: 200, prices: priced(10) },
    },
    fx: { EUR: priced(1, { '2024-07-01': 0.8 }) },
    universes: {
      '2024-05-17': { A: listed(1, 'Energy', 3), B: listed(1, 'Energy', 2), C: listed(2, 'Energy', 1) },
    },
    set: { 'schedule.to': '2024-10-31' },
  });
  // The euro gains 25%, and the index holds 25% more of it.
  expect(
    sheetOf(run.ask({ type: 'attribution', currencyApart: true }), 'attribution.sector').at(-1),
  ).toMatchObject(close({ allocation: 0, selection: 0, interaction: 0, currency: 0.0625, total: 0.0625 }));
});

test('effects and steps sum to the active return, with dividends, events and currencies in play', () => {
  const dates = ['2024-06-12', '2024-08-20', '2024-11-21', '2024-12-10'];
  const path = (low, high) => fc.array(fc.integer({ min: low, max: high }), { minLength: 5, maxLength: 5 });
  const moving = ([first, ...later], scale = 1) =>
    priced(first * scale, Object.fromEntries(later.map((value, i) => [dates[i], value * scale])));
  const events = [
    { ex_date: dates[0], security_id: 'A', kind: 'split', old_shares: 1, new_shares: 2 },
    { ex_date: dates[1], security_id: 'B', kind: 'rights', old_shares: 4, new_shares: 1, price: 20 },
    { ex_date: dates[1], security_id: 'C', kind: 'spin_off', old_shares: 5, new_shares: 1, other_id: 'S' },
    { ex_date: dates[3], security_id: 'D', kind: 'merger', old_shares: 1, new_shares: 1, other_id: 'A' },
  ];
  const merits = fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 });
  const universeOf = (merit, sectors) =>
    Object.fromEntries(['A', 'B', 'C', 'D'].map((id, i) => [id, listed(10 + i, sectors[i], merit[i])]));
  const story = fc.record({
    prices: fc.array(path(50, 150), { minLength: 4, maxLength: 4 }),
    euro: path(70, 130),
    may: merits,
    november: merits,
    events: fc.subarray(events),
    payers: fc.subarray(['A', 'B', 'C', 'D'], { minLength: 1 }),
    variant: fc.constantFrom('price_usd', 'gross_usd', 'net_usd'),
    parent: fc.constantFrom('market', 'universes'),
    period: fc.constantFrom(['2024-05-31', '2025-01-31'], ['2024-08-19', '2024-12-10']),
  });
  fc.assert(
    fc.property(
      story,
      ({ prices, euro, may, november, payers, variant, parent, period: [from, to], ...chosen }) => {
        const run = backtest({
          methodology: BEST_TWO,
          securities: {
            A: moving(prices[0]),
            B: { currency: 'EUR', country: 'DE', prices: moving(prices[1]) },
            C: { currency: 'EUR', country: 'FR', prices: moving(prices[2]) },
            D: { country: 'US', prices: moving(prices[3]) },
            S: { currency: 'EUR', shares: 0, prices: priced(null, { [dates[1]]: 30, [dates[2]]: 35 }) },
          },
          fx: { EUR: moving(euro, 0.01) },
          events: chosen.events,
          dividends: payers.map((security_id) => ({ ex_date: '2024-09-10', security_id, amount: 2 })),
          universes: {
            '2024-05-17': universeOf(may, ['Energy', 'Energy', 'Utilities', 'Materials']),
            '2024-11-15': universeOf(november, ['Energy', 'Utilities', 'Utilities', 'Materials']),
          },
          set: { 'schedule.parent': parent },
        });
        const growth = (name) => run.on(to)[name] / run.on(from)[name];
        const active = growth(variant) - growth(`parent_${variant}`);
        const answer = run.ask({
          type: 'attribution',
          variant,
          from,
          to,
          by: ['sector', 'country'],
          currencyApart: true,
        });
        for (const id of ['attribution.sector', 'attribution.country']) {
          const groups = sheetOf(answer, id).slice(0, -1);
          const effects = groups.flatMap(({ allocation, selection, interaction, currency }) => [
            allocation,
            selection,
            interaction,
            currency,
          ]);
          expect(total(effects)).toBeCloseTo(active, 11);
        }
        expect(total(sheetOf(answer, 'attribution.securities').map((row) => row.total))).toBeCloseTo(
          active,
          11,
        );
        const steps = sheetOf(run.ask({ type: 'by_step', variant, from, to }), 'by_step');
        expect(total(steps.map((row) => row.active_return_change))).toBeCloseTo(active, 11);
      },
    ),
    { numRuns: 20 },
  );
});
