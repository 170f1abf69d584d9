import { toDay } from '../core/calendar/day.ts';
import { range } from '../core/math/groups.ts';
import type { Table } from '../core/table.ts';
import type { ReviewInputs } from '../methodologies/run-review.ts';
import type { BacktestReview } from './result.ts';
import { latestBy, type Snapshot } from './schedule.ts';

export type PointInTimeInputs = Pick<
  BacktestReview,
  'kind' | 'phase' | 'effective' | 'floatCaps' | 'spinOffs' | 'liquidity' | 'current'
>;

/** What a spin-off has in common with its parent. Its ratios and its liquidity are not known. */
const INHERITED = ['country', 'sector', 'currency'];

function atCutOff(universe: Table, { floatCaps, spinOffs = [] }: PointInTimeInputs): Table {
  if (!floatCaps) return universe;
  const rows = range(floatCaps.length).filter((row) => floatCaps[row] !== null);
  return universe.map((each) => {
    const values = each.name === 'float_cap' ? floatCaps : each.values;
    const added = spinOffs.map(({ id, row, floatCap }) => {
      if (each.name === 'security_id' || each.name === 'float_cap')
        return each.name === 'float_cap' ? floatCap : id;
      return INHERITED.includes(each.name) ? values[row]! : null;
    });
    return { ...each, values: [...rows.map((row) => values[row] ?? null), ...added] };
  });
}

/** The inputs of one of a backtest's reviews, from the versions that it saw. */
export function inputsSeen(
  seen: PointInTimeInputs,
  universe: Table,
  fundamentals: Table | undefined,
): ReviewInputs {
  const { kind, phase, effective: date, liquidity, current } = seen;
  return { kind, phase, date, liquidity, current, fundamentals, universe: atCutOff(universe, seen) };
}

export function inputsOf(
  review: BacktestReview,
  universes: readonly Snapshot[],
  fundamentals: readonly Snapshot[],
): ReviewInputs {
  const cutOff = toDay(review.cutOff);
  return inputsSeen(review, latestBy(universes, cutOff)!.table, latestBy(fundamentals, cutOff)?.table);
}
