/** What a set of weights holds on average. A missing value is NaN, and its security is left out. */
import { range } from '../core/math/groups.ts';
import { Sum, sum } from '../core/math/sum.ts';
import { placesAboveZero, vectorOf } from '../core/math/vectors.ts';

export interface Average {
  /** Null if no weight has a value. */
  readonly value: number | null;
  /** The weight of the securities that have a value. */
  readonly covered: number;
  /** Σ weight × value, or Σ weight / value for a harmonic mean. */
  readonly total: number;
}

function weightedSum(weights: Float64Array, values: Float64Array): Omit<Average, 'value'> {
  const covered = new Sum();
  const total = new Sum();
  for (let row = 0; row < weights.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    covered.add(weights[row]!);
    total.add(weights[row]! * values[row]!);
  }
  return { covered: covered.value, total: total.value };
}

export function weightedMean(weights: Float64Array, values: Float64Array): Average {
  const { covered, total } = weightedSum(weights, values);
  return { covered, total, value: covered > 0 ? total / covered : null };
}

/**
 * The ratio of the whole, such as its price over its earnings. Losses count against the gains of the others. A ratio
 * of 0 has no inverse, and counts as missing.
 */
export function harmonicMean(weights: Float64Array, ratios: Float64Array): Average {
  const { covered, total } = weightedSum(
    weights,
    vectorOf(ratios.length, (row) => 1 / ratios[row]!),
  );
  return { covered, total, value: total === 0 ? null : covered / total };
}

/** The largest weights, from the largest down. */
export function largestWeights(weights: Float64Array, count: number): Float64Array {
  const held = placesAboveZero(weights);
  return vectorOf(held.length, (i) => weights[held[i]!]!)
    .sort()
    .reverse()
    .slice(0, count);
}

/**
 * Ranks the securities from the highest value down, and cuts them into bands that each hold an equal share of the
 * weight. A security is in the band in which the middle of its weight falls. Gives each row's band from 0, or −1.
 */
export function equalWeightBands(weights: Float64Array, values: Float64Array, bands: number): Int32Array {
  const ranked = range(values.length)
    .filter((row) => !Number.isNaN(values[row]))
    .sort((a, b) => values[b]! - values[a]!);
  const total = sum(ranked.map((row) => weights[row]!));
  const bandOf = new Int32Array(values.length).fill(-1);
  let above = 0;
  ranked.forEach((row, place) => {
    const before = ranked[place - 1] ?? -1;
    const band = Math.min(bands - 1, Math.floor((bands * (above + weights[row]! / 2)) / total));
    // Equal values stay together, so that the order of the rows decides nothing.
    bandOf[row] = values[row] === values[before] ? bandOf[before]! : band;
    above += weights[row]!;
  });
  return bandOf;
}
