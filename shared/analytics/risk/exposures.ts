/** The factors of the model, and each security's exposure to them. */
import { clamp } from '../../core/math/compare.ts';
import { groupRows } from '../../core/math/groups.ts';
import { winsorLimits } from '../../core/math/statistics.ts';
import type { Factor } from './model.ts';

/** A factor of fewer securities would mostly be their own returns. */
const LEAST_MEMBERS = 5;
const LARGEST_Z = 3;
const WINSOR_TAIL = 0.05;

/** A factor a group, with the small groups pooled. There are none if that leaves one group, which is the market. */
export function groupFactors(family: 'country' | 'sector', keys: readonly string[]): Factor[] {
  const members = groupRows(keys);
  const pooled = keys.map((key) => (members.get(key)!.length < LEAST_MEMBERS ? '' : key));
  const names = [...groupRows(pooled).keys()];
  if (names.length < 2) return [];
  return names.map((name) => ({
    family,
    name: name || (family === 'country' ? 'Other countries' : 'Other sectors'),
    exposures: Float64Array.from(pooled, (key) => Number(key === name)),
  }));
}

/**
 * Z-scores around the mean by size, so that the parent has next to no exposure, held within ±3. A missing value is
 * average. All are 0 unless half of the securities have a value and the values differ.
 */
export function standardized(values: Float64Array, sizes: Float64Array): Float64Array {
  let [present, total, mass, weighted, squares] = [0, 0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    present++;
    total += values[i]!;
    mass += sizes[i]!;
    weighted += sizes[i]! * values[i]!;
  }
  for (const value of values) if (!Number.isNaN(value)) squares += (value - total / present) ** 2;
  const [mean, deviation] = [weighted / mass, Math.sqrt(squares / present)];
  const scores = new Float64Array(values.length);
  if (2 * present < values.length || !(deviation > 1e-9 * Math.abs(mean))) return scores;
  for (let i = 0; i < values.length; i++)
    if (!Number.isNaN(values[i])) scores[i] = clamp((values[i]! - mean) / deviation, -LARGEST_Z, LARGEST_Z);
  return scores;
}

/** A style's raw value from several descriptors: the mean of the winsorized z-scores that a security has. */
export function composite(descriptors: readonly Float64Array[], sizes: Float64Array): Float64Array {
  const [totals, counts] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  for (const descriptor of descriptors) {
    const limits = winsorLimits(descriptor, WINSOR_TAIL, WINSOR_TAIL);
    if (!limits) continue;
    const scores = standardized(
      descriptor.map((value) => clamp(value, limits.low, limits.high)),
      sizes,
    );
    if (scores.every((score) => score === 0)) continue;
    scores.forEach((score, i) => {
      totals[i]! += score;
      if (!Number.isNaN(descriptor[i])) counts[i]!++;
    });
  }
  return totals.map((total, i) => total / counts[i]!);
}
