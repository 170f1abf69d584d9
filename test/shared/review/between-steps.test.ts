/** What one step of a review hands to the next, and what a scenario adds to them. */
import { describe, expect, test } from 'vitest';
import { settleMethodology } from '../../../shared/methodologies/choice.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { Memo } from '../../../shared/review/memo.ts';
import { close } from '../../support/close.ts';
import { messagesOf, own, traced, universe, weights } from '../../support/reviews.ts';
import { table, valuesOf } from '../../support/tables.ts';
import { whyOf } from '../methodologies/traces.ts';

const PARENT = universe([
  { float_cap: 40, merit: 1, region: 'North' },
  { float_cap: 30, merit: 4, region: 'North' },
  { float_cap: 20, merit: 3, region: 'South' },
  { float_cap: 10, merit: 2, region: 'South' },
]);
const run = (steps, more = {}, memo?) => runReview(own(...steps), { universe: PARENT, ...more }, memo);

test('a screen after a selection narrows what the result calls selected', () => {
  const { result } = run([
    ['select', { count: 3 }],
    ['screen', { column: 'merit', value: '1' }],
  ]);
  expect(valuesOf(result, 'selected')).toEqual([false, true, true, false]);
});

test('a step that weights counts those that it gives a weight', () => {
  const { steps } = run([['turnover_threshold', { threshold: 0.1 }]], {
    current: weights({ A: 0.6, B: 0.2, C: 0.2 }),
  });
  expect([steps[1].countIn, steps[1].countOut]).toEqual([4, 3]);
});

test('a first construction favours no constituent, even if it is given some', () => {
  const buffered = (kind) => run([['select', { count: 1, buffer: 1 }]], { current: weights({ B: 1 }), kind });
  expect(['initial', 'semi-annual'].map((kind) => valuesOf(buffered(kind).result, 'weight'))).toEqual([
    [1, 0, 0, 0],
    [0, 1, 0, 0],
  ]);
});

test('a column that is both imported and made is warned of once by a step that reads it twice', () => {
  const review = run([
    ['formula', { name: 'merit', formula: '1' }],
    ['score', { terms: ['merit', '1/merit'] }],
  ]);
  expect(messagesOf(review).split('\n')).toEqual([expect.stringContaining('write s1.merit for the other')]);
  expect(run([['formula'], ['score', { terms: ['formula'] }]]).warnings).toEqual([]);
});

test('a memo does not outlast a change of how z-scores are taken', () => {
  const memo = new Memo();
  const scored = (deviation) =>
    traced(
      runReview(
        { ...own(['score', { terms: ['merit'], winsorize: 0 }]), zscore: { deviation } },
        { universe: PARENT },
        memo,
      ),
      'score',
    )[1];
  expect(['population', 'sample'].map(scored)).toEqual(
    close([1.5 / Math.sqrt(5 / 4), 1.5 / Math.sqrt(5 / 3)]),
  );
});

describe('a bound that the final weights break', () => {
  test('is reported once, by the last step if that has reported it', () => {
    const current = weights({ A: 0.4, B: 0.3, C: 0.2, D: 0.1 });
    const steps = [
      ['group_cap', { max: 0.35 }],
      ['turnover_threshold', { threshold: 0.1 }],
    ];
    expect(run(steps, { current }).warnings).toHaveLength(1);
  });

  test('is ranked by how many times it is missed', () => {
    // D has a fifth of its minimum, and A twice its maximum.
    const { breaches } = run([
      ['own_bounds', { bounds: ['security:A<=20%', 'security:D>=50%'] }],
      ['weight'],
    ]);
    expect(breaches).toEqual(
      close([
        { dimension: 'security', key: 'D', side: 'min', weight: 0.1, bound: 0.5, ratio: 5 },
        { dimension: 'security', key: 'A', side: 'max', weight: 0.4, bound: 0.2, ratio: 2 },
      ]),
    );
  });
});

