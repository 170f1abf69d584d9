import { clamp, compareText, exceeds } from '../core/math/compare.ts';
import { range } from '../core/math/groups.ts';
import { Sum, sumAt } from '../core/math/sum.ts';
import { type Column, numbersOf } from '../core/table.ts';
import type { Universe } from './universe.ts';

const order = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);

/** Of the two 32-bit halves of a double in memory, the one that holds its last digits. */
const LOW_HALF = new Uint32Array(Float64Array.of(1).buffer).indexOf(0);

/**
 * Highest score first, to 12 decimals, and a missing one last; then the larger float cap; then the lower identifier.
 *
 * Sorting bare numbers is several times as fast as sorting by a comparison. So each key carries its row in place of its
 * last digits, and the comparison is left with the keys that agree in their first six.
 */
export function rankRows(
  { floatCaps, ids }: Universe,
  rows: readonly number[],
  scores?: Float64Array,
): number[] {
  const keyOf = (row: number): number => {
    const value = scores ? Math.round(scores[row]! * 1e12) : floatCaps[row]!;
    return Number.isNaN(value) ? Number.MAX_VALUE : clamp(0 - value, -1e300, 1e300);
  };
  const byRule = (a: number, b: number): number =>
    order(keyOf(a), keyOf(b)) || order(floatCaps[b]!, floatCaps[a]!) || compareText(ids[a]!, ids[b]!);

  const keys = new Float64Array(rows.length);
  const halves = new Int32Array(keys.buffer);
  for (let i = 0; i < rows.length; i++) {
    keys[i] = keyOf(rows[i]!);
    halves[2 * i + LOW_HALF] = rows[i]!;
  }
  keys.sort();

  const firstDigitsAt = (place: number): number | undefined => halves[2 * place + 1 - LOW_HALF];
  const ranked = rows.map((_, place) => halves[2 * place + LOW_HALF]!);
  for (let start = 0, end = 1; start < ranked.length; start = end++) {
    while (end < ranked.length && firstDigitsAt(end) === firstDigitsAt(start)) end++;
    if (end - start === 1) continue;
    const tied = ranked.slice(start, end).sort(byRule);
    for (let place = start; place < end; place++) ranked[place] = tied[place - start]!;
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
  let length = 0;
  while (length < cumulative.length) if (exceeds(cumulative[length++]!, share)) break;
  return length;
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
    for (let place = 0; place < each.rows.length; place++) {
      const row = each.rows[place]!;
      rank[row] = place + 1;
      share[row] = each.shares[place]!;
      cumulative[row] = each.cumulative[place]!;
    }
  }
  return { rank, share, cumulative };
}
