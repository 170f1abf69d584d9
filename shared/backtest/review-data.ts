/** The inputs of a backtest's review, rebuilt from the stored datasets and the little that its record keeps. */
import { toDay } from '../core/calendar/day.ts';
import { range } from '../core/math/groups.ts';
import type { Table } from '../core/table.ts';
import { needs } from '../methodologies/configure.ts';
import type { ReviewInputs } from '../methodologies/run-review.ts';
import type { BacktestInputs } from './plan.ts';
import type { BacktestReview } from './result.ts';
import { latestBy, type Snapshot } from './schedule.ts';
import { historyAt } from './total-returns.ts';

export type PointInTimeInputs = Pick<
  BacktestReview,
  | 'kind'
  | 'phase'
  | 'effective'
  | 'fundamentals'
  | 'floatCaps'
  | 'spinOffs'
  | 'liquidity'
  | 'suspended'
  | 'current'
>;

/** What a spin-off has in common with its parent. Its ratios and its liquidity are not known. */
const INHERITED = ['country', 'sector', 'currency'];

/** A universe as it stood on a later day. */
export function repriced(
  universe: Table,
  { floatCaps, spinOffs = [] }: Pick<BacktestReview, 'floatCaps' | 'spinOffs'>,
): Table {
  if (!floatCaps) return universe;
  const rows = range(floatCaps.length).filter((row) => floatCaps[row] !== null);
  return universe.map((each) => {
    const values = each.name === 'float_cap' ? floatCaps : each.values;
    const added = spinOffs.map(({ id, row, floatCap }) => {
      if (each.name === 'security_id') return id;
      if (each.name === 'float_cap') return floatCap;
      return INHERITED.includes(each.name) ? values[row]! : null;
    });
    return { ...each, values: [...rows.map((row) => values[row] ?? null), ...added] };
  });
}

/** From the versions that the review saw. It lacks the history of returns, which takes the market data. */
export function inputsSeen(
  seen: PointInTimeInputs,
  universe: Table,
  fundamentals: Table | undefined,
): ReviewInputs {
  const { kind, phase, effective: date, liquidity, suspended, current } = seen;
  return {
    kind,
    phase,
    date,
    liquidity,
    suspended,
    current,
    fundamentals,
    fundamentalsDate: seen.fundamentals ?? undefined,
    universe: repriced(universe, seen),
  };
}

/** The same, from all the versions. */
export function inputsOf(
  review: PointInTimeInputs & Pick<BacktestReview, 'cutOff'>,
  universes: readonly Snapshot[],
  fundamentals: readonly Snapshot[],
): ReviewInputs {
  const cutOff = toDay(review.cutOff);
  return inputsSeen(review, latestBy(universes, cutOff)!.table, latestBy(fundamentals, cutOff)?.table);
}

/** The returns up to a review's cut-off, if the methodology has a use for them. */
export const historyFor = (
  { methodology, market }: BacktestInputs,
  { cutOff }: Pick<BacktestReview, 'cutOff'>,
): ReviewInputs['history'] => (needs(methodology, 'returns') ? historyAt(market, toDay(cutOff)) : undefined);
