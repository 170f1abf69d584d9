/** The library's jobs that apply a methodology. */
import { explain, type Explanation } from '../../shared/methodologies/explain.ts';
import type { ReviewKind, ReviewSummary } from '../../shared/review/trace.ts';
import type { DailyLevels, FundSources, MarketSources } from './levels.ts';
import { type JobOptions, type Outcome, type PlainRecord, runJob, withShorthands } from './outcome.ts';
import { type MethodologyChoice, type ReviewOptions, rulesOf, runReviewJob } from './review-job.ts';
import type { CurrentRow, DateText, FundamentalsRow, UniverseRow } from './rows.ts';
import type { History } from './sources.ts';

/** A security after a review. It also has the main figure of each step, such as `value_score` and `tilt`. */
export interface ReviewedSecurity extends PlainRecord {
  security_id: string;
  name: string | null;
  country: string;
  sector: string;
  parent_weight: number;
  selected: boolean;
  /** The final weight, which is 0 for a security that is not a constituent. */
  weight: number;
  /** The rule that took it or left it out. */
  reason: string;
}

/** A security that a review adds or deletes. */
export interface ReviewChange extends PlainRecord {
  security_id: string;
  name: string | null;
  change: 'Addition' | 'Deletion';
  current_weight: number;
  weight: number;
  reason: string;
}

export interface ReviewResult extends Outcome {
  /** The securities that have a weight, the largest first. They serve as `current` for the next review. */
  readonly constituents: readonly ReviewedSecurity[];
  /** Every security of the universe. */
  readonly securities: readonly ReviewedSecurity[];
  readonly changes: readonly ReviewChange[];
  readonly summary: ReviewSummary;
  /** Why a security has its weight, step by step and with the numbers in each formula. */
  explain(securityId: string): Explanation;
}

/** Runs an index's construction rules on a universe. */
export async function review(options: ReviewOptions): Promise<ReviewResult> {
  const { run, outcome, records } = await runReviewJob(options);
  const securities = records<ReviewedSecurity>('result');
  return {
    ...outcome,
    securities,
    constituents: securities.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight),
    changes: records('changes'),
    summary: run.summary,
    explain: (securityId) => explain(run.result, securityId),
  };
}

export interface BacktestSources extends MarketSources {
  /** Each review sees the latest version that is dated by its cut-off. */
  readonly universe: History<UniverseRow>;
}

export interface BacktestOptions extends JobOptions {
  readonly methodology: MethodologyChoice;
  readonly fundamentals?: History<FundamentalsRow>;
  /** The first review falls on or after this day. */
  readonly from?: DateText;
  readonly to?: DateText;
}

/** One review of a backtest. */
export interface PastReview {
  /** The day at whose close it took effect. */
  readonly date: DateText;
  readonly kind: ReviewKind;
  /** One-way, and null for the first construction. */
  readonly turnover: number | null;
  readonly constituents: readonly CurrentRow[];
}

export interface BacktestResult extends Outcome {
  /** A row for each weekday, which also has the parent's levels, such as `parent_price_usd`. */
  readonly levels: readonly DailyLevels[];
  readonly reviews: readonly PastReview[];
}

/** Carries a methodology through time, against its parent. */
export async function backtest({
  methodology,
  parameters,
  from,
  to,
  ...sources
}: BacktestOptions & (BacktestSources | FundSources)): Promise<BacktestResult> {
  const definition = {
    methodology: rulesOf(methodology),
    parameters: withShorthands(parameters, { 'schedule.from': from, 'schedule.to': to }),
  };
  const { run, outcome, records } = await runJob('backtest', definition, sources);
  return {
    ...outcome,
    levels: records('result'),
    reviews: run.result.reviews.map(({ effective, kind, turnover, weights }) => ({
      date: effective,
      kind,
      turnover,
      constituents: weights.map(([id, weight]) => ({ security_id: id, weight })),
    })),
  };
}
