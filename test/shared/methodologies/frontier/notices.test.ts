/** What a frontier review says about gaps in its data, suspensions and phases, and that it is silent otherwise. */
import { describe, expect, test } from 'vitest';
import { weightsAsCurrent } from '../../../../shared/methodologies/carried.ts';
import { runReview } from '../../../../shared/methodologies/run-review.ts';
import { close } from '../../../support/close.ts';
import { frontier, frontierUniverse } from '../../../support/frontier.ts';
import { messagesOf, own, traced } from '../../../support/reviews.ts';
import { recordsOf } from '../../../support/tables.ts';
import { resultsOf, rowsIn, traceOf, whyOf } from '../traces.ts';

const ALL = { 'size.coverage': 1, 'count.quarterly': 0 };
const sized = (more) => ({ float_cap: 1, ...more });
const inCountries = (sizes) =>
  Object.fromEntries(Object.entries(sizes).map(([country, float_cap]) => [country, { float_cap, country }]));

test('a review of complete data, with just as many securities as it needs, warns of nothing', () => {
  const set = { ...ALL, 'count.min': 2, 'count.max': 2, 'count.keep_when_short': 2 / 3 };
  const run = frontier({ A: 1, B: 1 }, { set });
  expect(run.warnings).toEqual([]);
  expect(rowsIn(run, 'count')).toEqual([[1, 'Meets the minimum', 2, 2]]);
  expect(rowsIn(frontier({ A: 1, B: 1 }, { set, current: { A: 1 } }), 'count')).toHaveLength(2);
});

describe('the screens', () => {
  test('name the securities that lack a figure which others have, and say what follows', () => {
    const run = frontier(
      { A: 2, B: sized({ atvr: null }), C: sized({ first_trade_date: null }) },
      { set: ALL },
    );
    expect(messagesOf(run).split('\n')).toEqual([
      expect.stringMatching(/missing for 1 security, which fail that screen: B\.$/),
      expect.stringMatching(/missing for 1 security, which pass that screen: C\.$/),
    ]);
    expect(rowsIn(run, 'screens').sort()).toEqual([
      ['Eligible', 2, 0.75],
      ['Fails the ATVR screen', 1, 0.25],
    ]);
  });

  test('need a date only if there are first trades to count from', () => {
    expect(() => frontier({ A: 1 }, { date: undefined })).toThrow(
      'the date of the review, and none is given',
    );
    const undated = frontier({ A: sized({ first_trade_date: null }) }, { date: undefined });
    expect(messagesOf(undated)).toBe('The data has no first_trade_date, so that screen is not applied.');
  });

  test('pass over what an earlier step has dropped', () => {
    const run = runReview(own(['exclusions', { securities: ['A'] }], ['investability']), {
      universe: frontierUniverse({ A: 1, B: 1 }),
      date: '2024-05-31',
    });
    expect(traced(run, 'screen')).toEqual(['Dropped by an earlier step', 'Eligible']);
  });

  test('may pass nothing at a quarterly review, which keeps its constituents, but not at a full one', () => {
    const illiquid = (more) => frontier({ A: sized({ atvr: 0 }) }, { current: { A: 1 }, ...more });
    expect(illiquid({ kind: 'quarterly' }).selected).toBe('A');
    expect(() => illiquid()).toThrow('No security passes the screens');
    expect(() => illiquid({ kind: 'quarterly', current: { GONE: 1 } })).toThrow();
  });
});

describe('the count', () => {
  const SIZES = { A: 40, B: 30, C: 20, D: 8, E: 2 };

  test('says why an eligible security is in no tier, and marks the last place on its chart', () => {
    const [first, quarterly] = [
      frontier(SIZES),
      frontier(SIZES, { kind: 'quarterly', current: { C: 1 }, set: { 'count.min': 85 } }),
    ];
    expect([first, quarterly].map((run) => run.of('reason').E)).toEqual([
      'Eligible, but too small',
      'Eligible, but not added at this kind of review',
    ]);
    expect([first, quarterly].map((run) => traceOf(run, 'count').charts[0].xMarkers)).toMatchObject([
      [{ value: 3 }],
      [],
    ]);
    expect(messagesOf(quarterly)).not.toContain('can be selected');
  });

  test('has no tier of priority in a first construction that is over', () => {
    expect(rowsIn(frontier(SIZES, { set: { 'count.max': 2 } }), 'count')).toEqual([
      [1, 'Meets the minimum', 3, 2],
    ]);
  });
});

