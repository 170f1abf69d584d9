import { compareText, exceeds } from '../core/math/compare.ts';
import { Sum, sumAt } from '../core/math/sum.ts';
import type { Universe } from './universe.ts';

const order = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);

/** Highest score first, to 12 decimals; then the larger float cap; then the lower identifier. */
export function rankRows(
  { floatCaps, ids }: Universe,
  rows: readonly number[],
  scores?: Float64Array,
): number[] {
  const keys = new Float64Array(floatCaps.length);
  if (scores) for (const row of rows) keys[row] = Math.round(scores[row]! * 1e12);
  // A comparison that returns a fraction would allocate it.
  return rows.toSorted(
    (a, b) =>
      order(keys[b]!, keys[a]!) || order(floatCaps[b]!, floatCaps[a]!) || compareText(ids[a]!, ids[b]!),
  );
}

/** Securities in rank order, each with the share of the whole list's float cap that is covered once it is in. */
export interface Ranking {
  readonly rows: readonly number[];
  readonly shares: readonly number[];
  readonly cumulative: readonly number[];
}

export function ranking(universe: Universe, rows: readonly number[], scores?: Float64Array): Ranking {
  const { floatCaps } = universe;
  const ranked = rankRows(universe, rows, scores);
  const total = sumAt(floatCaps, ranked);
  const covered = new Sum();
  return {
    rows: ranked,
    shares: ranked.map((row) => floatCaps[row]! / total),
    cumulative: ranked.map((row) => covered.add(floatCaps[row]!).value / total),
  };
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
