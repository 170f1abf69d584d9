import { toDay, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, listOf } from '../core/format.ts';
import type { ReportProgress } from '../core/progress.ts';
import { runHistory } from '../levels/calculation/history.ts';
import { type EquityMarketData, positionFrom } from '../levels/inputs/market.ts';
import { inOtherCurrency } from '../levels/inputs/other-currency.ts';
import type { Ledger } from '../levels/ledger/ledger.ts';
import { upkeepOf } from '../methodologies/configure.ts';
import type { Methodology } from '../review/trace.ts';
import { ChangeLog } from './change-log.ts';
import { Exposures } from './exposures.ts';
import { openAtFirstReview, parentLevels, universeRebalancer } from './parent.ts';
import { type Plan, Rebalancer } from './rebalancer.ts';
import type { Backtest, BacktestReview } from './result.ts';
import { Reviewer, targetOf } from './reviewer.ts';
import { scheduleReviews, type ScheduleSettings, type Snapshot } from './schedule.ts';

export interface BacktestInputs {
  readonly methodology: Methodology;
  readonly market: EquityMarketData;
  readonly universes: readonly Snapshot[];
  readonly fundamentals: readonly Snapshot[];
  readonly schedule: ScheduleSettings;
}

function planOf({ methodology, market: whole, universes, schedule }: BacktestInputs): Plan {
  if (schedule.to && toDay(schedule.to) < whole.days[0]!)
    throw new InputError(
      `The backtest ends on ${schedule.to}, before the first price, of ${toIso(whole.days[0]!)}.`,
    );
  const end = schedule.to ? Math.max(2, positionFrom(whole.days, toDay(schedule.to) + 1) + 1) : Infinity;
  const market = { ...whole, days: whole.days.slice(0, end) };
  return {
    market,
    universes,
    upkeep: upkeepOf(methodology),
    fixedAt: schedule.fixed_at,
    scheduled: scheduleReviews(methodology, market, universes, schedule),
  };
}

function warningsOf(
  reviews: readonly BacktestReview[],
  { transition }: ScheduleSettings,
  waiting: readonly string[],
): string[] {
  const warned = reviews.filter(({ warnings }) => warnings.length > 0);
  const broken = reviews.filter(({ measures }) => measures.broken_bounds);
  const stale = reviews.filter(
    ({ kind, universe }, i) => kind !== 'phase' && universe === reviews[i - 1]?.universe,
  );
  return [
    warned.length > 0 &&
      `${count(warned.length, 'review has', 'reviews have')} warnings of their own, listed with the reviews${broken.length > 0 ? `; ${count(broken.length, 'leaves', 'leave')} bounds broken` : ''}.`,
    stale.length > 0 &&
      `${count(stale.length, 'review')}, from ${stale[0]!.effective}, saw no newer universe than the review before. Its float caps were moved with the market, and it has no new listings.`,
    waiting.length > 0 &&
      `Still held at the last price, having left the parent and not traded since: ${listOf(waiting)}. A delisting or deletion among the events takes a security out on its day.`,
    transition !== '' &&
      reviews.every(({ phase }) => phase === 0) &&
      'No transition took place: it needs a schedule in the phasing step, and a semi-annual review on or after its date.',
  ].filter((warning) => warning !== false);
}

export function runBacktest(inputs: BacktestInputs, progress?: ReportProgress): Backtest {
  const { methodology, fundamentals, schedule } = inputs;
  const plan = planOf(inputs);
  const [log, exposures] = [new ChangeLog(plan.upkeep), new Exposures()];
  const reviewer = new Reviewer(plan, methodology, fundamentals, log);
  const rebalancer = new Rebalancer(plan, reviewer);
  const ledger = openAtFirstReview(plan, rebalancer);

  const afterClose = (): void => {
    const { day } = ledger.quotes;
    log.remember(ledger);
    if (
      ledger.isAtEnd ||
      toIso(plan.market.days[ledger.quotes.t + 1]!).slice(0, 7) !== toIso(day).slice(0, 7)
    )
      exposures.note(ledger, reviewer.inForce!);
  };
  afterClose();
  const history = runHistory(ledger, progress, afterClose);

  const { reviews } = reviewer;
  progress?.({ label: 'Calculating the parent', fraction: 0.95 });
  return {
    methodology,
    reviews,
    history: { ...history, levels: [...history.levels, ...inOtherCurrency(history.levels, plan.market)] },
    parent: parentLevels(replayParent(inputs, { reviews })),
    log: log.toTable(),
    ...exposures.toTables(),
    warnings: [...warningsOf(reviews, schedule, rebalancer.waiting), ...history.warnings],
  };
}

/** The index at its first close, ready to live through the recorded reviews again. */
export function replayBacktest(inputs: BacktestInputs, { reviews }: Backtest): Ledger {
  const plan = planOf(inputs);
  return openAtFirstReview(
    plan,
    new Rebalancer(plan, { decide: (position, ledger) => targetOf(ledger, reviews[position]!.weights) }),
  );
}

/** The parent at the same close. */
export function replayParent(inputs: BacktestInputs, { reviews }: Pick<Backtest, 'reviews'>): Ledger {
  const plan = planOf(inputs);
  return openAtFirstReview(
    plan,
    inputs.schedule.parent === 'market' ? null : universeRebalancer(plan, reviews),
  );
}
