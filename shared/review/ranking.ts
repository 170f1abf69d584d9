import { compareText, exceeds } from '../core/math/compare.ts';
import { range } from '../core/math/groups.ts';
import { Sum, sumAt } from '../core/math/sum.ts';
import { type Column, numbersOf } from '../core/table.ts';
import type { Universe } from './universe.ts';

const order = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);

/** The place of the first number that is not below the given one. */
function firstAtLeast(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Highest score first, to 12 decimals, and a missing one last; then the larger float cap; then the lower identifier. Sorting bare numbers is
 * several times as fast as sorting by a comparison, so the comparison is left to break the ties.
 */
export function rankRows(
  { floatCaps, ids }: Universe,
  rows: readonly number[],
  scores?: Float64Array,
): number[] {
  const keys = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const key = scores ? Math.round(scores[rows[i]!]! * 1e12) : floatCaps[rows[i]!]!;
    keys[i] = Number.isNaN(key) ? Infinity : -key;
  }
  const sorted = keys.toSorted();

  const ranked = rows.slice();
  const tied = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const place = firstAtLeast(sorted, keys[i]!);
    ranked[place + tied[place]!++] = rows[i]!;
  }
  const bySize = (a: number, b: number): number =>
    order(floatCaps[b]!, floatCaps[a]!) || compareText(ids[a]!, ids[b]!);
  for (let place = 0; place < tied.length; place++) {
    if (tied[place]! > 1)
      ranked
        .slice(place, place + tied[place]!)
        .sort(bySize)
        .forEach((row, i) => (ranked[place + i] = row));
  }
  return ranked;
}

/** Securities in rank order, each with the share of the whole list's float cap that is covered once it is in. */
export interface Ranking {
  readonly rows: readonly number[];
  readonly shares: Float64Array;
  readonly cumulative: Float64Array;
}

/** Of rows that are in rank order already. */
export function rankingOf({ floatCaps }: Universe, rows: readonly number[]): Ranking {
  const total = sumAt(floatCaps, rows);
  const [shares, cumulative] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const covered = new Sum();
  for (let place = 0; place < rows.length; place++) {
    shares[place] = floatCaps[rows[place]!]! / total;
    cumulative[place] = covered.add(floatCaps[rows[place]!]!).value / total;
  }
  return { rows, shares, cumulative };
}

export const ranking = (universe: Universe, rows: readonly number[], scores?: Float64Array): Ranking =>
  rankingOf(universe, rankRows(universe, rows, scores));

/** A column belongs to one universe and never changes, and several steps may rank by it. */
const rankingsByColumn = new WeakMap<Column, Ranking>();

/** The whole universe by a column. */
export function rankingBy(universe: Universe, column: Column): Ranking {
  const ranked = rankingsByColumn.get(column) ?? ranking(universe, range(universe.size), numbersOf(column));
  rankingsByColumn.set(column, ranked);
  return ranked;
}

/** How many places make the top share, counting the first security that takes coverage past it. */
export function headLength({ cumulative }: Ranking, share: number): number {
  const crossing = cumulative.findIndex((covered) => exceeds(covered, share));
  return crossing < 0 ? cumulative.length : crossing + 1;
}

/** Writes each place's rank and cumulative share into columns by row, which start out missing. */
export function byRow(
  size: number,
  rankings: Iterable<Ranking>,
): Record<'rank' | 'share' | 'cumulative', Float64Array> {
  const [rank, share, cumulative] = [0, 1, 2].map(() => new Float64Array(size).fill(NaN)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  for (const each of rankings) {
    each.rows.forEach((row, place) => {
      rank[row] = place + 1;
      share[row] = each.shares[place]!;
      cumulative[row] = each.cumulative[place]!;
    });
  }
  return { rank, share, cumulative };
}
