import { z } from 'zod';
import { EXPOSURES, exposureTable } from '../backtest/exposures.ts';
import type { Backtest } from '../backtest/result.ts';
import { inputsOf } from '../backtest/review-data.ts';
import { type BacktestInputs, replayBacktest, runBacktest } from '../backtest/run-backtest.ts';
import { scheduleGroup, snapshotsFrom } from '../backtest/schedule.ts';
import { comparisonTable, reviewLabel, reviewsTable, yearlyTurnover } from '../backtest/tables.ts';
import { InputError } from '../core/errors.ts';
import { count, listOf } from '../core/format.ts';
import type { Table } from '../core/table.ts';
import { prepareMarket } from '../levels/inputs/market.ts';
import { checksGroup, dividendsGroup, levelsGroup } from '../levels/settings.ts';
import { methodologyChoice, settleMethodology } from '../methodologies/choice.ts';
import { parameterGroups } from '../methodologies/configure.ts';
import { runReview } from '../methodologies/run-review.ts';
import { reviewReport } from '../review/report.ts';
import { dateSchema } from '../schema/fields.ts';
import { overridesSchema } from '../schema/fields.ts';
import { calendarGroup } from '../schema/parameters/calendar.ts';
import { group, type ParameterGroup, valuesByKey } from '../schema/parameters/group.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { recordSheets, type Report } from '../schema/report.ts';
import { type Calculator, type Inputs, scenarioSchema } from './calculator.ts';
import { levelFacts, levelHeadline, type LevelSummary, summarizeLevels } from './level-summary.ts';
import { answerLevelQuery, historySheets, levelColumns } from './levels.ts';
import { levelSettings, MARKET_ROLES, marketInputs } from './market-inputs.ts';
import { settle } from './parameterized.ts';

const definition = z.strictObject({
  methodology: methodologyChoice,
  parameters: overridesSchema,
  scenario: scenarioSchema.optional(),
});

const EXPOSURE_SHEETS = { country: 'countries', sector: 'sectors', currency: 'currencies' };

export interface BacktestRun {
  readonly definition: z.output<typeof definition>;
  readonly summary: LevelSummary & { readonly reviews: number };
  readonly result: Backtest;
}

/** How shares follow events is the methodology's business here. */
const ownLevelsGroup = group(
  levelsGroup.id,
  levelsGroup.title,
  levelsGroup.schema.pick({ base_value: true, currency: true }),
);

const GROUPS: readonly ParameterGroup[] = [
  scheduleGroup,
  ownLevelsGroup,
  dividendsGroup,
  checksGroup,
  calendarGroup,
];

export const groupsOf = ({ methodology }: Backtest): ParameterGroup[] => [
  ...GROUPS,
  ...parameterGroups(methodology),
];

/** The backtest's own parameters, and the methodology's. */
export function splitParameters(parameters: ParameterValues): [own: ParameterValues, rules: ParameterValues] {
  const isOwn = ([key]: [string, unknown]): boolean => GROUPS.some(({ id }) => key.startsWith(`${id}.`));
  const entries = Object.entries(parameters);
  return [
    Object.fromEntries(entries.filter(isOwn)),
    Object.fromEntries(entries.filter((each) => !isOwn(each))),
  ];
}

function prepare(
  { methodology, parameters }: BacktestRun['definition'],
  inputs: Inputs,
): BacktestInputs & { own: ParameterValues } {
  const [own, rules] = splitParameters(parameters);
  const settings = settle(GROUPS, own);
  return {
    own: settings.definition.parameters,
    methodology: settleMethodology(methodology, rules),
    schedule: settings.of(scheduleGroup),
    universes: snapshotsFrom(inputs.dated?.universe ?? [], 'universe'),
    fundamentals: snapshotsFrom(inputs.dated?.fundamentals ?? [], 'table of fundamentals'),
    market: prepareMarket(marketInputs(inputs), levelSettings(settings)),
  };
}

const reviewQuery = z.strictObject({ type: z.literal('review'), date: dateSchema });

function answerReviewQuery(
  { reviews, methodology }: Backtest,
  { universes, fundamentals }: BacktestInputs,
  date: string,
): Report {
  const review = reviews.find(({ effective }) => effective === date);
  if (!review)
    throw new InputError(
      `No review took effect on ${date}. The dates are ${listOf(
        reviews.map(({ effective }) => effective),
        60,
      )}.`,
    );
  return reviewReport(
    `${reviewLabel(review)} of ${date}`,
    runReview(methodology, inputsOf(review, universes, fundamentals)),
    [],
  );
}

const withParent = ({ history: { levels }, parent }: Backtest): Table => [
  levels[0]!,
  ...levelColumns(levels),
  ...parent,
];

export const backtestCalculator: Calculator<BacktestRun> = {
  label: 'Backtest',
  documents: { factsheet: true, audit: 'day' },
  description:
    'A methodology carried through time: its reviews, the events between them, and its levels against the parent.',
  roles: [
    { name: 'universe', label: 'Universes', kind: 'universe', required: true, isHistory: true },
    { name: 'fundamentals', label: 'Fundamentals', kind: 'fundamentals', isHistory: true },
    ...MARKET_ROLES.filter(({ name }) => name !== 'holdings'),
  ],
  groups: GROUPS,
  definition,

  calculate(given, inputs, progress) {
    const prepared = prepare(given, inputs);
    const result = runBacktest(prepared, progress);
    return {
      definition: {
        ...given,
        parameters: { ...prepared.own, ...valuesByKey(parameterGroups(result.methodology)) },
      },
      summary: { ...summarizeLevels(result.history.levels, 'price_usd'), reviews: result.reviews.length },
      result,
    };
  },

  query(run, inputs, question) {
    const prepared = prepare(run.definition, inputs);
    const wanted = reviewQuery.safeParse(question).data;
    if (wanted) return answerReviewQuery(run.result, prepared, wanted.date);
    return answerLevelQuery(replayBacktest(prepared, run.result), run.result.history, question);
  },

  headline: (summary) => ({ text: `${levelHeadline(summary).text}, ${count(summary.reviews, 'review')}` }),
  warnings: ({ warnings }) => warnings,
  levels: withParent,
  report: ({ name, definition: { parameters }, summary, result, inputs }) => ({
    title: name,
    facts: [
      ['Methodology', result.methodology.name],
      ['Variant', 'Price, USD'],
      ...levelFacts(summary),
      ['Reviews', summary.reviews, 'integer'],
      ['One-way turnover a year', yearlyTurnover(result) ?? 'Less than a year', 'percent'],
    ],
    sheets: [
      { id: 'result', title: 'Result', columns: withParent(result) },
      { id: 'comparison', title: 'Against the parent', columns: comparisonTable(result) },
      { id: 'reviews', title: 'Reviews', columns: reviewsTable(result) },
      { id: 'log', title: 'Changes', columns: result.log },
      ...Object.entries(EXPOSURES).map(([by, title]) => ({
        id: EXPOSURE_SHEETS[by as keyof typeof EXPOSURES],
        title,
        columns: exposureTable(result, by as keyof typeof EXPOSURES),
      })),
      ...historySheets(result.history),
      ...recordSheets(groupsOf(result), parameters, inputs, result.warnings),
    ],
  }),
};
