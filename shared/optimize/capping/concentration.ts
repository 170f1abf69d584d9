/** Rules of the form 25/50 and 10/40: no issuer above a maximum, and the large ones together under a total. */
import { InputError } from '../../core/errors.ts';
import { count, exactPercent, percent } from '../../core/format.ts';
import { clamp, exceeds, reaches } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { sum } from '../../core/math/sum.ts';
import { shiftToTotal } from './shift.ts';

export interface Limits {
  readonly max: number;
  /** An issuer above this is large. */
  readonly large: number;
  readonly largeTotal: number;
}

export interface Concentrated {
  readonly weights: readonly number[];
  readonly limits: Limits;
  /** As far as they had to be shrunk and raised. */
  readonly buffer: number;
  readonly multiple: number;
  readonly floor: number;
}

const headLengths = (issuers: number, { large, largeTotal }: Limits): number[] =>
  range(Math.min(issuers, Math.floor(largeTotal / large + 1e-9)) + 1);

function nearest(
  weights: readonly number[],
  floor: number,
  highs: readonly number[],
  total: number,
): number[] | null {
  if (!reaches(sum(highs), total) || exceeds(floor * weights.length, total)) return null;
  const shift = shiftToTotal(
    weights,
    weights.map(() => floor),
    highs,
    total,
  );
  return weights.map((weight, i) => clamp(weight + shift, floor, highs[i]!));
}

/** The large issuers are a head of the ranking, so the best over every length of head is the exact optimum. */
function solve(
  weights: readonly number[],
  limits: Limits,
  floor: number,
  multiple: number,
): number[] | undefined {
  const candidates = headLengths(weights.length, limits).flatMap((head) => {
    const highs = weights.map((weight, i) =>
      Math.min(i < head ? limits.max : limits.large, weight * multiple),
    );
    const free = nearest(weights, floor, highs, 1);
    if (!free || !exceeds(sum(free.slice(0, head)), limits.largeTotal)) return free ? [free] : [];
    const top = nearest(weights.slice(0, head), floor, highs.slice(0, head), limits.largeTotal);
    const rest = nearest(weights.slice(head), floor, highs.slice(head), 1 - limits.largeTotal);
    return top && rest ? [[...top, ...rest]] : [];
  });
  const distance = (candidate: readonly number[]): number =>
    sum(candidate.map((weight, i) => (weight - weights[i]!) ** 2));
  return candidates.sort((a, b) => distance(a) - distance(b))[0];
}

/** The issuer weights nearest in least squares that keep the limits less the buffer. They come largest first. */
export function limitConcentration(
  weights: readonly number[],
  legal: Limits,
  wanted: { buffer: number; multiple: number; hasFloor: boolean },
): Concentrated {
  const { length } = weights;
  const capacity = Math.max(
    ...headLengths(length, legal).map(
      (head) => Math.min(head * legal.max, legal.largeTotal) + (length - head) * legal.large,
    ),
  );
  if (exceeds(1, capacity)) {
    throw new InputError(
      `Too few issuers: with none above ${exactPercent(legal.max)}, and those above ${exactPercent(legal.large)} under ${exactPercent(legal.largeTotal)} together, ${count(length, 'issuer')} can hold only ${percent(capacity)}.`,
    );
  }
  const buffer = reaches(capacity * (1 - wanted.buffer), 1) ? wanted.buffer : Math.max(0, 1 - 1 / capacity);
  const limits = {
    max: legal.max * (1 - buffer),
    large: legal.large * (1 - buffer),
    largeTotal: legal.largeTotal * (1 - buffer),
  };
  const floor = wanted.hasFloor ? Math.min(weights.at(-1)!, limits.large) : 0;
  const isWithin =
    !exceeds(weights[0]!, limits.max) &&
    !exceeds(sum(weights.filter((weight) => exceeds(weight, limits.large))), limits.largeTotal);
  if (isWithin) return { weights, limits, buffer, floor, multiple: wanted.multiple };

  // The fewest raises by 1 that give a solution, found by doubling and halving, since it may take millions.
  const raisedBy = (raises: number): number[] | undefined =>
    solve(weights, limits, floor, wanted.multiple + raises);
  let [failing, working] = [-1, 0];
  while (!raisedBy(working)) {
    if (working > 1e200)
      throw new Error('The concentration limits have no solution, though they have the capacity');
    [failing, working] = [working, 2 * working + 1];
  }
  for (
    let middle = Math.floor((failing + working) / 2);
    middle > failing && middle < working;
    middle = Math.floor((failing + working) / 2)
  ) {
    if (raisedBy(middle)) working = middle;
    else failing = middle;
  }
  return { weights: raisedBy(working)!, limits, buffer, floor, multiple: wanted.multiple + working };
}
