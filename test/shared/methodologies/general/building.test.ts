import { describe, expect, it } from 'vitest';
import { bindingsOf } from '../../../../shared/lab/bounds.ts';
import { explain } from '../../../../shared/methodologies/explain.ts';
import { measure } from '../../../../shared/methodologies/measures.ts';
import { runReview } from '../../../../shared/methodologies/run-review.ts';
import { Memo } from '../../../../shared/review/memo.ts';
import { reviewOf } from '../../../../shared/runs/review.ts';
import { close } from '../../../support/close.ts';
import { messagesOf, own, selectedIn, universe, weights as current } from '../../../support/reviews.ts';
import { recordsOf, refusal, valuesOf } from '../../../support/tables.ts';

const sized = (...caps) => caps.map((float_cap) => ({ float_cap }));
const run = (securities, steps, held?) =>
  runReview(own(...steps), { universe: universe(securities), current: held && current(held) });
const weightsOf = (...given) => valuesOf(run(...given).result, 'weight');

describe('a formula', () => {
  const securities = [
    { ev: 12, cfo: 3, 'Net debt': 1, green: true },
    { ev: 5, cfo: 0, 'Net debt': 2, green: false },
    { ev: null, cfo: 2, 'Net debt': 3, green: null },
  ];
  const review = (formula) => run(securities, [['formula', { name: 'x', formula }]]);

  it.each([
    ['ev / cfo', [4, null, null]],
    ['1 + 2 * cfo ^ 2 - -"Net debt"', [20, 3, 12]],
    ['coalesce(ev / cfo, ev, 7)', [4, 5, 7]],
    ['if(green, max(ev, 20), min(ev, 1))', [20, 1, null]],
    ['(cfo >= 2) + (cfo > 2) + 4 * (cfo <= 2) + 8 * (cfo < 2)', [2, 12, 5]],
    ['(cfo == 0 || ev != 5) + (cfo && ev)', [2, 1, null]],
    ['sqrt(abs(-ev * 3)) + ln(exp(+cfo))', [9, Math.sqrt(15), null]],
    ['ev ^ 0 * s0.parent_weight', [1 / 3, 1 / 3, null]],
    ['exp(ev * 50)', [null, null, null]],
  ])('%s', (formula, expected) => {
    expect(valuesOf(review(formula).result, 'x')).toEqual(close(expected));
  });

  it('names a division by 0, and shows its workings', () => {
    const ratios = review('ev / cfo');
    expect(messagesOf(ratios)).toMatch(/gives no number for 1 security.*: B\.$/);
    expect(explain(ratios, 'A').steps[1].workings.map(({ result }) => result)).toEqual(['12', '3', '4']);
  });

  it.each([
    ['ev /', 'expected expression after /'],
    ['Net debt', 'a name with spaces goes in quotes'],
    ['process.exit(1)', 'there is no function "process.exit"'],
    ['constructor(ev)', 'there is no function "constructor"'],
    ['ev["length"]', 'not one calculation'],
    ['ev % 2', 'there is no operator %'],
    ['abs(ev, cfo)', 'abs takes one value'],
    ['max(ev)', 'max takes two or more values'],
    ['ebit', 'needs the column "ebit"'],
    ['sector * 2', 'needs numbers in the column "sector"'],
    ['1+'.repeat(60) + '1', 'limit of 100 terms'],
    ['('.repeat(501), 'limit of 500 characters'],
  ])('is refused with the reason: %.20s', async (formula, reason) => {
    expect((await refusal(() => review(formula))).message).toContain(reason);
  });
});

describe("a select step's buffer", () => {
  const ten = sized(10, 9, 8, 7, 6, 5, 4, 3, 2, 1);
  const buffered = (held, more = {}) => run(ten, [['select', { count: 5, buffer: 0.4, ...more }]], held);

  it('takes the best 3 of 5, then constituents down to rank 7, then the best of the rest', () => {
    const review = buffered({ G: 0.5, H: 0.5 });
    expect(selectedIn(review)).toBe('ABCDG');
    expect(valuesOf(review.result, 'reason').slice(4, 7)).toEqual([
      'Gives way to a constituent within the buffer',
      expect.stringContaining('Ranked too low'),
      'Kept by the buffer',
    ]);
    expect(selectedIn(buffered({ E: 0.3, F: 0.3, G: 0.4 }))).toBe('ABCEF');
    expect(selectedIn(buffered(undefined))).toBe('ABCDE');
  });

  it('works on coverage too', () => {
    // Of 55 in all, 20% takes A and B, 40% takes C too, and 60% reaches D.
    const coverage = { method: 'coverage', coverage: 0.4, buffer: 0.5 };
    expect(selectedIn(buffered({ D: 0.5, E: 0.5 }, coverage))).toBe('ABD');
  });
});

