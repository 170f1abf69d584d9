import { sum } from '../../core/math/sum.ts';

/**
 * Shares out a total in proportion to the sizes, with none above its ceiling. What a ceiling holds back goes to the
 * others. The ceilings must be able to hold the total.
 */
export function shareUnder(
  sizes: readonly number[],
  total: number,
  ceiling: (i: number) => number,
): number[] {
  const isCapped = sizes.map(() => false);
  for (;;) {
    const room = total - sum(sizes.map((_, i) => (isCapped[i] ? ceiling(i) : 0)));
    const free = sum(sizes.map((size, i) => (isCapped[i] ? 0 : size)));
    const shares = sizes.map((size, i) => (isCapped[i] ? ceiling(i) : (size * room) / free));
    const over = [...shares.keys()].filter((i) => shares[i]! > ceiling(i));
    if (over.length === 0) return shares;
    for (const i of over) isCapped[i] = true;
  }
}
