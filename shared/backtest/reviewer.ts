import { attempt, InputError } from '../core/errors.ts';
import { listOf, securities as securityCount } from '../core/format.ts';
import type { Position } from '../core/position.ts';
import { getColumn, textsOf } from '../core/table.ts';
import type { Target } from '../levels/inputs/market.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import { runReview } from '../methodologies/run-review.ts';
import { weightsOf } from '../review/measure.ts';
import type { Review } from '../review/trace.ts';
import type { ChangeLog } from './change-log.ts';
import { driftedWeights } from './current-weights.ts';
import type { CutOff, CutOffData } from './cut-off-data.ts';
import type { BacktestInputs } from './plan.ts';
import type { ReviewSource } from './rebalancer.ts';
import { type BacktestReview, kindLabel, type MeasuredReview } from './result.ts';
import { historyFor } from './review-data.ts';
import type { UniverseTracker } from './universe-tracker.ts';

export const targetOf = ({ market }: Ledger, weights: BacktestReview['weights']): Target =>
  new Map(weights.map(([id, weight]) => [market.positionOf(id)!, weight]));

const subjectOf = (record: CutOff['record']): string => `${kindLabel(record)} of ${record.effective}`;

function constituentsOf(review: Review): BacktestReview['weights'] {
  const weights = weightsOf(review);
  return textsOf(getColumn(review.securities, 'security_id')).flatMap((id, row) =>
    weights[row]! > 0 ? [[id, weights[row]!] as const] : [],
  );
}

function requirePrices(
  { market, quotes }: Ledger,
  record: CutOff['record'],
  weights: BacktestReview['weights'],
): void {
  const unpriced = weights
    .map(([id]) => id)
    .filter((id) => !(quotes.price[market.positionOf(id) ?? -1]! > 0));
  if (unpriced.length > 0)
    throw new InputError(
      `${subjectOf(record)}: the market data has no price by ${record.cutOff} for ${securityCount(unpriced.length)} that it selects: ${listOf(unpriced)}.`,
    );
}

/** Runs the methodology at each cut-off, on no data that is dated later. */
export class Reviewer<Measures> implements ReviewSource {
  readonly reviews: MeasuredReview<Measures>[] = [];
  /** The review that is in effect. */
  inForce: Review | undefined;

  private readonly inputs: BacktestInputs;
  private readonly data: CutOffData;
  private readonly measure: (review: Review) => Measures;
  private readonly log: ChangeLog | undefined;
  private latest: Review | undefined;

  constructor(
    inputs: BacktestInputs,
    data: CutOffData,
    measure: (review: Review) => Measures,
    log?: ChangeLog,
  ) {
    this.inputs = inputs;
    this.data = data;
    this.measure = measure;
    this.log = log;
  }

  observe(ledger: Ledger): void {
    this.log?.noteEvents(ledger);
  }

  decide(number: number, ledger: Ledger, tracker: UniverseTracker): Target {
    const { record, inputs, memo } = this.data.of(number, ledger, tracker);
    const current = this.latest && driftedWeights(this.latest, ledger);
    const history = historyFor(this.inputs, record);
    const review = attempt(() => runReview(this.inputs.methodology, { ...inputs, current, history }, memo));
    if (review instanceof InputError)
      throw new InputError(
        review.problems.map((problem) => ({ ...problem, cause: `${subjectOf(record)}: ${problem.cause}` })),
      );
    const weights = constituentsOf(review);
    requirePrices(ledger, record, weights);

    this.latest = review;
    this.reviews.push({
      ...record,
      ...(current && { current }),
      weights,
      measures: this.measure(review),
      additions: review.summary.additions,
      deletions: review.summary.deletions,
      turnover: null,
      warnings: review.warnings.map(({ message }) => message),
    });
    return targetOf(ledger, weights);
  }

  implemented(number: number, turnover: number | null): void {
    this.reviews[number] = { ...this.reviews[number]!, turnover };
    this.inForce = this.latest;
    this.log?.noteReview(this.latest!, kindLabel(this.reviews[number]));
  }

  changed(ledger: Ledger, position: Position, change: string, reason: string): void {
    this.log?.note(ledger, position, change, reason);
  }
}
