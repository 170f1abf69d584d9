import { expect, test } from 'vitest';
import { configure, parameterGroups } from '../../../shared/methodologies/configure.ts';
import { EM_VALUE_FACTOR_SELECT as VALUE } from '../../../shared/methodologies/value/preset.ts';
import { parametersOf, valuesByKey } from '../../../shared/schema/parameters/group.ts';
import { parseParameter } from '../../../shared/schema/parameters/text.ts';

const specOf = (key) =>
  parameterGroups(VALUE)
    .flatMap(parametersOf)
    .find((each) => each.key === key).spec;

test("the defaults are the book's numbers", () => {
  expect(valuesByKey(parameterGroups(configure(VALUE)))).toMatchObject({
    'selection.coverage': 0.3,
    'selection.coverage_limit': 0.4,
    'buffer.lower': 0.15,
    'buffer.upper': 0.45,
    'capping.issuer_max': 0.05,
    'capping.parent_multiple': 20,
    'capping.max_iterations': 2000,
    'turnover.threshold': 0.001,
  });
});

test.each([
  ['capping.issuer_max', '0.04', 0.04],
  ['capping.issuer_max', '2.3%', 0.023],
  ['capping.issuer_max', '', ''],
  ['capping.parent_multiple', '5%', '5%'],
  ['capping.non_ifrs', 'cn, th', ['CN', 'TH']],
  ['capping.non_ifrs', '', []],
  ['buffer.apply_limit', 'FALSE', false],
])('%s typed as "%s" is %o', (key, text, value) => {
  expect(parseParameter(specOf(key), text)).toEqual(value);
});

test.each([
  [
    { 'capping.issuer_max': -0.1 },
    'Issuer maximum (capping.issuer_max) must be a number from 0.01% to 100%, not -10%.',
  ],
  [{ 'capping.issuer_max': 'lots' }, 'must be a number from'],
  [{ 'capping.max_iterations': 2.5 }, 'must be a whole number'],
  [{ 'capping.non_ifrs': ['China'] }, 'no two-letter country code'],
  [{ 'zscore.weighting': 'log' }, 'must be equal or cap'],
  [{ 'selection.coverage': 0.5 }, 'the coverage limit (40%) must not be below the coverage target (50%)'],
  [{ 'buffer.lower': 0.6 }, 'must not be above the upper buffer'],
  [{ 'capping.isuer_max': 0.04 }, 'There is no parameter "capping.isuer_max"'],
])('%o is refused', (overrides, message) => {
  expect(() => configure(VALUE, overrides)).toThrow(message);
});
