/** How each holding changed from one snapshot to the next, apart from what all of them did. */
import { range } from '../../core/math/groups.ts';
import type { Holding } from './follow.ts';
import type { FundSnapshot } from './snapshots.ts';

export interface Step {
  /** The later of the two snapshots. */
  readonly at: number;
  readonly before: FundSnapshot;
  readonly after: FundSnapshot;
  /** The median growth of the quantities: what investors' purchases and redemptions did to every holding. */
  readonly flow: number;
  /** The median growth of the prices. */
  readonly market: number;
}

/** Of two in the middle, the one nearer to no change: in a fund of two, that is the one that did not split. */
function medianGrowth(growths: readonly number[]): number {
  const sorted = Float64Array.from(growths.filter((each) => each > 0 && each < Infinity)).sort();
  const [low = 1, high = 1] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return Math.abs(Math.log(low)) < Math.abs(Math.log(high)) ? low : high;
}

type Between = Pick<Step, 'at' | 'before' | 'after'>;

/** NaN unless both snapshots hold it. */
function growthOf({ rows }: Holding, { at, before, after }: Between, of: 'quantities' | 'prices'): number {
  const [from, to] = [rows[at - 1]!, rows[at]!];
  return from < 0 || to < 0 ? NaN : after[of][to]! / before[of][from]!;
}

export function stepsOf(snapshots: readonly FundSnapshot[], holdings: readonly Holding[]): Step[] {
  return range(snapshots.length - 1).map((i) => {
    const between = { at: i + 1, before: snapshots[i]!, after: snapshots[i + 1]! };
    const median = (of: 'quantities' | 'prices'): number =>
      medianGrowth(holdings.map((holding) => growthOf(holding, between, of)));
    return { ...between, flow: median('quantities'), market: holdings.length > 2 ? median('prices') : 1 };
  });
}

export const ownQuantityGrowth = (holding: Holding, step: Step): number =>
  growthOf(holding, step, 'quantities') / step.flow;

export const ownPriceGrowth = (holding: Holding, step: Step): number =>
  growthOf(holding, step, 'prices') / step.market;
