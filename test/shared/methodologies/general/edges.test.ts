/** The general steps where they have nothing to do, cannot do it, or are at a limit. The parent is 40%, 30%, 20% and 10%. */
import { describe, expect, test } from 'vitest';
import { configure } from '../../../../shared/methodologies/configure.ts';
import { evaluate, parseExpression } from '../../../../shared/methodologies/general/expression.ts';
import { parseMethodology } from '../../../../shared/methodologies/methodology-file.ts';
import { preset } from '../../../../shared/methodologies/presets.ts';
import { runReview } from '../../../../shared/methodologies/run-review.ts';
import { close } from '../../../support/close.ts';
import { messagesOf, own, traced, universe, weights } from '../../../support/reviews.ts';
import { valuesOf } from '../../../support/tables.ts';
import { rowsIn, traceOf, whyOf } from '../traces.ts';

const PARENT = universe([
  { float_cap: 40, region: 'North', merit: 1 },
  { float_cap: 30, region: 'North', merit: 4 },
  { float_cap: 20, region: 'South', merit: 3 },
  { float_cap: 10, merit: 0 },
]);
const against = (current, ...steps) =>
  runReview(own(...steps), { universe: PARENT, current: current && weights(current) });
const run = (...steps) => against(undefined, ...steps);
const weightsOf = ({ result }) => valuesOf(result, 'weight');
const WITHOUT_D = ['exclusions', { securities: ['D'] }];

test.each([
  [['score', { terms: [] }], 'needs at least one column to score from'],
  [['formula', { formula: '1 +' }], 'the formula cannot be read'],
  [['formula', { name: 'final_weight' }], 'a column cannot be called "final_weight"'],
  [['momentum', { months: 2, skip: 2 }], 'must be fewer than the months of the period'],
  [['screen', { value: 'high' }], '"high" is no number to compare with'],
  [['exclusions', { securities: [''] }], 's1.securities'],
  [
    ['weight', { by: 'column', column: 'merit' }],
    'needs a merit above 0, which 1 security of the selection lack: D',
  ],
  [['optimize', { group_max: 0.5 }], 'Optimize'],
])('%j is refused', (step, message) => {
  expect(() => run(step)).toThrow(message);
});

describe('a methodology', () => {
  const read = (text, encoding?) => () => parseMethodology('mine.json', Buffer.from(text, encoding));
  const withIds = (...ids) =>
    JSON.stringify({ name: 'Mine', steps: ids.map((id, i) => ({ id, type: i ? 'optimize' : 'parent' })) });

  test.each([
    [read(withIds('parent', 'parent')), 'must each have an id of their own'],
    [read(withIds('parent', 'risk')), 'No step can have the id "risk"'],
    [read(withIds('parent').replace('Mine', 'Café'), 'latin1'), 'not JSON in Unicode'],
    [read(withIds('parent').replace('{', '{"schedule":null,')), 'schedule'],
    [read(withIds('parent').replace('{', '{"schedule":"May",')), 'schedule'],
    [() => preset('value'), '"value"'],
  ])('is refused: %#', (attempt, message) => {
    expect(attempt).toThrow(message);
  });

  test.each([
    [{ months: ' 3, 9 ' }, { months: ['3', '9'] }],
    [{ cut_off: 12 }, { cut_off: 12 }],
  ])('keeps the schedule %j', (schedule, expected) => {
    expect(read(JSON.stringify({ ...own(), schedule }))().schedule).toEqual(expected);
  });

  test('that has been checked takes further changes, and is not checked again without any', () => {
    const checked = configure(own(['group_cap']));
    expect(configure(checked, { 's1.max': 0.5 }).steps[1].parameters.max).toBe(0.5);
    expect(configure(checked)).toBe(checked);
  });

  test('warns of fundamentals that are over a year older than its date', () => {
    const dated = (dates) => messagesOf(runReview(own(), { universe: PARENT, ...dates }));
    expect(dated({ fundamentalsDate: '2023-05-30', date: '2024-05-31' })).toContain(
      'are of 2023-05-30, more than a year',
    );
    expect([dated({ fundamentalsDate: '2023-05-30' }), dated({ date: '2024-05-31' })]).toEqual(['', '']);
  });
});

test.each([
  ['1 == 2', 0],
  ['2 != 2', 0],
  ['1 && 0', 0],
  ['0 || 0', 0],
  ['1e100', 1e100],
  [`${' '.repeat(499)}1`, 1],
  // 99 numbers and the function are 100 terms.
  [`max(${Array(99).fill(1)})`, 1],
])('a formula gives its value: %#', (formula, value) => {
  expect(evaluate(parseExpression(formula), () => NaN)).toBe(value);
});

