import { expect, it } from 'vitest';
import { priceSummary } from '../../../shared/market/prices.ts';
import { joinInputs, rejoin } from '../../../shared/runs/joining/join-inputs.ts';
import { CALCULATORS } from '../../../shared/runs/kinds.ts';
import { table, valuesOf } from '../../support/tables.ts';

const input = (role, records, asOf = null) => ({ record: { role, asOf, name: role }, table: table(records) });

function pricesOf(...ids) {
  const prices = ids.map((id) => ({ id, days: Int32Array.of(19_786), price: Float64Array.of(10) }));
  return { record: { role: 'prices', asOf: null }, table: priceSummary(prices), prices };
}

const idsIn = (inputs) => inputs.map((each) => valuesOf(each.table, 'security_id'));

it("a backtest's universes and fundamentals follow a company through a change of ticker", () => {
  const company = (security_id) => ({ security_id, name: 'Alpha Payments', country: 'US', float_cap: 1 });
  const inputs = [
    input('universe', [company('OLD')], '2024-01-31'),
    input('universe', [company('FRESH')], '2024-02-29'),
    input('fundamentals', [{ security_id: 'OLD US Equity', pe: 9 }], '2024-01-15'),
    input('securities', [{ security_id: 'FRESH', currency: 'USD', shares: 1 }]),
    pricesOf('FRESH.OQ'),
  ];
  const joined = joinInputs(CALCULATORS.backtest.roles, inputs);
  expect(idsIn(joined)).toEqual(Array(5).fill(['FRESH']));
  expect(joined[4].prices[0].id).toBe('FRESH');
});

it("a review's market data takes the universe's identifiers, in the other side of an event too", () => {
  const listed = (security_id) => ({ security_id, currency: 'KRW', shares: 1 });
  const inputs = [
    input(
      'universe',
      ['990', '770'].map((security_id) => ({ security_id, country: 'KR', float_cap: 1 })),
    ),
    input('securities', [listed('000990.KS'), listed('000770.KS')]),
    pricesOf('000770 KS Equity', '000990 KS Equity'),
    input('events', [
      { ex_date: '2024-03-05', security_id: '000990.KS', kind: 'spin_off', other_id: '000770.KS' },
    ]),
  ];
  const joined = joinInputs(CALCULATORS.review.roles, inputs);
  expect(idsIn(joined)).toEqual([['990', '770'], ['990', '770'], ['770', '990'], ['990']]);
  expect(valuesOf(joined[3].table, 'other_id')).toEqual(['770']);
});

it('a record repeats its pairs, and a run without one keeps its equal identifiers', () => {
  const inputs = [
    input('universe', [{ security_id: 'HAX', name: 'Himal Aerospace', country: 'IN', float_cap: 1 }]),
    input('fundamentals', [{ security_id: 'HAX', name: 'Hallmax Co', country: 'US', pe: 9 }]),
  ];
  const { roles } = CALCULATORS.review;
  const joined = joinInputs(roles, inputs);
  expect(idsIn(joined)).toEqual([['HAX'], ['HAX (unmatched)']]);
  const stored = JSON.parse(JSON.stringify(joined[0].matching));
  expect(rejoin(roles, inputs, stored).map((each) => each.table)).toEqual(joined.map((each) => each.table));
  expect(rejoin(roles, inputs, undefined).map((each) => each.table)).toEqual(
    inputs.map((each) => each.table),
  );
});