describe('weights', () => {
  it('can be equal by issuer', () => {
    const securities = [
      { float_cap: 3, issuer_id: 'X' },
      { float_cap: 1, issuer_id: 'X' },
      { float_cap: 90 },
    ];
    expect(
      valuesOf(
        reviewOf({ methodology: 'equal-weight', parameters: {} }, { universe: universe(securities) }).result,
        'weight',
      ),
    ).toEqual(close([0.375, 0.125, 0.5]));
  });

  it('can be neutral by sector, over the sectors that have a constituent', () => {
    const securities = [
      { float_cap: 30, x: 1 },
      { float_cap: 10, x: 3 },
      { float_cap: 40, x: 1, sector: 'Utilities' },
      { float_cap: 20, x: 0, sector: 'Materials' },
    ];
    const review = run(securities, [
      ['screen', { column: 'x' }],
      ['weight', { by: 'column', column: 'x' }],
      ['group_neutral'],
    ]);
    expect(valuesOf(review.result, 'weight')).toEqual(close([0.125, 0.375, 0.5, 0]));
    expect(messagesOf(review)).toBe(
      'Nothing is selected in Materials, so 20.00% of the parent goes to the other groups.',
    );
  });

  it('under 20/35 let only the largest issuer pass 20%', () => {
    const steps = [['concentration', { rule: '20/35', buffer: 0 }]];
    // The two lose 5 and 10 points, which the other three share equally.
    expect(weightsOf(sized(40, 30, 12, 10, 8), steps)).toEqual(close([0.35, 0.2, 0.17, 0.15, 0.13]));
  });
});

describe('a column', () => {
  it('that is blank makes no group', () => {
    const securities = ['X', 'X', null, null, null].map((owner, i) => ({ owner, float_cap: i < 2 ? 5 : 2 }));
    expect(weightsOf(securities, [['group_cap', { by: 'owner', max: 0.4 }]])).toEqual(
      close([0.2, 0.2, 0.2, 0.2, 0.2]),
    );
  });

  it("that is imported is never hidden by a step's, which has a qualified name", () => {
    const securities = [
      { size: 1, score: 3, x: 1 },
      { size: 3, score: 1, x: 2 },
    ];
    const by = (column, first) => run(securities, [first, ['weight', { by: 'column', column }]]);
    const formula = ['formula', { name: 'score', formula: 'x * x' }];
    const [size, score, qualified] = [by('size', ['weight']), by('score', formula), by('s1.score', formula)];
    expect([size, score, qualified].map(({ result }) => valuesOf(result, 'weight'))).toEqual(
      close([
        [0.25, 0.75],
        [0.75, 0.25],
        [0.2, 0.8],
      ]),
    );
    expect([size, score, qualified].map(messagesOf)).toEqual([
      '',
      expect.stringContaining('write s1.score for the other'),
      '',
    ]);
  });
});

