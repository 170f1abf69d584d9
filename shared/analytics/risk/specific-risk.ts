import { range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import type { Regression } from './regression.ts';

/** The estimate from a security's peers counts for as much as this many weeks of its own. */
export const PEER_WEEKS = 26;
const SIZE_GROUPS = 5;

/**
 * Each security's weekly specific variance: the mean square of its residuals, shrunk toward that of its fifth of the
 * universe by size. A week counts by the share of the variance that the regression keeps in the residual, so a
 * security with no history, or with a factor to itself, has its peers' variance.
 */
export function specificVariances(
  regressions: readonly Regression[],
  kept: Float64Array,
  sizes: Float64Array,
): { variances: Float64Array; weeks: Float64Array } {
  const [squares, weeks] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  for (const { residuals } of regressions) {
    for (let i = 0; i < residuals.length; i++) {
      if (Number.isNaN(residuals[i])) continue;
      squares[i]! += residuals[i]! ** 2;
      weeks[i]!++;
    }
  }
  const evidence = weeks.map((each, i) => each * kept[i]!);
  const bySize = range(sizes.length).sort((a, b) => sizes[a]! - sizes[b]!);
  const edge = (group: number): number => Math.round((group * sizes.length) / SIZE_GROUPS);
  const variances = new Float64Array(sizes.length);
  for (const group of range(SIZE_GROUPS)) {
    const peers = bySize.slice(edge(group), edge(group + 1));
    const known = sumAt(evidence, peers);
    const typical = known >= PEER_WEEKS ? sumAt(squares, peers) / known : sum(squares) / sum(evidence);
    for (const i of peers) variances[i] = (squares[i]! + PEER_WEEKS * typical) / (evidence[i]! + PEER_WEEKS);
  }
  return { variances, weeks };
}
