/** The library's jobs that run a review and then ask a question of it. */
import type { RiskSettings } from '../../shared/analytics/risk/parameters.ts';
import { axesFor, pointsOf, type Span, sweepReport } from '../../shared/lab/sweep.ts';
import { pointMeasurer, reviewSweepKind } from '../../shared/lab/sweep-subjects.ts';
import { withRecords } from '../../shared/review/report.ts';
import { withFormulas } from '../../shared/runs/analysis/measure-tables.ts';
import { tradesGroup } from '../../shared/runs/analysis/trades.ts';
import { inputsFrom, queryRun } from '../../shared/runs/calculate.ts';
import { settle } from '../../shared/runs/parameterized.ts';
import { type ReviewData, reviewData } from '../../shared/runs/review.ts';
import { riskOf, riskReport } from '../../shared/runs/risk/review-risk.ts';
import type { Report } from '../../shared/schema/report.ts';
import type { MarketSources } from './levels.ts';
import {
  type Finished,
  type Outcome,
  outcomeOf,
  type PlainRecord,
  type Tables,
  tablesOf,
  withShorthands,
} from './outcome.ts';
import { type ReviewOptions, runReviewJob } from './review-job.ts';

export type { Span };

const dataOf = ({ run, inputs }: Finished<'review'>): ReviewData =>
  reviewData(inputsFrom(inputs), run.definition.date);

/** The report's tables, followed by the warnings, parameters and inputs of the review that it is about. */
const tablesAbout = (
  { run, outcome }: Finished<'review'>,
  report: Report,
  warnings: readonly string[] = [],
): Tables =>
  tablesOf(outcomeOf(withRecords(report, run.result, run.inputs), [...outcome.warnings, ...warnings]));

export interface RiskOptions extends ReviewOptions {
  readonly securities: MarketSources['securities'];
  readonly prices: MarketSources['prices'];
  /** The model to measure with. The model that an optimize step builds with is `risk.model` in `parameters`. */
  readonly riskModel?: RiskSettings['model'];
  /** How many daily returns it is estimated from. */
  readonly riskDays?: number;
}

/** What one row adds to each of the index's predicted figures. The rows of `sources` or `securities` add up to them. */
export interface RiskContribution extends PlainRecord {
  to_volatility: number;
  to_tracking_error: number;
  to_beta: number;
}

export interface RiskResult extends Outcome {
  /** Predicted and annualized, as are the other figures. */
  readonly volatility: number;
  readonly trackingError: number;
  /** To the parent. */
  readonly beta: number;
  readonly parentVolatility: number;
  /** Which model it is, and what it was estimated from, in words. */
  readonly basis: string;
  /** Each family of factors, and then specific risk. This and `factors` are empty for a model without factors. */
  readonly sources: readonly (RiskContribution & { source: string })[];
  /** The largest contribution to tracking error comes first, here and in `securities`. */
  readonly factors: readonly (RiskContribution & { factor: string; active_exposure: number })[];
  readonly securities: readonly (RiskContribution & { security_id: string; weight: number })[];
}

/** Predicts a review's volatility, tracking error and beta, by factor and by security. */
export async function risk({ riskModel, riskDays, ...options }: RiskOptions): Promise<RiskResult> {
  const job = await runReviewJob(options);
  const choices = withShorthands({}, { 'risk.model': riskModel, 'risk.days': riskDays });
  const estimated = riskOf(job.run.result, dataOf(job).history, choices);
  const { predicted, basis, model, warnings } = estimated;
  const { outcome, records } = tablesAbout(job, riskReport(job.run.result, estimated), warnings);
  const hasFactors = model.factors.length > 0;
  return {
    ...outcome,
    volatility: predicted.volatility.total,
    trackingError: predicted.trackingError.total,
    beta: predicted.beta,
    parentVolatility: predicted.parentVolatility,
    basis,
    sources: hasFactors ? records('sources') : [],
    factors: hasFactors ? records('factors') : [],
    securities: records('securities'),
  };
}

export interface TradesOptions extends ReviewOptions {
  /** The value of the fund that follows the index, in USD. */
  readonly fund?: number;
  /** The most that the fund may be of a security's trading on any day, as a fraction. */
  readonly participation?: number;
  /** The most days that a trade may take. */
  readonly days?: number;
  /** The most that the fund may own of a security's free float, as a fraction. */
  readonly ownership?: number;
}

/** A fund's trade in one security. A figure that needs a price or a volume is null without one. */
export interface Trade extends PlainRecord {
  security_id: string;
  side: 'Buy' | 'Sell';
  /** In USD. This and `shares` are negative for a sale. */
  value: number;
  shares: number | null;
  /** The days that it takes at the allowed share of daily volume. */
  days: number | null;
  /** The fund's share of the free float afterwards. */
  ownership: number | null;
  current_weight: number;
  weight: number;
}

/** The smallest fund that reaches a limit, and the security in which it does. */
export interface Capacity extends PlainRecord {
  /** In words. */
  limit: string;
  /** In USD. */
  fund: number | null;
  security_id: string | null;
}

export interface TradesResult extends Outcome {
  readonly trades: readonly Trade[];
  /** The limit of days, and then the limit of the float. */
  readonly capacity: readonly Capacity[];
}

/** Lists a fund's trades from the current weights to a review's, and the size of fund that the market can bear. */
export async function trades({
  fund,
  participation,
  days,
  ownership,
  ...options
}: TradesOptions): Promise<TradesResult> {
  const choices = withShorthands(
    {},
    {
      'trades.fund': fund,
      'trades.participation': participation,
      'trades.days': days,
      'trades.ownership': ownership,
    },
  );
  const settings = settle([tradesGroup], choices).of(tradesGroup);
  const job = await runReviewJob(options);
  const { outcome, records } = tablesAbout(
    job,
    withFormulas(queryRun(job.run, job.inputs, { type: 'trades', settings })),
  );
  return { ...outcome, trades: records('trades'), capacity: records('capacity') };
}

export interface SweepOptions extends ReviewOptions {
  /** One parameter, or two for a grid, as in `[{ key: 'capping.issuer_max', from: 0.02, to: 0.08, points: 13 }]`. */
  readonly vary: readonly Span[];
}

/** One review of a sweep. It also has each varied parameter under its key, and the other measures of a review. */
export interface SweepPoint extends PlainRecord {
  /** Half the sum of the differences in weight from the review as it was given. */
  moved: number | null;
  constituents: number | null;
  turnover: number | null;
  active_share: number | null;
  /** Why there is no review at this point, whose measures are then null. */
  refusal: string | null;
}

export interface SweepResult extends Outcome {
  readonly points: readonly SweepPoint[];
}

/** Measures a review over a range of one parameter, or a grid of two. It runs on the caller's thread. */
export async function sweep({ vary, ...options }: SweepOptions): Promise<SweepResult> {
  const job = await runReviewJob(options);
  const [{ definition }, data] = [job.run, dataOf(job)];
  const axes = axesFor(definition, vary);
  const points = pointsOf(definition, axes);
  const measured = points.map(pointMeasurer({ definition, data }));
  const { outcome, records } = tablesAbout(
    job,
    sweepReport(axes, points, measured, reviewSweepKind(data).measures),
  );
  return { ...outcome, points: records('result') };
}