describe('the country cap', () => {
  const countries = inCountries({ KW: 40, NG: 35, KE: 15, VN: 10 });
  const set = { ...ALL, 'country_cap.two_largest': 0.6 };
  // The two largest go from 75% to 60%, and the others from 25% to 40%.
  const FACTORS = { KW: 0.8, NG: 0.8, KE: 1.6, VN: 1.6 };
  const uncapped = Object.fromEntries(
    Object.keys(countries).map((id) => [
      id,
      { weight: 0.25, capping_factor: 1, target_weight: 0.25, index_factor: 1 },
    ]),
  );

  test('is calculated afresh at a full review and in a transition, and kept at a quarterly one', () => {
    const factorsAt = (more) => frontier(countries, { current: uncapped, set, ...more }).of('capping_factor');
    expect(factorsAt({})).toEqual(close(FACTORS));
    expect(factorsAt({ kind: 'quarterly', phase: 2, set: { ...set, 'phasing.schedule': 'four' } })).toEqual(
      close(FACTORS),
    );
    const quarterly = frontier(countries, { current: uncapped, set, kind: 'quarterly' });
    expect([quarterly.of('capping_factor'), quarterly.warnings]).toEqual([
      { KW: 1, NG: 1, KE: 1, VN: 1 },
      [],
    ]);
    expect(traceOf(quarterly, 'country_cap').charts[0].markers).toEqual([]);
  });

  test('is a bound that a later step can break', () => {
    const run = runReview(own(['country_cap', { two_largest: 0.6 }], ['weight', { by: 'size' }]), {
      universe: frontierUniverse(countries),
    });
    expect(run.breaches).toMatchObject([{ key: 'The two largest countries' }]);
    expect(messagesOf(run)).toMatch(/75\.0+%.*60\.0+%/);
    expect(traceOf(run, 's1').charts[0].markers).toMatchObject(close([{ value: 0.28 }]));
  });

  test("gives an addition the middle of its country's factors, and takes a factor of 0 for none", () => {
    const held = (capping_factor) => ({ weight: 0.2, capping_factor });
    const current = { A: held(2), B: held(0.5), C: held(3), D: held(0), E: held(0) };
    const run = frontier({ A: 1, B: 1, C: 1, D: 1, E: 1, NEW: 1 }, { kind: 'quarterly', set: ALL, current });
    expect(run.of('capping_factor')).toEqual({ A: 2, B: 0.5, C: 3, D: 2, E: 2, NEW: 2 });
  });

  test('infers factors from the weights that are left after a parent deletion', () => {
    // Of the half that is left, Kuwait has 60% on half of the float cap.
    const current = { KW: 0.3, NG: 0.2, GONE: 0.5 };
    const run = frontier(inCountries({ KW: 1, NG: 1 }), { kind: 'quarterly', set: ALL, current });
    expect(run.of('capping_factor')).toEqual(close({ KW: 1.2, NG: 0.8 }));
  });

  test('counts in the market value of a target', () => {
    // Kenya alone is held, at a factor of 2: a value of 30. The target is worth 100, and half of each is taken.
    const phased = {
      ...set,
      'phasing.schedule': 'own',
      'phasing.basis': 'value',
      'phasing.fractions': ['1/2', '1'],
    };
    const run = frontier(countries, { set: phased, current: { KE: { weight: 1, capping_factor: 2 } } });
    expect(run.of('weight')).toEqual(close({ KW: 16 / 65, NG: 14 / 65, KE: 27 / 65, VN: 8 / 65 }));
  });
});