describe('a step describes itself', () => {
  const traceOfOnly = (...step) => traceOf(run(step), 's1');

  test('with the issuer limits less their buffer', () => {
    const ruleOf = (parameters) =>
      traceOf(runReview(own(['concentration', parameters]), { universe: universe(Array(30).fill({})) }), 's1')
        .rule;
    expect(ruleOf({ rule: '10/40', large: 0.3 })).toMatch(
      /^The 10\/40 rule.* above 9%, and those above 4.5% are at most 36%/,
    );
    expect(ruleOf({ rule: 'own', max: 0.3, large_total: 0.6 })).toMatch(/^The 30\/60 rule.* above 27%/);
  });

  test('with the formula for a score only if it weights by one', () => {
    expect(
      ['equal', 'score'].map((by) => traceOfOnly('weight', { by, column: 'merit' }).formulas.length),
    ).toEqual([1, 2]);
  });

  test('with a chart of the ranking that marks the count or the coverage', () => {
    expect(traceOfOnly('select', { count: 2 }).charts[0]).toMatchObject({
      x: 'rank',
      xMarkers: [{ value: 2 }],
    });
    expect(traceOfOnly('select', { method: 'coverage' }).charts[0]).toMatchObject({
      x: 'rank_coverage',
      xMarkers: [{ value: 0.3 }],
    });
    expect(traceOf(run(['weight'], ['select', { count: 2 }]), 's2').charts.map(({ type }) => type)).toEqual([
      'plane',
      'weights',
      'weights',
      'weights',
    ]);
  });

  test('with a label for a column of its own, and the columns that it was made from', () => {
    const namesIn = ({ columns }) => columns.map(({ name }) => name);
    const made = traceOfOnly('score', { name: 'my_score', terms: ['merit'] });
    expect([made.columns[0].label, namesIn(made)]).toEqual([
      'My score',
      ['my_score', 'composite', 'z_1', 'merit'],
    ]);
    expect(namesIn(traceOfOnly('score', { name: 'merit', terms: ['merit'] }))).toEqual([
      'merit',
      'composite',
      'z_1',
    ]);
  });

  test('with whether a security was weighted or left out', () => {
    const review = run(WITHOUT_D, ['weight']);
    expect(['A', 'D'].map((id) => whyOf(review, id, 's2').moves[0].label)).toEqual([
      'Weighting',
      'Not selected',
    ]);
  });
});

describe('a screen', () => {
  test('warns only of a listed value that no security has', () => {
    const listing = (value) => messagesOf(run(['screen', { column: 'region', test: 'none_of', value }]));
    expect([listing('South'), messagesOf(run(['screen', { value: '15' }]))]).toEqual(['', '']);
    expect(listing('null')).toMatch(/lists "null".* look like North and South\.$/);
  });

  test('keeps a constituent out, which the turnover threshold would keep', () => {
    const current = { A: 0.44, B: 0.33, C: 0.22, D: 0.01 };
    const steps = [['screen', { value: '15' }], ['weight'], ['turnover_threshold', { threshold: 0.05 }]];
    expect(weightsOf(against(current, ...steps))).toEqual(close([44, 33, 22, 0].map((each) => each / 99)));
  });
});

test('a selection looks at its constituents only with a buffer, and with the widest puts them all first', () => {
  const selected = (buffer) => against({ C: 1 }, ['select', { method: 'coverage', coverage: 0.39, buffer }]);
  expect(traceOf(selected(0), 's1').columns.map(({ name }) => name)).not.toContain('is_current');
  // Twice 39% reaches C, and no security is sure of its place.
  expect(weightsOf(selected(1))).toEqual(close([4 / 6, 0, 2 / 6, 0]));
});

describe('groups', () => {
  test('with no weight are left out of a cap, and their securities out of neutrality', () => {
    const capped = run(WITHOUT_D, ['weight'], ['group_cap', { by: 'security_id', max: 0.4 }]);
    expect(rowsIn(capped, 's3').map(([id]) => id)).toEqual(['A', 'B', 'C']);
    expect(traced(run(WITHOUT_D, ['weight'], ['group_neutral']), 'group_before')).toEqual(
      close([1, 1, 1, null]),
    );
  });

  test('have no limit on their multiple unless one is set', () => {
    const tiny = universe([{ float_cap: 1e9 }, { float_cap: 1 }]);
    expect(weightsOf(runReview(own(['group_cap', { max: 0.5 }]), { universe: tiny }))).toEqual(
      close([0.5, 0.5]),
    );
  });
});

describe('the issuer limits', () => {
  const limits = { rule: 'own', max: 0.34, large: 0.25, large_total: 0.4, buffer: 0 };

  test('say when they shrink their buffer, or let an issuer rise further', () => {
    // With a buffer the four can hold only (34% + 3 × 25%) × 0.9, and D has to rise to 16% at the least.
    expect(messagesOf(run(['concentration', { ...limits, buffer: 0.1 }]))).toContain(
      'buffer under the issuer limits is shrunk to',
    );
    expect(messagesOf(run(['concentration', { ...limits, multiple: 1 }]))).toContain(
      'an issuer may rise to 2 times',
    );
  });

  test('list the issuers from the largest, and move none that is within them', () => {
    const loose = { ...limits, max: 1, large: 1, large_total: 1 };
    const review = run(WITHOUT_D, ['weight', { by: 'column', column: 'merit' }], ['concentration', loose]);
    expect(rowsIn(review, 's3').map(([id]) => id)).toEqual(['B', 'C', 'A']);
    expect(whyOf(review, 'A', 's3').moves).toEqual([]);
  });

  test('are bounds that a later step can break', () => {
    const { breaches } = run(['concentration', limits], ['weight']);
    expect(breaches.map(({ key, weight }) => [key, weight]).sort()).toEqual(
      close([
        ['The large issuers together', 0.7],
        ['The largest issuer', 0.4],
      ]),
    );
  });
});

