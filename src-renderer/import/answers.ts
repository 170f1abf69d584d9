/** What the user can say to settle a problem, going by the command-line option that would settle it. */
import type { Reading } from '../../shared/api/imports.ts';
import type { Problem } from '../../shared/core/errors.ts';
import { USD } from '../../shared/core/reference/currencies.ts';
import type { DateMove, Mapping } from '../../shared/schema/tables/mapping.ts';
import { directionsAgainst, POINT_SIZES, withFx, withPoint } from './fx-options.tsx';
import { DATE_MOVES, DATE_ORDERS, DECIMAL_MARKS } from './reading-options.tsx';

export type Answer = readonly [label: string, mapping: Mapping];

interface Question {
  readonly mapping: Mapping;
  readonly reading: Reading;
  /** What follows the flag in the option. */
  readonly argument: string;
  readonly option: string;
}

const choose = (
  mapping: Mapping,
  key: keyof Mapping,
  choices: readonly (readonly [string, string])[],
): Answer[] => choices.map(([value, label]) => [label, { ...mapping, [key]: value }]);

function units({ mapping, argument, option }: Question): Answer[] {
  const as = (unit: 'percent' | 'fraction'): Mapping => ({
    ...mapping,
    columns: { ...mapping.columns, [argument]: { ...mapping.columns?.[argument], unit } },
  });
  const no: Answer[] = option.includes('--fraction') ? [['No, they are fractions', as('fraction')]] : [];
  return [['Yes, read them as percent', as('percent')], ...no];
}

const ANSWERS: Readonly<Record<string, (question: Question) => Answer[]>> = {
  '--decimal': ({ mapping }) => choose(mapping, 'decimal', Object.entries(DECIMAL_MARKS)),
  '--date-order': ({ mapping }) => choose(mapping, 'date_order', Object.entries(DATE_ORDERS)),
  '--move-dates': ({ mapping, argument }) =>
    choose(
      mapping,
      'move_dates',
      [argument as DateMove, 'none' as const].map((move) => [move, DATE_MOVES[move]]),
    ),
  '--sheet': ({ mapping, reading }) =>
    choose(
      mapping,
      'sheet',
      reading.sheets.slice(0, 12).map((name) => [name, name]),
    ),
  '--fx-quotes': ({ mapping }) =>
    directionsAgainst(USD).map(([quotes, label]) => [label, withFx(mapping, { quotes })]),
  '--fx-base': ({ mapping }) =>
    ['EUR', 'GBP', 'CHF', 'JPY'].map((base) => [`Against ${base}`, withFx(mapping, { base })]),
  '--fx-forwards': ({ mapping }) => [['Yes, read them as points', withFx(mapping, { forwards: 'points' })]],
  '--fx-point': ({ mapping, argument }) =>
    POINT_SIZES.map((size) => [size, withPoint(mapping, argument.split('=')[0]!, size)]),
  '--percent': units,
  '--size-rates': ({ mapping }) => [['They are all in one currency', { ...mapping, size_rates: 'none' }]],
  '--skip-invalid-rows': ({ mapping }) => [
    ['Leave out the rows with bad values', { ...mapping, skip_invalid_rows: true }],
  ],
};

export const flagOf = ({ option = '' }: Problem): string => option.split(' ')[0]!;

export function answersTo(problem: Problem, reading: Reading, mapping: Mapping): Answer[] {
  const { option = '' } = problem;
  return ANSWERS[flagOf(problem)]?.({ mapping, reading, option, argument: option.split(' ')[1] ?? '' }) ?? [];
}

/** A warning that says that the figures may be wrong, and that the user can answer. */
export const isQuestion = (warning: Problem): boolean =>
  ['--percent', '--fx-quotes', '--move-dates', '--size-rates'].includes(flagOf(warning));
