/** Falls of a level series from its peaks. A missing level (NaN) is passed over. */

/** By position, how far the level is below the highest one so far, as a negative fraction. */
export function belowPeak(levels: Float64Array): Float64Array {
  let peak = 0;
  return levels.map((level) => {
    peak = Math.max(peak, level || 0);
    return level / peak - 1;
  });
}

/** One fall and its recovery, as positions in the levels. */
export interface Drawdown {
  readonly peak: number;
  readonly trough: number;
  /** Where the peak's level is first reached again; null if it has not been. */
  readonly recovery: number | null;
  /** A negative fraction. */
  readonly depth: number;
}

/** Every drawdown, the deepest first. */
export function drawdownsOf(levels: Float64Array): Drawdown[] {
  const drawdowns: Drawdown[] = [];
  let peak = 0;
  let open: Drawdown | undefined;
  for (const [position, depth] of belowPeak(levels).entries()) {
    if (depth < (open?.depth ?? 0)) open = { peak, trough: position, recovery: null, depth };
    if (depth !== 0) continue;
    if (open) drawdowns.push({ ...open, recovery: position });
    [peak, open] = [position, undefined];
  }
  if (open) drawdowns.push(open);
  return drawdowns.sort((a, b) => a.depth - b.depth);
}
