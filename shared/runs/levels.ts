import { z } from 'zod';
import type { Table } from '../core/table.ts';
import { validate } from '../core/validate.ts';
import { VARIANT_NAMES } from '../levels/calculation/chain.ts';
import { type History, runHistory } from '../levels/calculation/history.ts';
import { prepareMarket } from '../levels/inputs/market.ts';
import { inOtherCurrency } from '../levels/inputs/other-currency.ts';
import { Ledger } from '../levels/ledger/ledger.ts';
import { contributionReport, securityReport } from '../levels/reports/contributions.ts';
import { dayReport } from '../levels/reports/day-report.ts';
import { dateSchema } from '../schema/fields.ts';
import { recordSheets, type Report, type ReportSheet } from '../schema/report.ts';
import { calendarSheet, knownLevels, seriesIn } from './analysis/calendar-returns.ts';
import { closingHoldingsReport } from './analysis/closing-holdings.ts';
import { dailyPerformance } from './analysis/daily-performance.ts';
import { type Performance, performanceSheets } from './analysis/performance.ts';
import { leadingVariant, optionalDate } from './analysis/period.ts';
import { RATES_ROLE, riskFreeGroup, type WithRates, withUsdRates } from './analysis/risk-free.ts';
import type { Calculator } from './calculator.ts';
import { levelFacts, levelHeadline, type LevelSummary, summarizeLevels } from './level-summary.ts';
import { levelSettings, MARKET_GROUPS, MARKET_ROLES, marketInputs, preparedOnce } from './market-inputs.ts';
import { type ParametersOnly, parametersOnly, settle } from './parameterized.ts';

export interface LevelsRun {
  readonly definition: ParametersOnly;
  readonly summary: LevelSummary;
  readonly result: History & WithRates;
}

const GROUPS = [...MARKET_GROUPS, riskFreeGroup];

const levelQuery = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('day'), date: dateSchema }),
  z.strictObject({
    type: z.literal('contributions'),
    variant: z.enum(VARIANT_NAMES).default('price_usd'),
    from: optionalDate,
    to: optionalDate,
  }),
  z.strictObject({ type: z.literal('holdings') }),
  z.strictObject({ type: z.literal('security'), id: z.string() }),
]);

export type LevelQuery = z.input<typeof levelQuery>;

/** The ledger must be fresh. */
export function answerLevelQuery(ledger: Ledger, history: History, question: unknown): Report {
  const query = validate(levelQuery, question);
  if (query.type === 'day') return dayReport(ledger, history, query.date);
  if (query.type === 'holdings') return closingHoldingsReport(ledger, history);
  return query.type === 'security' ? securityReport(ledger, query.id) : contributionReport(ledger, query);
}

export const levelColumns = (levels: Table): Table => levels.filter(({ format }) => format === 'level');

/** One variant, by default the leading one. The risk-free rates are those of USD, so only its variants have them. */
export function performanceOfLevels(
  { levels, rates }: LevelsRun['result'],
  variant: string = leadingVariant(levels),
): Performance {
  return { levels: knownLevels(levels, variant), rates: variant.endsWith('_usd') ? rates : undefined };
}

/** `levels` is a date column and every series of the run. */
export function historySheets(
  { sundays, dividends, events, checks, taxes }: History,
  levels: Table,
): ReportSheet[] {
  const series = seriesIn(levels);
  return [
    { id: 'performance', title: 'Performance', ...dailyPerformance(levels) },
    calendarSheet(series, 'year'),
    calendarSheet(series, 'month'),
    { id: 'sundays', title: 'Sundays', columns: sundays },
    { id: 'dividends', title: 'Dividends', columns: dividends },
    { id: 'events', title: 'Events', columns: events },
    { id: 'checks', title: 'Data check', columns: checks },
    { id: 'taxes', title: 'Tax table', columns: taxes },
  ];
}

const marketForQueries = preparedOnce(({ parameters }: ParametersOnly, inputs) =>
  prepareMarket(marketInputs(inputs), levelSettings(settle(GROUPS, parameters))),
);

const resultSheet = ({ levels }: History): ReportSheet => ({
  id: 'result',
  title: 'Result',
  columns: levels,
});

export const levelsCalculator: Calculator<LevelsRun> = {
  label: 'Levels',
  documents: { factsheet: true, audit: 'day' },
  description: 'Price, gross and net index levels from prices, dividends and corporate events.',
  roles: [...MARKET_ROLES, RATES_ROLE],
  groups: GROUPS,
  definition: parametersOnly,

  calculate({ parameters }, inputs, progress) {
    const settings = settle(GROUPS, parameters);
    const market = prepareMarket(marketInputs(inputs), levelSettings(settings));
    const history = runHistory(new Ledger(market), progress);
    const levels = [...history.levels, ...inOtherCurrency(history.levels, market)];
    return {
      definition: settings.definition,
      result: withUsdRates({ ...history, levels }, inputs.tables.rates, settings.of(riskFreeGroup)),
      summary: summarizeLevels(levels, 'price_usd'),
    };
  },

  query({ definition, result }, inputs, question) {
    return answerLevelQuery(new Ledger(marketForQueries(definition, inputs)), result, question);
  },

  headline: levelHeadline,
  warnings: ({ warnings }) => warnings,
  levels: ({ levels }) => levels,
  firstSheet: resultSheet,
  report: ({ name, definition, summary, result, inputs }) => ({
    title: name,
    facts: [
      ['Variant', 'Price, USD'],
      ...levelFacts(summary),
      ['Largest gap between the two methods', result.largestGap.toExponential(1)],
    ],
    sheets: [
      resultSheet(result),
      ...historySheets(result, [result.levels[0]!, ...levelColumns(result.levels)]),
      ...performanceSheets(performanceOfLevels(result)),
      ...recordSheets(GROUPS, definition.parameters, inputs, result.warnings),
    ],
  }),
};
