import { z } from 'zod';
import type { Backtest } from '../backtest/result.ts';
import { type BacktestInputs, replayBacktest, runBacktest } from '../backtest/run-backtest.ts';
import { scheduleGroup, scheduleGroupOf, snapshotsFrom } from '../backtest/schedule.ts';
import { count } from '../core/format.ts';
import { VARIANTS } from '../levels/calculation/chain.ts';
import { prepareMarket } from '../levels/inputs/market.ts';
import { checksGroup, dividendsGroup, levelsGroup } from '../levels/settings.ts';
import { methodologyChoice, methodologyFrom, settleMethodology } from '../methodologies/choice.ts';
import { parameterGroups } from '../methodologies/configure.ts';
import type { Methodology } from '../review/trace.ts';
import { overridesSchema } from '../schema/fields.ts';
import { calendarGroup } from '../schema/parameters/calendar.ts';
import { group, type ParameterGroup, valuesByKey } from '../schema/parameters/group.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { recordSheets } from '../schema/report.ts';
import { answerBacktestQuery, isBacktestQuery } from './analysis/backtest-queries.ts';
import { costsGroup } from './analysis/costs.ts';
import type { ComparedVariant } from './analysis/period.ts';
import { RATES_ROLE, riskFreeGroup, type WithRates, withUsdRates } from './analysis/risk-free.ts';
import { backtestFacts, backtestSheets, leadingVariantOf, withParent } from './backtest-report.ts';
import { type Calculator, type Inputs, scenarioSchema } from './calculator.ts';
import { levelHeadline, type LevelSummary, summarizeLevels } from './level-summary.ts';
import { answerLevelQuery } from './levels.ts';
import { levelSettings, MARKET_ROLES, marketInputs, preparedOnce } from './market-inputs.ts';
import { settle } from './parameterized.ts';

const definition = z.strictObject({
  methodology: methodologyChoice,
  parameters: overridesSchema,
  scenario: scenarioSchema.optional(),
});

export interface BacktestRun {
  readonly definition: z.output<typeof definition>;
  /** The levels are the price levels in USD. `leading` is there where dividends were paid. */
  readonly summary: LevelSummary & {
    readonly reviews: number;
    readonly leading?: { readonly variant: ComparedVariant; readonly lastLevel: number };
  };
  readonly result: Backtest & WithRates;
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
  costsGroup,
  riskFreeGroup,
];

/** A backtest's own parameters, with the methodology's calendar as the default. */
export const backtestGroups = (methodology: Methodology): ParameterGroup[] =>
  GROUPS.map((each) => (each === scheduleGroup ? scheduleGroupOf(methodology) : each));

export const groupsOf = ({ methodology }: Backtest): ParameterGroup[] => [
  ...backtestGroups(methodology),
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

export function backtestInputs(
  { methodology, parameters }: BacktestRun['definition'],
  inputs: Inputs,
): BacktestInputs & { own: ParameterValues } {
  const [own, rules] = splitParameters(parameters);
  const settings = settle(backtestGroups(methodologyFrom(methodology)), own);
  return {
    own: settings.definition.parameters,
    methodology: settleMethodology(methodology, rules),
    schedule: settings.of(scheduleGroup),
    universes: snapshotsFrom(inputs.dated?.universe ?? [], 'universe'),
    fundamentals: snapshotsFrom(inputs.dated?.fundamentals ?? [], 'table of fundamentals'),
    market: prepareMarket(marketInputs(inputs), levelSettings(settings)),
  };
}

const inputsForQueries = preparedOnce(backtestInputs);

export const backtestCalculator: Calculator<BacktestRun> = {
  label: 'Backtest',
  documents: { factsheet: true, audit: 'day' },
  description:
    'A methodology carried through time: its reviews, the events between them, and its levels against the parent.',
  roles: [
    { name: 'universe', label: 'Universes', kind: 'universe', required: true, isHistory: true },
    { name: 'fundamentals', label: 'Fundamentals', kind: 'fundamentals', isHistory: true },
    ...MARKET_ROLES.filter(({ name }) => name !== 'holdings'),
    { ...RATES_ROLE, isUsual: true },
  ],
  groups: GROUPS,
  definition,

  calculate(given, inputs, progress) {
    const prepared = backtestInputs(given, inputs);
    const riskFree = settle(GROUPS, prepared.own).of(riskFreeGroup);
    const result = withUsdRates(runBacktest(prepared, progress), inputs.tables.rates, riskFree);
    const { levels } = result.history;
    const variant = leadingVariantOf(result);
    return {
      definition: {
        ...given,
        parameters: { ...prepared.own, ...valuesByKey(parameterGroups(result.methodology)) },
      },
      summary: {
        ...summarizeLevels(levels, 'price_usd'),
        reviews: result.reviews.length,
        ...(variant !== 'price_usd' && {
          leading: { variant, lastLevel: summarizeLevels(levels, variant).lastLevel },
        }),
      },
      result,
    };
  },

  query(run, inputs, question) {
    const prepared = inputsForQueries(run.definition, inputs);
    if (isBacktestQuery(question)) return answerBacktestQuery(prepared, run.result, question);
    return answerLevelQuery(replayBacktest(prepared, run.result), run.result.history, question);
  },

  headline({ leading, reviews, ...price }) {
    const { text } = levelHeadline({ ...price, ...leading });
    return { text: `${leading ? `${VARIANTS[leading.variant]}: ` : ''}${text}, ${count(reviews, 'review')}` };
  },
  warnings: ({ warnings }) => warnings,
  levels: withParent,
  report: (run) => ({
    title: run.name,
    facts: backtestFacts(run),
    sheets: [
      ...backtestSheets(run),
      ...recordSheets(groupsOf(run.result), run.definition.parameters, run.inputs, run.result.warnings),
    ],
  }),
};
