/** How a review's inputs are joined, overtyped and bounded before any step runs. */
import { describe, expect, test } from 'vitest';
import { column } from '../../../shared/core/table.ts';
import { alignCurrent } from '../../../shared/review/current.ts';
import { finalBreaches } from '../../../shared/review/outcome.ts';
import { overtype } from '../../../shared/review/overtype.ts';
import { boundEntry, parseBound, startingBounds, withOwnBounds } from '../../../shared/review/own-bounds.ts';
import {
  areOldFundamentals,
  joinFundamentals,
  toUniverse,
  withLiquidity,
  withSuspensions,
} from '../../../shared/review/universe.ts';
import { close } from '../../support/close.ts';
import { universe, weights } from '../../support/reviews.ts';
import { table, valuesOf } from '../../support/tables.ts';

const PARENT = [
  ...universe([
    { float_cap: 5, pb: 1, atvr: 0.3 },
    { float_cap: 3, pb: 2 },
    { float_cap: 2, country: 'IN' },
  ]),
  column('suspended', 'Suspended', 'boolean', [true, false, null]),
  column('first_trade_date', 'First trade', 'date', [null, null, null]),
];

describe('fundamentals', () => {
  test.each([
    ['in the same order', ['A', 'B', 'C'], [1, 7, 8], [0.1, 0.2, 0.3], 1],
    ['in another order', ['A', 'C', 'B'], [1, 8, 7], [0.1, 0.3, 0.2], 1],
    ['with a row missing', ['C', 'B'], [1, 7, null], [null, 0.2, 0.1], 2],
  ])('%s are joined by identifier, and never change a size', (_, ids, pb, roe, warnings) => {
    const rows = ids.map((security_id, i) => ({
      security_id,
      pb: [null, 7, 8][i],
      roe: (i + 1) / 10,
      float_cap: 99,
    }));
    const joined = joinFundamentals(PARENT, table(rows));
    expect(['pb', 'roe', 'float_cap'].map((name) => valuesOf(joined.table, name))).toEqual([
      pb,
      roe,
      [5, 3, 2],
    ]);
    expect(joined.warnings).toHaveLength(warnings);
    expect(joined.warnings[0]).toContain('replace 1 value');
  });

  test("that are the analyst's own columns replace values in silence", () => {
    const rows = ['A', 'B', 'C'].map((security_id) => ({ security_id, merit: 2 }));
    expect(joinFundamentals(universe([{ merit: 1 }, {}, {}]), table(rows)).warnings).toEqual([]);
  });

  test('are old from a year and a day', () => {
    expect(['2023-05-31', '2023-05-30'].map((date) => areOldFundamentals(date, '2024-05-31'))).toEqual([
      false,
      true,
    ]);
  });
});

test("calculated liquidity and suspensions add to the universe's own", () => {
  const liquidity = table([
    { security_id: 'B', atvr: 0.2 },
    { security_id: 'A', atvr: 0.9 },
  ]);
  expect(valuesOf(withLiquidity(PARENT, liquidity), 'atvr')).toEqual([0.3, 0.2, null]);
  expect(valuesOf(withSuspensions(PARENT, ['C']), 'suspended')).toEqual([true, false, true]);
});

test.each([
  [[{ security_id: 'A' }, { security_id: 'A' }], 'lists a security twice'],
  [[{ float_cap: 0 }, {}], 'Security A has no positive float cap'],
])('the universe %j is refused', (rows, message) =>
  expect(() => toUniverse(universe(rows))).toThrow(message),
);

describe('current weights', () => {
  const aligned = (byId) => alignCurrent(toUniverse(PARENT), weights(byId));

  test('are put in the order of the universe, with those that have left it apart', () => {
    const { weights: byRow, departed } = aligned({ Y: 0.1, C: 0.5, W: 0, X: 0.1, A: 0.3 });
    expect([[...byRow], departed.map(({ id }) => id)]).toEqual([
      [0.3, 0, 0.5],
      ['X', 'Y'],
    ]);
  });

  test('may miss 1 by two points, are named below that, and are refused above it', () => {
    expect([1.02, 0.98, 0.97].map((A) => aligned({ A }).warnings.length)).toEqual([0, 0, 1]);
    for (const A of [1.03, 0]) expect(() => aligned({ A })).toThrow('must be fractions');
  });
});

