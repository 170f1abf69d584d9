/** A run's report with its overview and all its analysis, some of which takes the run's data and a few seconds. */
import { attempt, InputError } from '../../core/errors.ts';
import { count } from '../../core/format.ts';
import { stepType } from '../../methodologies/step-types.ts';
import type { OverviewBlock, Report, ReportSheet } from '../../schema/report.ts';
import { costOf, performanceOfBacktest } from '../backtest-report.ts';
import { levelsOf, type LoadedInput, queryRun } from '../calculate.ts';
import { CALCULATORS } from '../kinds.ts';
import { type LevelQuery, performanceOfLevels } from '../levels.ts';
import type { Calculated } from '../run.ts';
import { performanceOfSeries } from '../statistics.ts';
import type { BacktestQuery } from './backtest-queries.ts';
import { knownLevels } from './calendar-returns.ts';
import { withFormulas, withSheets } from './measure-tables.ts';
import { aboutBlock, withContent } from './overview.ts';
import type { Performance } from './performance.ts';
import { performanceBlocks } from './performance-blocks.ts';
import type { ComparedVariant } from './period.ts';
import { analysed } from './review-analysis.ts';

/** It refuses if the run's data has been deleted. */
export type LoadInputs = () => readonly LoadedInput[];

/** What the tables that need a backtest's data are about. Each has a default. */
export interface AnalysisOptions {
  readonly variant?: ComparedVariant | undefined;
  readonly since?: string | undefined;
  readonly until?: string | undefined;
  readonly currencyApart?: boolean | undefined;
}

const ATTRIBUTION = 'attribution.';
const BY_SECURITY = `${ATTRIBUTION}securities`;

interface Questions {
  readonly attribution: (by: [string, ...string[]]) => BacktestQuery;
  readonly byStep: BacktestQuery;
  readonly characteristics: BacktestQuery;
}

function backtestQueries({ variant, since: from, until: to, currencyApart }: AnalysisOptions): Questions {
  return {
    attribution: (by) => ({ type: 'attribution', variant, from, to, by, currencyApart }),
    byStep: { type: 'by_step', variant, from, to },
    characteristics: { type: 'characteristics', date: to },
  };
}

/** The question whose answer holds this table of a backtest, if it is one that needs the run's data. */
export function queryForTable(table: string, options: AnalysisOptions): BacktestQuery | undefined {
  const { attribution, byStep, characteristics } = backtestQueries(options);
  if (table.startsWith(ATTRIBUTION))
    return attribution([table === BY_SECURITY ? 'sector' : table.slice(ATTRIBUTION.length)]);
  if (table === 'by_step') return byStep;
  return ['characteristics', 'sizes', 'active_weights'].includes(table) ? characteristics : undefined;
}

/** `steps` is its table by step, from which the rule of the first step that shapes the index is taken. */
function describeBacktest(run: Calculated<'backtest'>, steps: ReportSheet | undefined): string {
  const { methodology, reviews } = run.result;
  const cost = costOf(run);
  const shaping = methodology.steps.find(({ id }) => id === steps?.columns[0]!.values[1]);
  return [
    `A simulation of ${methodology.name} through ${count(reviews.length, 'review')}, each made on the data that was known at its cut-off.`,
    shaping && stepType(shaping.type).describe(shaping.parameters ?? {}).rule,
    methodology.book && `The rules follow ${methodology.book}.`,
    `Returns are before trading costs${cost > 0 ? `, except the return after costs, which pays ${cost} basis points on every trade` : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Without the run's data there are no answers, and `gap` says why. */
function answersTo(
  run: Calculated,
  loadInputs: LoadInputs,
  questions: readonly (BacktestQuery | LevelQuery)[],
): { answers: Report[]; gap?: string } {
  const answers = attempt(() => questions.map((question) => queryRun(run, loadInputs(), question)));
  return answers instanceof InputError ? { answers: [], gap: answers.message } : { answers };
}

function withOverview(
  report: Report,
  about: string,
  blocks: readonly OverviewBlock[],
  answers: readonly Report[],
): Report {
  const sheets = answers.flatMap((answer) => answer.sheets);
  const answered = answers.flatMap(({ overview = [] }) => overview);
  return {
    ...withSheets(report, sheets),
    overview: [aboutBlock(about), ...withContent([...blocks, ...answered])],
  };
}

function backtestReport(
  run: Calculated<'backtest'>,
  report: Report,
  loadInputs: LoadInputs,
  options: AnalysisOptions,
): Report {
  const { attribution, byStep, characteristics } = backtestQueries(options);
  const questions = [characteristics, attribution(['sector', 'country', 'currency']), byStep];
  const { answers, gap } = answersTo(run, loadInputs, questions);
  const about = describeBacktest(run, answers.at(-1)?.sheets[0]);
  return withOverview(
    report,
    gap ? `${about} Holdings and attribution are left out. ${gap}` : about,
    performanceBlocks(performanceOfBacktest(run, options.variant), 'Parent'),
    answers,
  );
}

/** The main series of a run that has no parent, if it makes any. */
export function performanceOf(run: Calculated): Performance | undefined {
  if (run.kind === 'statistics') return performanceOfSeries(run.result, run.inputs);
  if (run.kind === 'levels') return performanceOfLevels(run.result);
  const levels = levelsOf(run);
  return levels[1] && { levels: knownLevels(levels, levels[1].name) };
}

function withAnalysis(
  run: Calculated,
  report: Report,
  loadInputs: LoadInputs,
  options: AnalysisOptions,
): Report {
  if (run.kind === 'backtest') return backtestReport(run, report, loadInputs, options);
  if (run.kind === 'review') {
    const hasPrices = run.inputs.some(({ role }) => role === 'prices');
    const trades = hasPrices ? attempt(() => queryRun(run, loadInputs(), { type: 'trades' })) : undefined;
    return analysed(report, run.result, trades instanceof InputError ? undefined : trades);
  }
  const performance = performanceOf(run);
  if (!performance) return report;
  const { levels, benchmark } = performance;
  const subject = `Return and risk of ${levels.label}${benchmark ? `, against ${benchmark.label}` : ''}.`;
  // A run of statistics makes no index of its own to describe.
  const about = run.kind === 'statistics' ? subject : `${CALCULATORS[run.kind].description} ${subject}`;
  const { answers, gap } = answersTo(run, loadInputs, run.kind === 'levels' ? [{ type: 'holdings' }] : []);
  const description = gap ? `${about} Holdings are left out. ${gap}` : about;
  return withOverview(report, description, performanceBlocks(performance, 'Benchmark'), answers);
}

/** `report` is the run's own. */
export const fullReport = (
  run: Calculated,
  report: Report,
  loadInputs: LoadInputs,
  options: AnalysisOptions = {},
): Report => withFormulas(withAnalysis(run, report, loadInputs, options));
