/** Finds where a decision flips, by trying values. It assumes nothing about the rule that decides. */

export interface Search {
  /** The present value, at which the decision stands. */
  readonly start: number;
  /** Values to try, ever further from the start in one direction. */
  readonly probes: readonly number[];
  readonly flips: (value: number) => boolean;
  /** The nearest value that is worth telling apart from its neighbours. */
  readonly round: (value: number) => number;
}

/** Enough to halve any span down to the last digit of a double. */
const MOST_HALVINGS = 64;

/**
 * Tries the probes in turn, and halves the step in which the decision first flips until rounding can split it no more.
 * The value that is returned has been tried, and flips the decision. Null if no probe does.
 */
export function findThreshold({ start, probes, flips, round }: Search): number | null {
  const rounded = probes.map(round);
  const first = rounded.findIndex((probe) => flips(probe));
  if (first < 0) return null;
  let [stands, flipped] = [rounded[first - 1] ?? start, rounded[first]!];
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    const middle = round((stands + flipped) / 2);
    const isBetween = (middle - stands) * (flipped - middle) > 0;
    if (!isBetween) break;
    if (flips(middle)) flipped = middle;
    else stands = middle;
  }
  return flipped;
}