describe('an overtyped', () => {
  const typed = (name, value, security_id = 'B') =>
    valuesOf(overtype(PARENT, [{ security_id, column: name, value }]).table, name)[1];

  test.each([
    ['pb', '-1.5', -1.5],
    ['pb', '0', 0],
    ['pb', ' ', null],
    ['atvr', '15%', 0.15],
    ['atvr', '0', 0],
    ['suspended', 'Yes', true],
    ['suspended', 'TRUE', true],
    ['suspended', 'no', false],
    ['suspended', 'false', false],
    ['first_trade_date', '2024-02-29', '2024-02-29'],
    ['country', 'za', 'ZA'],
    ['sector', 'UTILITIES', 'Utilities'],
  ])('%s of "%s" is %j', (name, value, expected) => expect(typed(name, value)).toBe(expected));

  test.each([
    ['float_cap', '0'],
    ['float_cap', ''],
    ['atvr', '-1'],
    ['pb', '1e200'],
    ['pb', '1e-200'],
    ['pb', 'cheap'],
    ['first_trade_date', '2023-02-29'],
    ['country', 'Q1'],
    ['sector', 'Boats'],
    ['security_id', 'Z'],
    ['pb', '1', 'Z'],
  ])('%s of "%s" is refused', (...edit) => expect(() => typed(...edit)).toThrow('cannot be overtyped'));
});

describe("a bound of the analyst's own", () => {
  const brazil = { dimension: 'country', key: 'BR', members: [0, 1], parentWeight: 0.8, min: 0.7, max: 0.9 };
  const bounded = (entry, rows = [0, 1, 2]) => withOwnBounds([brazil], toUniverse(PARENT), rows, [entry]);

  test('is written as it is read, and lies above 0 and up to 100%', () => {
    for (const entry of ['country:BR<=100%', 'issuer:A>=2.5%'])
      expect(boundEntry(parseBound(entry))).toBe(entry);
    expect(['country:BR<=0', 'country:BR<=101%', 'city:Rio<=5%'].map(parseBound)).toEqual([null, null, null]);
  });

  test.each([
    ['country:BR<=80%', 0.7, 0.8],
    ['country:BR<=60%', 0.6, 0.6],
    ['country:BR>=80%', 0.8, 0.9],
    ['country:BR>=95%', 0.95, 0.95],
  ])('%s replaces its side, and pushes the other out of its way', (entry, min, max) => {
    expect(bounded(entry).groups).toEqual([{ ...brazil, min, max }]);
  });

  test('makes a new group where there was none, unless nothing of it is selected', () => {
    expect(bounded('country:IN>=30%', [0, 2]).groups[1]).toEqual(
      close({ dimension: 'country', key: 'IN', members: [1], parentWeight: 0.2, min: 0.3, max: 1 }),
    );
    expect(
      ['country:IN>=30%', 'country:IN<=30%'].map((entry) => bounded(entry, [0, 1]).warnings.length),
    ).toEqual([1, 0]);
    expect(() => bounded('country:ZA<=5%')).toThrow('which is not in the universe');
  });

  test('is spared when minimums are lowered to what their issuers can hold', () => {
    const groups = [brazil, { dimension: 'issuer', key: 'A', members: [0, 1], min: 0, max: 0.5 }];
    const minimumWith = (...entries) => startingBounds(groups, entries)[0].min;
    expect(minimumWith('country:IN>=5%', 'country:BR>=70%')).toBe(0.7);
    expect(minimumWith('country:IN>=5%', 'country:BR<=90%', 'issuer:BR>=5%')).toBe(0.5);
  });
});

test('a saved review with no list of broken bounds has those of the last step that ran', () => {
  const step = (skipped, ...warnings) => ({ skipped, warnings });
  const steps = [
    step(null, { breaches: ['early'] }),
    step(null, {}, { breaches: ['late'] }),
    step('Not applied'),
  ];
  expect([finalBreaches({ steps }), finalBreaches({ steps, breaches: [] })]).toEqual([['late'], []]);
});
