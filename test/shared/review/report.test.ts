/** A review as a report, and what every step owes to it. */
import { describe, expect, test } from 'vitest';
import { settleMethodology } from '../../../shared/methodologies/choice.ts';
import { needs, stepGroup } from '../../../shared/methodologies/configure.ts';
import { PRESETS } from '../../../shared/methodologies/presets.ts';
import { runReview } from '../../../shared/methodologies/run-review.ts';
import { STEP_TYPES } from '../../../shared/methodologies/step-types.ts';
import { reviewReport, withRecords } from '../../../shared/review/report.ts';
import { generateSnapshots } from '../../../src-main/demo/universes.ts';
import { factsOf, sheetOf } from '../../support/markets.ts';
import { own, universe, weights } from '../../support/reviews.ts';
import { valuesOf } from '../../support/tables.ts';

describe('the report of a review', () => {
  // C is screened out, A is capped, and no bound is left to mend.
  const methodology = own(
    ['screen', { value: '1' }],
    ['weight'],
    ['group_cap', { max: 0.6 }],
    ['mend_bounds'],
  );
  const reviewOf = (name) =>
    runReview(methodology, {
      universe: universe([{ float_cap: 7, name }, { float_cap: 3 }, { float_cap: 1 }]),
      current: weights({ C: 0.9, GONE: 0.1 }),
      date: '2024-05-31',
    });
  const review = reviewOf('Alpha');
  const report = reviewReport('May', review, []);
  const sheet = (id, of = report) => of.sheets.find((each) => each.id === id);
  const namesIn = (...args) => sheet(...args).columns.map(({ name }) => name);

  test('has each column once, in an order that puts the weights early', () => {
    const result = ['parent_weight', 'selected', 'weight', 'reason', 'current_weight'];
    expect(namesIn('result')).toEqual([
      'security_id',
      ...result,
      'name',
      'issuer_id',
      'country',
      'sector',
      'currency',
    ]);
    expect(namesIn('constituents')).toEqual([
      'security_id',
      'name',
      'country',
      'sector',
      'weight',
      'parent_weight',
      'selected',
      'reason',
      'current_weight',
    ]);
    expect(namesIn('constituents', reviewReport('May', reviewOf(null), []))).not.toContain('name');
    expect(review.imported.map(({ name }) => name)).toEqual(['float_cap']);
  });

  test('lists additions from the largest, and then deletions, each with its reason', () => {
    expect(sheetOf(report, 'changes').map(({ security_id, reason }) => `${security_id}: ${reason}`)).toEqual([
      'A: In the parent',
      'B: In the parent',
      expect.stringMatching(/^C: Fails the screen/),
      'GONE: No longer in the parent',
    ]);
  });

  test('numbers its steps, and says of each how many securities went in and out', () => {
    expect(report.sheets.slice(8).map(({ id, title, notes }) => [id, title, notes.at(-1)])).toEqual([
      ['s0', '1 Parent universe', '3 securities in, 3 out.'],
      ['s1', '2 Screen', '3 securities in, 2 out.'],
      ['s2', '3 Weight', '2 securities in, 2 out.'],
      ['s3', '4 Cap by group', '2 securities in, 2 out.'],
      ['s3.groups', '4 Groups', 'From step 4, Cap by group.'],
      ['s4', '5 Mend the bounds', 'Not applied. No bound is broken.'],
    ]);
    expect([namesIn('s0').length, namesIn('s4')]).toEqual([6, []]);
  });

  test('keeps its date, its warnings and its parameters, as does a report about it', () => {
    expect(factsOf(report)).toMatchObject({ Book: 'None', 'Takes effect at the close of': '2024-05-31' });
    for (const each of [report, withRecords({ title: 'Other', facts: [], sheets: [] }, review, [])]) {
      expect(sheetOf(each, 'warnings').map(Object.values)).toEqual([
        ['Deleted for having left the parent: 1 current constituent (GONE).'],
      ]);
      expect(sheetOf(each, 'parameters')).toContainEqual(expect.objectContaining({ key: 's3.max' }));
    }
  });
});

test('every type of step has a title, a rule and formulas at its defaults', () => {
  for (const { type, describe, parameters } of STEP_TYPES) {
    const { title, rule, formulas } = describe(parameters.parse({}));
    expect([stepGroup({ id: type, type }).title, rule, ...formulas], type).toEqual([
      title,
      ...[rule, ...formulas].map(() => expect.any(String)),
    ]);
    expect([title, rule, ...formulas].join(), type).not.toMatch(/undefined|NaN/);
  }
});

test.each(PRESETS.filter((each) => !needs(each, 'returns')).map(({ id }) => id))(
  'every chart of %s draws on columns that its step has',
  (id) => {
    const [snapshot] = generateSnapshots(5, 0.05);
    const countries = [...new Set(valuesOf(snapshot.universe, 'country'))];
    const overrides = id === 'frontier-100' ? { 'screens.markets': countries } : {};
    const { steps } = runReview(settleMethodology(id, overrides), snapshot);
    for (const { charts, columns } of steps) {
      const drawn = charts.flatMap((chart) =>
        ['before', 'after', 'column', 'columns', 'score', 'coverage', 'selected', 'x', 'y', 'colour'].flatMap(
          (key) => chart[key] ?? [],
        ),
      );
      expect(columns.map(({ name }) => name)).toEqual(expect.arrayContaining(drawn));
    }
  },
);
