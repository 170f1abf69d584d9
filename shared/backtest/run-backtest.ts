import { monthStart } from '../core/calendar/day.ts';
import type { ReportProgress } from '../core/progress.ts';
import { runHistory } from '../levels/calculation/history.ts';
import { inOtherCurrency } from '../levels/inputs/other-currency.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import { upkeepOf } from '../methodologies/configure.ts';
import { measure } from '../methodologies/measures.ts';
import { runReview } from '../methodologies/run-review.ts';
import type { Review } from '../review/trace.ts';
import { ChangeLog } from './change-log.ts';
import { CutOffData } from './cut-off-data.ts';
import { Exposures } from './exposures.ts';
import { calculateParent, openParent } from './parent.ts';
import { type BacktestInputs, type Plan, planOf } from './plan.ts';
import { openAtFirstReview, Rebalancer, type ReviewSource } from './rebalancer.ts';
import type { Backtest, BacktestReview } from './result.ts';
import { historyFor, inputsOf } from './review-data.ts';
import { Reviewer, targetOf } from './reviewer.ts';
import { backtestWarnings } from './warnings.ts';

export type { BacktestInputs };

export const indexRebalancer = (
  plan: Plan,
  { methodology }: BacktestInputs,
  source: ReviewSource,
): Rebalancer =>
  new Rebalancer(
    plan,
    { rebalancings: plan.scheduled, upkeep: upkeepOf(methodology), fixedAt: plan.schedule.fixed_at },
    source,
  );

const endsMonth = ({ isAtEnd, market, quotes }: Ledger): boolean =>
  isAtEnd || market.days[quotes.t + 1]! >= monthStart(quotes.day, 1);

export function runBacktest(inputs: BacktestInputs, progress?: ReportProgress): Backtest {
  const { methodology } = inputs;
  const plan = planOf(inputs);
  const [log, exposures] = [new ChangeLog(upkeepOf(methodology)), new Exposures()];
  const reviewer = new Reviewer(inputs, new CutOffData(plan, inputs), measure, log);
  const rebalancer = indexRebalancer(plan, inputs, reviewer);
  const ledger = openAtFirstReview(plan, rebalancer);

  const afterClose = (): void => {
    log.remember(ledger);
    if (endsMonth(ledger)) exposures.note(ledger, reviewer.inForce!);
  };
  afterClose();
  const history = runHistory(ledger, progress, afterClose);

  progress?.({ label: 'Calculating the parent', fraction: 0.95 });
  const parent = calculateParent(plan);
  const { reviews } = reviewer;
  return {
    methodology,
    reviews,
    history: { ...history, levels: [...history.levels, ...inOtherCurrency(history.levels, plan.market)] },
    parent: parent.levels,
    log: log.toTable(),
    ...exposures.toTables(),
    warnings: [
      ...backtestWarnings(inputs, reviews, rebalancer.waiting),
      ...parent.warnings,
      ...history.warnings,
    ],
  };
}

/** The index at its first close, ready to live through the recorded reviews again. */
export function replayBacktest(inputs: BacktestInputs, { reviews }: Pick<Backtest, 'reviews'>): Ledger {
  const plan = planOf(inputs);
  const recorded: ReviewSource = { decide: (number, ledger) => targetOf(ledger, reviews[number]!.weights) };
  return openAtFirstReview(plan, indexRebalancer(plan, inputs, recorded));
}

/** The parent at the same close. */
export const replayParent = (inputs: BacktestInputs): Ledger => openParent(planOf(inputs));

/** One of a backtest's reviews again, with its whole trace. */
export function repeatReview(inputs: BacktestInputs, review: BacktestReview): Review {
  const { methodology, universes, fundamentals } = inputs;
  return runReview(methodology, {
    ...inputsOf(review, universes, fundamentals),
    history: historyFor(inputs, review),
  });
}
