import { TOLERANCE } from './compare.ts';
import { Sum } from './sum.ts';

export interface Moments {
  readonly count: number;
  readonly mean: number;
  /** Exactly 0 where the values have no spread. */
  readonly deviation: number;
}

export interface MomentOptions {
  /** One per value; equal weights if absent. */
  readonly weights?: Float64Array | undefined;
  /** Multiply the variance by n / (n − 1). */
  readonly sample?: boolean;
}

/** The mean and standard deviation of the given rows, or null if each is missing (NaN). */
export function moments(
  values: Float64Array,
  rows: readonly number[],
  { weights, sample = false }: MomentOptions = {},
): Moments | null {
  const mass = new Sum();
  const terms = new Sum();
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    if (Number.isNaN(values[row])) continue;
    const weight = weights ? weights[row]! : 1;
    mass.add(weight);
    terms.add(weight * values[row]!);
    count++;
  }
  if (count === 0) return null;

  const mean = terms.value / mass.value;
  const squares = new Sum();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    const distance = values[row]! - mean;
    if (!Number.isNaN(values[row])) squares.add((weights ? weights[row]! : 1) * (distance * distance));
  }
  const correction = sample && count > 1 ? count / (count - 1) : 1;
  const deviation = Math.sqrt((squares.value / mass.value) * correction);
  const isNoise = deviation <= TOLERANCE * Math.max(1, Math.abs(mean));
  return { count, mean, deviation: isNoise ? 0 : deviation };
}

/** A missing value stays missing; without spread everyone is average. */
export function zScore(value: number, of: Moments | null): number {
  if (of === null || Number.isNaN(value)) return NaN;
  return of.deviation === 0 ? 0 : (value - of.mean) / of.deviation;
}

/** The z-scores of the given rows, and NaN for all others. */
export function zScores(
  values: Float64Array,
  rows: readonly number[],
  of: Moments | null,
  sign = 1,
): Float64Array {
  const scores = new Float64Array(values.length).fill(NaN);
  for (let i = 0; i < rows.length; i++) scores[rows[i]!] = sign * zScore(values[rows[i]!]!, of);
  return scores;
}

export interface WinsorLimits {
  readonly count: number;
  /** Ranks in ascending order, from 1. */
  readonly lowRank: number;
  readonly highRank: number;
  readonly low: number;
  readonly high: number;
}

/** The value that sorting would put at a place, by Hoare's selection, which reorders the values but is far quicker. */
function orderStatistic(values: Float64Array, place: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[place]!;
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left]! < pivot) left++;
      while (values[right]! > pivot) right--;
      if (left > right) break;
      const swapped = values[left]!;
      values[left++] = values[right]!;
      values[right--] = swapped;
    }
    if (right < place) low = left;
    if (place < left) high = right;
  }
  return values[place]!;
}

/** The k-th smallest and k-th largest value present, with k = ceil(n × tail); null if there is none. */
export function winsorLimits(
  values: Float64Array,
  lowerTail: number,
  upperTail: number,
): WinsorLimits | null {
  const present = new Float64Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row])) present[count++] = values[row]!;
  if (count === 0) return null;
  // 60 × 0.05 is 3.0000000000000004 in binary, which must not round up to 4.
  const k = (tail: number): number => Math.max(1, Math.ceil(count * (tail - TOLERANCE)));
  const lowRank = k(lowerTail);
  const highRank = count + 1 - k(upperTail);
  const ranked = (rank: number): number => orderStatistic(present.subarray(0, count), rank - 1);
  return { count, lowRank, highRank, low: ranked(lowRank), high: ranked(highRank) };
}
