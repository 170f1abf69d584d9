/** What the frontier review records on its way, for small universes that are worked by hand. */
import { describe, expect, test } from 'vitest';
import { close } from '../../../support/close.ts';
import { frontier } from '../../../support/frontier.ts';
import { traced } from '../../../support/reviews.ts';
import { bindingsOf, movesOf, resultsOf, rowsIn, traceOf, whyOf } from '../traces.ts';

describe('the size minimum and the count', () => {
  // C brings the coverage to 90%, so the minimum is 20.
  const SIZES = { A: 40, B: 30, C: 20, D: 8, E: 2 };

  test('record each size as a multiple of the minimum', () => {
    const run = frontier(SIZES);
    expect(traced(run, 'size_multiple')).toEqual([2, 1.5, 1, 0.4, 0.1]);
    expect(traced(run, 'meets_minimum')).toEqual([true, true, true, false, false]);
    expect(traceOf(run, 'size').detail).toEqual(close({ minimum: 20, setBy: 'C', covered: 0.9 }));
    expect(resultsOf(run, 'D', 'size')[1]).toBe('0.400');
  });

  test('count the securities in each tier, and those that got a place', () => {
    const run = frontier(SIZES, { set: { 'count.min': 4 } });
    expect(rowsIn(run, 'count')).toEqual([
      [1, 'Meets the minimum', 3, 3],
      [2, 'Below the minimum', 2, 1],
    ]);
    expect(traced(run, 'pick_order')).toEqual([1, 2, 3, 4, 5]);
    expect(resultsOf(run, 'E', 'count')).toEqual(['3 against 4 to 115', '5 for 4 places']);
    expect(run.of('reason').E).toBe('Tier 2: below the minimum, but all 4 places were taken');
    expect(resultsOf(frontier(SIZES), 'E', 'count')).toEqual(['3 against 1 to 115']);
  });

  test('count nothing at a quarterly review', () => {
    const run = frontier(SIZES, { kind: 'quarterly', current: { C: 1 } });
    expect([run.selected, resultsOf(run, 'A', 'count')]).toEqual(['AC', []]);
    expect(traceOf(run, 'count').detail).toEqual({ counted: null, places: null });
  });

  test.each([
    [{ 'count.min': 5, 'count.max': 4 }, 'must not be more than the most'],
    [{ 'count.keep_when_short': 0.7 }, 'must not need a larger size'],
  ])('refuse %o', (set, message) => expect(() => frontier(SIZES, { set })).toThrow(message));
});

describe('the country cap', () => {
  const securities = {
    A: { float_cap: 30, country: 'KW' },
    B: { float_cap: 10, country: 'KW' },
    C: { float_cap: 35, country: 'NG' },
    D: { float_cap: 15, country: 'KE' },
    E: { float_cap: 10, country: 'VN' },
    F: { float_cap: 25, country: 'VN', atvr: 0.01 },
  };
  const capped = (cap) =>
    frontier(securities, { set: { 'size.coverage': 1, 'country_cap.two_largest': cap } });

  test('records the factor of each country', () => {
    // The two largest go from 75% to 60%, and the others from 25% to 40%.
    const run = capped(0.6);
    expect(rowsIn(run, 'country_cap')).toEqual(
      close([
        ['Kuwait', 2, 0.4, 0.8, 0.32],
        ['Nigeria', 1, 0.35, 0.8, 0.28],
        ['Kenya', 1, 0.15, 1.6, 0.24],
        ['Vietnam', 1, 0.1, 1.6, 0.16],
      ]),
    );
    expect(whyOf(run, 'A', 'country_cap')).toMatchObject({
      verdict: 'Kuwait and Nigeria have 75.00%, against 60%. Other countries may have 28.00%.',
      moves: close([{ change: 0.3 - 0.24 }, { change: 0.24 - 0.3 }]),
    });
    expect(movesOf(run, 'F')).toEqual(close([-0.2]));
    expect(bindingsOf(run, 'country_cap')).toEqual(['The two largest countries: At 60.00%']);
  });

  test('does not bind where the two largest are just at it', () => {
    const run = capped(0.75);
    expect(traced(run, 'capping_factor')).toEqual([1, 1, 1, 1, 1, null]);
    expect(bindingsOf(run, 'country_cap')).toEqual([]);
  });
});

describe('a schedule of phases', () => {
  const phased = (set, phase = 1) =>
    frontier(
      { A: 60, B: 40 },
      { phase, current: { A: 1 }, set: { 'size.coverage': 1, 'phasing.schedule': 'own', ...set } },
    );

  test.each(['1/4', '25%', '0.25'])('takes %s of the difference in weight', (fraction) => {
    const run = phased({ 'phasing.fractions': [fraction, '1'] });
    expect(run.of('weight')).toEqual(close({ A: 0.9, B: 0.1 }));
    expect(resultsOf(run, 'A', 'phasing')).toEqual(['90.0000%']);
    expect(whyOf(run, 'A', 'phasing').moves).toMatchObject(close([{ change: 0.3 }]));
  });

  test('in market values holds all of A and a quarter of B', () => {
    const run = phased({ 'phasing.fractions': ['1/4', '1'], 'phasing.basis': 'value' });
    expect(run.of('index_factor')).toEqual(close({ A: 1, B: 0.25 }));
    expect(resultsOf(run, 'B', 'phasing')).toEqual(['14.2857%']);
  });

  test.each(['0', '3/2', '1/2/3'])('refuses a fraction of %s', (fraction) => {
    expect(() => phased({ 'phasing.fractions': [fraction, '1'] })).toThrow(fraction);
  });
});
