/** The weights nearest in least squares that meet every bound, by ascent on the dual, one group at a time. */
import { clamp, exceeds } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import type { Group } from './bounds.ts';
import { shiftToTotal } from './shift.ts';

type Bounded = Pick<Group, 'members' | 'min' | 'max'>;

const MOST_SWEEPS = 20_000;

/** Farkas's lemma: multipliers under which no weights within their own limits can reach what the groups ask. */
function provesImpossible(
  groups: readonly Bounded[],
  multipliers: Float64Array,
  low: Float64Array,
  high: Float64Array,
): boolean {
  const prices = new Float64Array(low.length);
  groups.forEach(({ members }, g) => members.forEach((i) => (prices[i]! += multipliers[g]!)));
  const asked = sum(multipliers.map((y, g) => y * (y > 0 ? groups[g]!.min : groups[g]!.max)));
  const reachable = sum(prices.map((price, i) => price * (price > 0 ? high[i]! : low[i]!)));
  return asked - reachable > 1e-10 * sum(multipliers.map(Math.abs));
}

/** Null where the bounds cannot be met, or can only just. */
export function nearestWeights(start: readonly number[], bounded: readonly Bounded[]): Float64Array | null {
  const [low, high] = [new Float64Array(start.length), new Float64Array(start.length).fill(1)];
  for (const { members, min, max } of bounded) {
    const [only = 0] = members;
    if (members.length === 1)
      [low[only], high[only]] = [Math.max(low[only]!, min), Math.min(high[only]!, max)];
  }
  if (low.some((least, i) => least > high[i]!)) return null;
  const groups = [
    ...bounded.filter(({ members }) => members.length > 1),
    { members: range(start.length), min: 1, max: 1 },
  ];
  if (
    groups.some(
      ({ members, min, max }) => exceeds(min, sumAt(high, members)) || exceeds(sumAt(low, members), max),
    )
  )
    return null;
  const parts = groups.map(({ members }) => ({
    low: Float64Array.from(members, (i) => low[i]!),
    high: Float64Array.from(members, (i) => high[i]!),
    values: new Float64Array(members.length),
  }));

  // A weight is its start plus the multipliers of its groups, held between its own limits.
  const shifted = Float64Array.from(start);
  const multipliers = new Float64Array(groups.length);
  let earlier = multipliers.slice();
  for (let sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
    let isSettled = true;
    for (const [g, { members, min, max }] of groups.entries()) {
      const part = parts[g]!;
      let [total, alone] = [0, 0];
      for (let k = 0; k < members.length; k++) {
        part.values[k] = shifted[members[k]!]! - multipliers[g]!;
        total += clamp(shifted[members[k]!]!, part.low[k]!, part.high[k]!);
        alone += clamp(part.values[k]!, part.low[k]!, part.high[k]!);
      }
      const wanted = clamp(alone, min, max);
      if (Math.abs(wanted - total) < 1e-13) continue;
      isSettled = false;
      multipliers[g] = wanted === alone ? 0 : shiftToTotal(part.values, part.low, part.high, wanted);
      members.forEach((i, k) => (shifted[i] = part.values[k]! + multipliers[g]!));
    }
    if (isSettled) return shifted.map((weight, i) => clamp(weight, low[i]!, high[i]!));
    if (sweep % 25 > 0) continue;
    if (
      provesImpossible(
        groups,
        multipliers.map((y, g) => y - earlier[g]!),
        low,
        high,
      )
    )
      return null;
    earlier = multipliers.slice();
  }
  return null;
}
