import { z } from 'zod';
import { formatCell, listOf } from '../../core/format.ts';
import { exceeds, reaches } from '../../core/math/compare.ts';
import { type Cell, type Column, column } from '../../core/table.ts';
import { explainMove, narrowed, numericInput } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import type { Warning } from '../../review/trace.ts';
import {
  choiceParameter,
  columnParameter,
  presented,
  textParameter,
} from '../../schema/parameters/parameter.ts';
import { parseShare } from '../../schema/parameters/text.ts';

const TESTS = {
  at_least: 'is at least',
  above: 'is above',
  at_most: 'is at most',
  below: 'is below',
  one_of: 'is one of',
  none_of: 'is none of',
} as const;

const parameters = z.object({
  column: presented(columnParameter('Keep a security if its', 'float_cap'), {
    help: 'The column that is tested: an imported one, or one from an earlier step.',
  }),
  test: choiceParameter({
    label: 'Test',
    choices: TESTS,
    default: 'above',
    help: 'How the column is compared with the value.',
  }),
  value: presented(textParameter('Value, or values with commas', '0'), {
    help: 'What the column is compared with.',
  }),
  missing: choiceParameter({
    label: 'A missing value',
    choices: { fails: 'Fails', passes: 'Passes' },
    default: 'fails',
    help: 'Whether a security with no value in the column is kept.',
  }),
});

type Settings = z.output<typeof parameters>;

const isListTest = (test: Settings['test']): test is 'one_of' | 'none_of' =>
  test === 'one_of' || test === 'none_of';

const listedIn = (value: string): string[] => value.split(',').map((each) => each.trim());
const spellings = (cell: NonNullable<Cell>): string[] =>
  [String(cell), formatCell(cell, 'text')].map((text) => text.toLowerCase());

/** A misspelt value would otherwise exclude nothing, in silence. */
function unmatchedWarnings({ test, value }: Settings, { label, values }: Column): Warning[] {
  if (!isListTest(test)) return [];
  const present = [...new Set(values)].filter((cell) => cell !== null);
  const known = new Set(present.flatMap(spellings));
  const unmatched = listedIn(value).filter((each) => each !== '' && !known.has(each.toLowerCase()));
  if (unmatched.length === 0) return [];
  const quoted = unmatched.map((each) => `"${each}"`);
  return [
    {
      message: `The screen on ${label} lists ${listOf(quoted)}, which no security has. Its values look like ${listOf(present.slice(0, 3).map(String))}.`,
    },
  ];
}

function testOf({ test, value }: Settings): (cell: NonNullable<Cell>) => boolean {
  if (isListTest(test)) {
    const listed = new Set(listedIn(value.toLowerCase()));
    return (cell) => spellings(cell).some((text) => listed.has(text)) === (test === 'one_of');
  }
  const limit = parseShare(value);
  const compare = test === 'above' || test === 'below' ? exceeds : reaches;
  return (cell) =>
    test === 'above' || test === 'at_least' ? compare(Number(cell), limit) : compare(limit, Number(cell));
}

export const screenStep = defineStep({
  type: 'screen',
  decides: ['passes'],
  parameters,

  conflict: ({ test, value }) =>
    isListTest(test) || Number.isFinite(parseShare(value)) ? null : `"${value}" is no number to compare with`,

  describe: ({ column: name, test, value, missing }) => ({
    title: 'Screen',
    section: '',
    rule: `A security is kept if its ${name} ${TESTS[test]} ${value}. One with no value ${missing}.`,
    formulas: [],
  }),

  run(context, settings) {
    const tested = isListTest(settings.test)
      ? context.input(settings.column)
      : numericInput(context, settings.column, 'Screen').column;
    const test = testOf(settings);
    const passes = tested.values.map((cell) => (cell === null ? settings.missing === 'passes' : test(cell)));
    const reasons = passes.map((isKept) => (isKept ? null : `Fails the screen on ${tested.label}`));
    return {
      ...narrowed(context, 'Screen', reasons, [
        { ...tested, name: 'screened' },
        column('passes', 'Passes', 'boolean', passes),
      ]),
      warnings: unmatchedWarnings(settings, tested),
      allowed: context.allowed.map((isAllowed, row) => isAllowed && passes[row]!),
      detail: { label: tested.label },
    };
  },

  explain: (security, { label }, { test, value }) => ({
    verdict: `${security.flag('passes') ? 'Passes' : 'Fails'}: ${label} is ${security.text('screened') || 'missing'}, and the test is that it ${TESTS[test]} ${value}.`,
    ...explainMove(security, 'Screen'),
  }),
});
