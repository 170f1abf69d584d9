/** A backtest cut at its reviews, each period with the risk model that was known at its cut-off. */
import type { RiskSettings } from '../../analytics/risk/parameters.ts';
import type { BacktestInputs } from '../../backtest/plan.ts';
import type { Backtest } from '../../backtest/result.ts';
import { inputsOf } from '../../backtest/review-data.ts';
import { historyAt } from '../../backtest/total-returns.ts';
import { toDay } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { attempt, type InputError } from '../../core/errors.ts';
import { getColumn, numbersOf, textsOf } from '../../core/table.ts';
import { type EstimatedRisk, estimateRisk } from '../../methodologies/general/optimize/risk-model.ts';
import { runReview } from '../../methodologies/run-review.ts';
import type { Universe } from '../../review/universe.ts';
import { universeOf } from './review-risk.ts';

export interface Period {
  /** From the close at which its review takes effect to that of the next, or to the backtest's end. */
  readonly from: string;
  readonly to: string;
  /** Gross levels in USD, with both ends. */
  readonly levels: Float64Array;
  readonly parentLevels: Float64Array;
  readonly universe: Universe;
  readonly weights: Float64Array;
  /** The model, or why the history up to the cut-off allows none. */
  readonly estimate: (settings: RiskSettings) => EstimatedRisk | InputError;
  /** By row of the universe, the total return over the period. NaN for a security with no price in it. */
  readonly returns: () => Float64Array;
}

const PARENT_ALONE = { id: 'parent', name: 'Parent', book: '', steps: [{ id: 'parent', type: 'parent' }] };

function returnsBetween(
  { market }: BacktestInputs,
  ids: readonly string[],
  from: string,
  to: string,
): Float64Array {
  const { days, returns } = historyAt(market, Infinity);
  const [first, end] = [from, to].map((date) => lastAtOrBefore(days, toDay(date)) + 1);
  return Float64Array.from(ids, (id) => {
    const known = returns.get(id)?.subarray(first, end).filter(Number.isFinite);
    return known?.length ? known.reduce((growth, each) => growth * (1 + each), 1) - 1 : NaN;
  });
}

/** A review on the last day begins no period. */
export function periodsOf(inputs: BacktestInputs, { reviews, history, parent }: Backtest): Period[] {
  const dates = textsOf(getColumn(history.levels, 'date'));
  const [levels, parentLevels] = [
    getColumn(history.levels, 'gross_usd'),
    getColumn(parent, 'parent_gross_usd'),
  ].map(numbersOf);
  return reviews.flatMap((review, i): Period[] => {
    const [from, to] = [review.effective, reviews[i + 1]?.effective ?? dates.at(-1)!];
    if (to <= from) return [];
    const [first, end] = [dates.indexOf(from), dates.indexOf(to) + 1];
    const { universe: table, fundamentals } = inputsOf(review, inputs.universes, inputs.fundamentals);
    const universe = universeOf(runReview(PARENT_ALONE, { universe: table, fundamentals }));
    const held = new Map(review.weights);
    return [
      {
        from,
        to,
        levels: levels!.subarray(first, end),
        parentLevels: parentLevels!.subarray(first, end),
        universe,
        weights: Float64Array.from(universe.ids, (id) => held.get(id) ?? 0),
        estimate: (settings) =>
          attempt(() => estimateRisk(universe, historyAt(inputs.market, toDay(review.cutOff)), settings)),
        returns: () => returnsBetween(inputs, universe.ids, from, to),
      },
    ];
  });
}