describe('suspensions', () => {
  const halted = sized({ suspended: true });

  test('are named only where they cancel a change', () => {
    const run = frontier({ A: 1, HELD: halted, NEW: halted }, { set: ALL, current: { A: 0.5, HELD: 0.5 } });
    expect(messagesOf(run)).toBe('A suspension cancels the change of NEW.');
    expect(['A', 'HELD'].map((id) => whyOf(run, id, 'suspensions').verdict)).toEqual([
      'Not suspended.',
      'Suspended, but with no change to cancel.',
    ]);
    expect(frontier({ A: 1, HELD: halted }, { set: ALL, current: { A: 0.5, HELD: 0.5 } }).warnings).toEqual(
      [],
    );
  });

  test('cancel nothing in a first construction, and the step is skipped where there are none', () => {
    expect(frontier({ A: 1, B: halted }, { set: ALL }).selected).toBe('AB');
    expect(traceOf(frontier({ A: 1 }, { current: { A: 1 } }), 'suspensions').skipped).toBe(
      'No security is suspended.',
    );
  });

  describe('in the last phase of a transition', () => {
    const inTarget = (weight) => ({ weight, target_weight: 0.25, index_factor: 1 });
    const last = (securities, current) =>
      frontier(securities, { phase: 4, set: { ...ALL, 'phasing.schedule': 'four' }, current });

    test('cancel an addition, and let a change of weight go ahead', () => {
      const run = last(
        { A: 2, HELD: halted, NEW: halted },
        { A: inTarget(0.5), HELD: inTarget(0.5), NEW: inTarget(0) },
      );
      expect(run.of('weight')).toEqual(close({ A: 2 / 3, HELD: 1 / 3, NEW: 0 }));
      expect(run.of('reason').NEW).toBe('Suspended, so its addition is cancelled');
      expect(messagesOf(run)).toContain('A suspension cancels the change of NEW.');
      expect(resultsOf(run, 'A', 'phasing')).toEqual(['50.0000%', '66.6667%']);
    });

    test('are passed over by a methodology that has no such step', () => {
      const run = runReview(own(['weight'], ['phasing', { schedule: 'own', fractions: ['1'] }]), {
        universe: frontierUniverse({ A: 1, NEW: halted }),
        current: weightsAsCurrent(frontier({ A: 1 })),
      });
      expect(traced(run, 'phased_weight')).toEqual([0.5, 0.5]);
    });
  });
});

describe('a transition', () => {
  const set = { ...ALL, 'phasing.schedule': 'own', 'phasing.fractions': ['1/4', '1/2', '1'] };
  // OLD and OUT are not eligible, and OLD is held.
  const securities = { A: 1, NEW: 1, OLD: sized({ atvr: 0 }), OUT: sized({ atvr: 0 }) };
  const phase = (number, current = { A: 0.5, OLD: 0.5 }) =>
    frontier(securities, { set, phase: number, current });

  test('begins by itself at a review that has current weights, and names what is being phased out', () => {
    const run = phase(undefined);
    expect(run.of('weight')).toEqual({ A: 0.5, NEW: 0.125, OLD: 0.375, OUT: 0 });
    expect(Object.values(run.of('reason')).map((reason) => reason.includes('phased out'))).toEqual([
      false,
      false,
      true,
      false,
    ]);
    expect(whyOf(run, 'A', 'phasing').moves).toEqual([]);
  });

  test('does not begin in a first construction, or at phase 0', () => {
    for (const run of [frontier(securities, { set }), phase(0)])
      expect(traceOf(run, 'phasing').skipped).toBe('No transition is under way.');
  });

  test('hands on its target and its factors until the last phase', () => {
    const first = weightsAsCurrent(phase(1));
    expect(
      recordsOf(first)
        .map(({ security_id }) => security_id)
        .sort(),
    ).toEqual(['A', 'NEW', 'OLD']);
    expect(first.map(({ name }) => name).sort()).toEqual([
      'capping_factor',
      'country',
      'index_factor',
      'name',
      'security_id',
      'target_weight',
      'weight',
    ]);
    expect(weightsAsCurrent(phase(3, first)).map(({ name }) => name)).not.toContain('index_factor');
    expect(phase(2, first).warnings).toEqual([]);
    expect(() => phase(4, first)).toThrow('There is no phase 4: the schedule has 3 phases.');
  });

  test('of seven phases takes a quarterly review as such before its second phase', () => {
    const quarterly = (number) =>
      frontier(securities, {
        kind: 'quarterly',
        phase: number,
        set: { ...ALL, 'phasing.schedule': 'seven' },
        current: { A: { weight: 1, capping_factor: 1 } },
      });
    expect([0, 1].map(quarterly)).toMatchObject(Array(2).fill({ kind: 'quarterly', warnings: [] }));
  });

  test.each([
    [{ kind: 'quarterly' }, 'A quarterly review needs the current weights.'],
    [{ phase: 1, set }, 'A phased review needs the current weights.'],
    [{ kind: 'phase', phase: 1, set, current: { A: 1 } }, 'needs its number, from 2 on'],
    [{ kind: 'quarterly', phase: 2, current: { A: 1 } }, 'Phase 2 was asked for, but no transition is set'],
  ])('is refused with %j', (inputs, message) => {
    expect(() => frontier(securities, inputs)).toThrow(message);
  });
});
