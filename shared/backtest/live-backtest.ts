import { toIso } from '../core/calendar/day.ts';
import { column } from '../core/table.ts';
import { needs } from '../methodologies/configure.ts';
import { brokenBounds } from '../methodologies/general/measures.ts';
import { CutOffData } from './cut-off-data.ts';
import { calculateParent, comparedLevels, type Parent } from './parent.ts';
import { type BacktestInputs, calendarOf, type Plan, planOf } from './plan.ts';
import { openAtFirstReview } from './rebalancer.ts';
import type { Backtest, MeasuredReview } from './result.ts';
import { Reviewer } from './reviewer.ts';
import { indexRebalancer } from './run-backtest.ts';
import { backtestWarnings } from './warnings.ts';

/** The part of a backtest that a what-if shows. Each figure equals the whole backtest's to the last digit. */
export interface LiveOutcome extends Pick<Backtest, 'methodology' | 'parent' | 'warnings'> {
  readonly reviews: readonly MeasuredReview[];
  /** Its levels are the date, and the price, gross and net levels in USD. */
  readonly history: Pick<Backtest['history'], 'levels'>;
}

interface Remembered {
  readonly key: readonly unknown[];
  readonly plan: Plan;
  readonly parent: Parent;
  readonly data: CutOffData;
}

/** Runs one backtest after another, and repeats only the work that a change of the rules bears on. */
export class LiveBacktest {
  private remembered: Remembered | undefined;

  /** The market, universes and fundamentals count as unchanged while they are the same objects. */
  run(inputs: BacktestInputs): LiveOutcome {
    const { plan, parent, data } = this.prepare(inputs);
    const reviewer = new Reviewer(inputs, data, (review) => ({ broken_bounds: brokenBounds.of(review) }));
    const rebalancer = indexRebalancer(plan, inputs, reviewer);
    const ledger = openAtFirstReview(plan, rebalancer);
    ledger.skipsOthersDividends = true;
    const dates = plan.market.days.slice(ledger.quotes.t, -1).map(toIso);
    const levels = [column('date', 'Date', 'date', dates), ...comparedLevels(ledger)];
    const { reviews } = reviewer;
    return {
      methodology: inputs.methodology,
      history: { levels },
      parent: parent.levels,
      reviews,
      warnings: [...backtestWarnings(inputs, reviews, rebalancer.waiting), ...parent.warnings],
    };
  }

  private prepare(inputs: BacktestInputs): Remembered {
    const { methodology, market, universes, fundamentals, schedule } = inputs;
    const calendar = calendarOf(inputs).scheduled.map(({ kind, phase, effective }) => [
      kind,
      phase,
      effective,
    ]);
    const needed = [needs(methodology, 'liquidity'), needs(methodology, 'trading')];
    const key = [market, universes, fundamentals, JSON.stringify([schedule, calendar, needed])];
    if (!this.remembered?.key.every((part, i) => part === key[i])) {
      const planned = planOf(inputs);
      const plan = { ...planned, market: { ...planned.market, priceBlocks: [] } };
      const data = new CutOffData(plan, inputs, { keeps: true });
      this.remembered = { key, plan, data, parent: calculateParent(plan) };
    }
    return this.remembered;
  }
}
