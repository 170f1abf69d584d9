import { conversionGroup, convertLevels, withImpliedRebase } from '../currency/convert.ts';
import type { DerivedLevels } from '../currency/derived-levels.ts';
import { fixingGroup, jstFixingLevels } from '../currency/jst-fixing.ts';
import { calendarGroup } from '../schema/parameters/calendar.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { recordSheets } from '../schema/report.ts';
import type { Calculator, Tables } from './calculator.ts';
import { levelFacts, levelHeadline, type LevelSummary, summarizeLevels } from './level-summary.ts';
import { type ParametersOnly, parametersOnly, type Settings, settle } from './parameterized.ts';

export interface DerivedRun {
  readonly definition: ParametersOnly;
  readonly summary: LevelSummary;
  readonly result: DerivedLevels;
}

function calculator(
  about: Pick<Calculator<DerivedRun>, 'label' | 'description' | 'roles' | 'groups'>,
  derive: (tables: Tables, of: Settings['of']) => DerivedLevels,
  complete: (given: ParameterValues) => ParameterValues = (given) => given,
): Calculator<DerivedRun> {
  return {
    ...about,
    documents: { factsheet: true, audit: 'run' },
    definition: parametersOnly,
    calculate({ parameters }, { tables }) {
      const { definition, of } = settle(about.groups, complete(parameters));
      const result = derive(tables, of);
      return { definition, result, summary: summarizeLevels(result.table) };
    },
    headline: levelHeadline,
    warnings: ({ warnings }) => warnings,
    levels: ({ table }) => table.slice(0, 2),
    report: ({ name, definition, summary, result, inputs }) => ({
      title: name,
      facts: [['Formula', result.formula], ['Base date', result.baseDate, 'date'], ...levelFacts(summary)],
      sheets: [
        { id: 'result', title: 'Result', columns: result.table },
        ...recordSheets(about.groups, definition.parameters, inputs, result.warnings),
      ],
    }),
  };
}

export const conversionCalculator = calculator(
  {
    label: 'Conversion',
    description: 'A level series in another currency, with or without rebasing.',
    groups: [conversionGroup, calendarGroup],
    roles: [
      { name: 'levels', label: 'Levels', kind: 'levels', required: true },
      { name: 'fx', label: 'FX quotes', kind: 'fx', required: true },
    ],
  },
  ({ levels, fx }, of) => convertLevels(levels!, fx!, of(conversionGroup), of(calendarGroup).holidays),
  withImpliedRebase,
);

export const jstFixingCalculator = calculator(
  {
    label: 'JST fixing',
    description: "Yesterday's USD level in yen, at the 10:00 Tokyo rate.",
    groups: [fixingGroup, calendarGroup],
    roles: [
      { name: 'levels', label: 'Levels in USD', kind: 'levels', required: true },
      { name: 'fixings', label: 'JPY fixings', kind: 'fixings', required: true },
    ],
  },
  ({ levels, fixings }, of) =>
    jstFixingLevels(levels!, fixings!, of(fixingGroup), of(calendarGroup).holidays),
);