describe('the final weights', () => {
  const securities = [
    { float_cap: 60, owner: 'X' },
    { float_cap: 30, owner: 'Y' },
    { float_cap: 10, owner: 'Z' },
  ];
  const cap = (by, max = 0.4) => ['group_cap', { by, max }];

  it.each([
    [cap('issuer_id'), 'Issuer A maximum (60.000% against 40.000%)'],
    [cap('owner'), 'X (owner) maximum (60.000% against 40.000%)'],
    [['own_bounds', { bounds: ['security:C>=20%'] }], 'Security C minimum (10.000% against 20.000%)'],
    [
      ['concentration', { rule: 'own', max: 0.5, large: 0.5, large_total: 1, buffer: 0 }],
      'The largest issuer maximum (60.000% against 50.000%)',
    ],
  ])('are tested against the bounds of any step: %j', (step, breach) => {
    expect(run(securities, [step]).summary.brokenBounds).toBe(0);
    const undone = run(securities, [step, ['weight'], ['score', { terms: ['float_cap'] }]]);
    expect([undone.summary.brokenBounds, messagesOf(undone)]).toEqual([
      1,
      `The final weights break 1 bound of earlier steps: ${breach}.`,
    ]);
  });

  it('count a bound that two steps set once, at the tighter', () => {
    const { breaches } = run(securities, [cap('issuer_id', 0.5), cap('issuer_id'), ['weight']]);
    expect(breaches).toMatchObject([{ key: 'A', bound: 0.4 }]);
  });

  it('name the bounds that bind', () => {
    expect(bindingsOf(run(securities, [cap('owner', 0.5)]))).toEqual([
      { constraint: 'X maximum', state: 'At 50.00%' },
    ]);
  });

  describe('can be mended after the turnover threshold', () => {
    // Capped at 30%, 25%, 25% and 20%. The threshold keeps A and B where they are, which leaves A too high.
    const parent = sized(40, 20, 20, 16);
    const steps = [cap('issuer_id', 0.3), ['turnover_threshold', { threshold: 0.01 }]];
    const held = { A: 0.308, B: 0.242, C: 0.35, D: 0.1 };

    it('by trading only what has to be traded, where that is enough', () => {
      const review = run(
        sized(25, 25, 30, 20),
        [['own_bounds', { bounds: ['security:C<=30%'] }], steps[1], ['mend_bounds']],
        { A: 0.245, B: 0.245, C: 0.1, D: 0.41 },
      );
      // The threshold scales C and D to 30.6% and 20.4%.
      expect(valuesOf(review.result, 'weight')).toEqual(close([0.245, 0.245, 0.3, 0.21]));
    });

    it('or else by moving all', () => {
      expect(run(parent, steps, held).summary.brokenBounds).toBe(1);
      const review = run(parent, [...steps, ['mend_bounds']], held);
      const share = 0.008 / 3;
      expect(valuesOf(review.result, 'weight')).toEqual(
        close([0.3, 0.242 + share, 0.25 + share, 0.2 + share]),
      );
      expect(review.summary.brokenBounds).toBe(0);
    });

    it('and stand if no weights would do', () => {
      const review = run(parent, [steps[0], ['select', { count: 2 }], ['mend_bounds']]);
      expect([review.summary.brokenBounds, messagesOf(review)]).toEqual([
        2,
        expect.stringContaining('No weights of these constituents'),
      ]);
    });
  });
});

describe("a review's figures", () => {
  const securities = [
    { float_cap: 50, country: 'BR', sector: 'Energy', v: 2, q: -1 },
    { float_cap: 30, country: 'IN', sector: 'Energy', v: 1, q: 3 },
    { float_cap: 20, country: 'IN', sector: 'Utilities', v: -1, q: 0 },
  ];
  const scores = [
    ['formula', { name: 'value_score', formula: 'v' }],
    ['formula', { name: 'quality_score', formula: 'q' }],
  ];
  const review = run(securities, [...scores, ['select', { count: 2 }], ['weight', { by: 'equal' }]], {
    A: 0.6,
    C: 0.3,
    GONE: 0.1,
  });

  it('are those of its weights, of 50%, 50% and 0', () => {
    expect(review.summary).toEqual(
      close({
        securities: 3,
        constituents: 2,
        additions: 1,
        deletions: 2,
        turnover: 0.5,
        activeShare: 0.2,
        largestWeight: 0.5,
        brokenBounds: 0,
      }),
    );
    expect(measure(review)).toMatchObject(
      close({ active_share: 0.2, effective_names: 2, value_exposure: 1.5, quality_exposure: 1 }),
    );
  });

  it('give active weights as the index less the parent', () => {
    expect(recordsOf(review.bySector)).toEqual(
      close([
        { sector: 'Energy', constituents: 2, parent_weight: 0.8, weight: 1, active_weight: 0.2 },
        { sector: 'Utilities', constituents: 0, parent_weight: 0.2, weight: 0, active_weight: -0.2 },
      ]),
    );
  });

  it('keep the weights after each step that changed them', () => {
    expect(review.stages.map(({ name, values }) => [name, values])).toEqual(
      close([
        ['s3', [0.625, 0.375, 0]],
        ['s4', [0.5, 0.5, 0]],
      ]),
    );
  });
});

it('a memo keeps the steps that do not read the current weights when only those change', () => {
  const [parent, memo] = [universe(sized(3, 2, 1)), new Memo()];
  const methodology = own(['score', { terms: ['float_cap'] }], ['select', { count: 2, buffer: 0.5 }]);
  const [first, second] = ['B', 'C'].map((id) =>
    runReview(methodology, { universe: parent, current: current({ [id]: 1 }) }, memo),
  );
  expect(second.steps[1]).toBe(first.steps[1]);
  expect([first, second].map(selectedIn)).toEqual(['AB', 'AC']);
});