describe('a scenario', () => {
  const idsWith = (methodology, overrides) =>
    settleMethodology(methodology, overrides).steps.map(({ id }) => id);
  const [EXCLUDING, BOUNDING] = [
    { 'exclusions.sectors': ['Energy'] },
    { 'own_bounds.bounds': ['country:BR<=50%'] },
  ];

  test('gains exclusions after its first step and bounds after its last, each only once it is set', () => {
    const methodology = own(['weight']);
    expect(
      [EXCLUDING, BOUNDING, { ...EXCLUDING, 'own_bounds.bounds': [] }].map((set) =>
        idsWith(methodology, set),
      ),
    ).toEqual([
      ['s0', 'exclusions', 's1'],
      ['s0', 's1', 'own_bounds'],
      ['s0', 'exclusions', 's1'],
    ]);
  });

  test('uses the steps for those that it has already', () => {
    const methodology = settleMethodology(own(['own_bounds']), EXCLUDING);
    expect(idsWith(methodology, EXCLUDING)).toEqual(['s0', 'exclusions', 's1']);
    expect(() => idsWith(methodology, BOUNDING)).toThrow('There is no parameter "own_bounds.bounds"');
    expect(() => idsWith(methodology, { 's1.bounds': ['Brazil'] })).toThrow('holds "Brazil"');
  });

  test("keeps an issuer's bound apart from that of a security with the same identifier", () => {
    const { result } = run([['own_bounds', { bounds: ['issuer:A<=35%', 'security:A<=38%'] }]]);
    expect(valuesOf(result, 'weight')[0]).toBeCloseTo(0.35, 9);
  });

  test('can overtype the first row of any imported column, and says what it has overtyped', () => {
    const overtyped = [
      { security_id: 'A', column: 'region', value: 'East' },
      { security_id: 'A', column: 'merit', value: '-1e100' },
      { security_id: 'B', column: 'merit', value: '' },
      { security_id: 'C', column: 'merit', value: '1e-100' },
    ];
    const review = run([], { overtyped });
    expect([valuesOf(review.imported, 'region')[0], valuesOf(review.imported, 'merit')]).toEqual([
      'East',
      [-1e100, null, 1e-100, 2],
    ]);
    expect(messagesOf(review)).toContain(
      '4 inputs are overtyped: region of A (East), merit of A (-1e100), merit of B (missing)',
    );
  });
});

describe('a step that narrows the selection', () => {
  const SELECT = ['select', { count: 2 }];
  const screen = (value) => ['screen', { column: 'merit', value }];

  test('is marked as one, and is a stage of the weights only if it moves them', () => {
    const { steps, stages } = run([SELECT, screen('0'), ['weight', { by: 'equal' }]]);
    expect(steps.map(({ selects }) => selects)).toEqual([undefined, true, true, undefined]);
    expect(stages.map(({ name }) => name)).toEqual(['s1', 's3']);
  });

  test('explains no move for a security whose weight it leaves', () => {
    expect(whyOf(run([screen('0')]), 'A', 's1')).not.toHaveProperty('moves');
  });

  test('is refused if it leaves nothing, with the reasons of those that were left', () => {
    const excluding = ['exclusions', { securities: ['A', 'B'], sectors: ['Energy'] }];
    expect(() => run([SELECT, excluding])).toThrow(/leaves no security\. Excluded by name\.$/);
  });

  test('is refused too if all that it leaves has no weight', () => {
    // The threshold keeps D out, though it is selected.
    const steps = [
      ['turnover_threshold', { threshold: 0.1 }],
      ['screen', { test: 'below', value: '15' }],
    ];
    expect(() => run(steps, { current: weights({ A: 0.6, B: 0.2, C: 0.2 }) })).toThrow(
      /leaves no security\. Fails the screen on float_cap\.$/,
    );
  });
});

test('a column of numbers that has none is refused', () => {
  const blank = [...PARENT, { name: 'esg', label: 'ESG', format: 'number', values: Array(4).fill(null) }];
  expect(() => run([['select', { by: 'esg' }]], { universe: blank })).toThrow(
    'needs numbers in the column "esg"',
  );
});

describe('what is joined to a universe', () => {
  const imported = (more, name) => valuesOf(run([], more).imported, name);

  test('can be fundamentals for only its first securities, which may rename them without a warning', () => {
    const review = run([], {
      universe: universe([{ name: 'Old' }, {}]),
      fundamentals: table([{ security_id: 'A', name: 'New', pb: 2 }]),
    });
    expect([valuesOf(review.imported, 'pb'), messagesOf(review)]).toEqual([
      [2, null],
      'The fundamentals have no row for 1 security: B.',
    ]);
    expect(() => run([], { fundamentals: table([{ security_id: 'Z' }]) })).toThrow(
      'No security of the fundamentals is in the universe',
    );
  });

  test('can be ATVR, in any order', () => {
    const liquidity = table([
      { security_id: 'C', atvr: 0.3 },
      { security_id: 'A', atvr: 0.1 },
    ]);
    expect(imported({ liquidity }, 'atvr')).toEqual([0.1, null, 0.3, null]);
  });

  test('can be suspensions, beside those that it flags', () => {
    expect(imported({ suspended: ['B'] }, 'suspended')).toEqual([false, true, false, false]);
    expect(
      imported({ suspended: ['B'], universe: universe([{ suspended: true }, {}]) }, 'suspended'),
    ).toEqual([true, true]);
  });
});

test('a universe with no securities is refused', () => {
  const empty = table([{ security_id: 'A', float_cap: 1 }]).map((each) => ({ ...each, values: [] }));
  expect(() => run([], { universe: empty })).toThrow('The universe has no securities.');
});
