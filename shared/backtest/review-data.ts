import { toDay } from '../calendar/day.ts';
import { range } from '../math/groups.ts';
import type { ReviewInputs } from '../review/run-review.ts';
import { pickRows, type Table } from '../tables/table.ts';
import type { BacktestReview } from './result.ts';
import { latestBy, type Snapshot } from './schedule.ts';

export type Sighting = Pick<
  BacktestReview,
  'kind' | 'phase' | 'effective' | 'floatCaps' | 'liquidity' | 'current'
>;

/** The inputs of one of a backtest's reviews, from the versions that it saw. */
export function inputsSeen(seen: Sighting, universe: Table, fundamentals: Table | undefined): ReviewInputs {
  const { kind, phase, effective: date, floatCaps, liquidity, current } = seen;
  const priced =
    floatCaps &&
    pickRows(
      universe.map((each) => (each.name === 'float_cap' ? { ...each, values: floatCaps } : each)),
      range(floatCaps.length).filter((row) => floatCaps[row] !== null),
    );
  return { kind, phase, date, liquidity, current, fundamentals, universe: priced ?? universe };
}

export function inputsOf(
  review: BacktestReview,
  universes: readonly Snapshot[],
  fundamentals: readonly Snapshot[],
): ReviewInputs {
  const cutOff = toDay(review.cutOff);
  return inputsSeen(review, latestBy(universes, cutOff)!.table, latestBy(fundamentals, cutOff)?.table);
}
