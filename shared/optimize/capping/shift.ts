import { clamp } from '../../core/math/compare.ts';

/**
 * The amount to add to each of the values so that, held between their limits, they sum to the total; or the least
 * that brings them as near to it as the limits allow. This is the least-squares way to move a total.
 */
export function shiftToTotal(
  values: ArrayLike<number>,
  low: ArrayLike<number>,
  high: ArrayLike<number>,
  total: number,
): number {
  let [below, above] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    below = Math.min(below, low[i]! - values[i]!);
    above = Math.max(above, high[i]! - values[i]!);
  }
  // The sum rises with the shift in straight pieces, so Newton's step is exact once it is on the right piece.
  let shift = clamp(0, below, above);
  for (let step = 0; step < 200; step++) {
    let [excess, slope] = [-total, 0];
    for (let i = 0; i < values.length; i++) {
      const moved = values[i]! + shift;
      excess += clamp(moved, low[i]!, high[i]!);
      if (moved > low[i]! && moved < high[i]!) slope++;
    }
    if (excess > 0) above = shift;
    else below = shift;
    if (Math.abs(excess) < 1e-15 || above - below < 1e-17) break;
    const next = shift - excess / slope;
    shift = next > below && next < above ? next : (below + above) / 2;
  }
  return shift;
}