describe('bounds of your own', () => {
  test('change nothing while there are none, and are named if they cannot all hold', () => {
    expect(traceOf(run(['own_bounds']), 's1').tables).toEqual([]);
    const impossible = run(['own_bounds', { bounds: ['security:A>=60%', 'security:B>=60%'] }]);
    expect(messagesOf(impossible)).toContain('Your bounds are left broken');
  });
});

describe('mending', () => {
  test('is skipped while no bound is broken', () => {
    expect(traceOf(run(['group_cap', { max: 0.5 }], ['mend_bounds']), 's2').skipped).toBe(
      'No bound is broken.',
    );
  });

  test('holds the cap on a group of any column, among the securities that are left', () => {
    // Without D, the North has 7/9. A and B each give half of what is above 60%.
    const review = run(['group_cap', { by: 'region', max: 0.6 }], WITHOUT_D, ['weight'], ['mend_bounds']);
    const given = (7 / 9 - 0.6) / 2;
    expect(weightsOf(review)).toEqual(close([4 / 9 - given, 3 / 9 - given, 0.4, 0], 9));
    expect(valuesOf(review.result, 'reason')[3]).toBe('Excluded by name');
  });

  test('passes over the maximum of a security that has gone, but cannot meet its minimum', () => {
    const mended = (bound) =>
      run(['own_bounds', { bounds: ['security:A<=40%', bound] }], WITHOUT_D, ['weight'], ['mend_bounds']);
    expect(weightsOf(mended('security:D<=20%'))[0]).toBeCloseTo(0.4, 9);
    expect(messagesOf(mended('security:D>=5%'))).toContain(
      'No weights of these constituents meet all the bounds',
    );
  });
});

describe('the turnover threshold', () => {
  const THRESHOLD = ['turnover_threshold', { threshold: 0.1 }];
  const finalOf = (review, id, step) => whyOf(review, id, step).workings[1];

  test('records which changes it held back, and explains only those of the selection', () => {
    // A, B and C would be 4/9, 3/9 and 2/9. A stays as it is, and D, which is dropped, is too large to keep.
    const review = against({ A: 0.5, B: 0.1, D: 0.4 }, ['select', { count: 3 }], ['weight'], THRESHOLD);
    expect(weightsOf(review)).toEqual(close([0.5, 0.3, 0.2, 0]));
    expect(traced(review, 'kept')).toEqual([true, false, false, false]);
    expect(valuesOf(review.result, 'reason').join()).not.toContain('threshold');
    expect([review.warnings, traceOf(review, 's3').tables]).toEqual([[], []]);
    expect(traceOf(review, 's3').charts[0].yMarkers).toMatchObject([{ value: 0.1 }, { value: -0.1 }]);
    expect(finalOf(review, 'C', 's3').numbers).toBe('22.2222% × (1 − 50.0000%) / 55.5556%');
    expect(whyOf(review, 'D', 's3').moves).toEqual([]);
  });

  test('reports a bound that it breaks', () => {
    const review = against({ A: 0.4, B: 0.3, C: 0.2, D: 0.1 }, ['group_cap', { max: 0.35 }], THRESHOLD);
    expect(weightsOf(review)).toEqual([0.4, 0.3, 0.2, 0.1]);
    expect(messagesOf(review)).toMatch(/^After the turnover threshold, 1 bound is broken: .*A.*\.$/);
    expect(rowsIn(review, 's2')).toHaveLength(1);
  });

  test('rescales kept weights that are over 100%, and leaves the others nothing', () => {
    const review = against(
      { A: 0.49, B: 0.39, C: 0.125 },
      ['weight'],
      ['turnover_threshold', { threshold: 0.095 }],
    );
    expect(weightsOf(review)).toEqual(close([0.49, 0.39, 0.125, 0].map((each) => each / 1.005)));
    expect(finalOf(review, 'A', 's2').formula).toBe('current weight × 0.995025');
    expect(finalOf(review, 'D', 's2').numbers).toBe('10.0000% × 0');
  });

  test('is skipped in a first construction, and where it would keep nothing but zeros', () => {
    const current = weights({ A: 1 });
    const first = runReview(own(THRESHOLD), { universe: PARENT, current, kind: 'initial' });
    expect(traceOf(first, 's1').skipped).toContain('A first construction');
    const allNew = runReview(own(['exclusions', { securities: ['A'] }], ['weight'], THRESHOLD), {
      universe: universe(Array(12).fill({})),
      current,
    });
    expect(traceOf(allNew, 's3').skipped).toBe('The threshold would leave the index empty.');
  });
});
