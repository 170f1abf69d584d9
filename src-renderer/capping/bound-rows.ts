import { range } from '../../shared/core/math/groups.ts';
import { sumAt } from '../../shared/core/math/sum.ts';
import { getColumn, textsOf } from '../../shared/core/table.ts';
import { type Dimension, groupLabel } from '../../shared/optimize/capping/bounds.ts';
import type { CappingDetail } from '../../shared/review/binding.ts';
import type { Review } from '../../shared/review/trace.ts';
import type { BoundRow } from './bound-bars.tsx';

const LARGEST_ISSUERS = 10;
const MOST_ADJUSTED = 14;

/** The same rows in every frame, so that nothing jumps while the iterations play. */
export function boundRows(
  review: Review,
  { log, rows, capped }: CappingDetail,
): Record<'countries' | 'sectors' | 'issuers', BoundRow[]> {
  const { groups, iterations, startWeights } = log;
  const [ids, names] = ['security_id', 'name'].map((name) => textsOf(getColumn(review.securities, name)));
  const of = (dimension: Dimension): number[] =>
    range(groups.length).filter((group) => groups[group]!.dimension === dimension);
  const byParentWeight = (dimension: Dimension): BoundRow[] =>
    of(dimension)
      .sort((a, b) => groups[b]!.parentWeight - groups[a]!.parentWeight)
      .map((group) => ({ group, label: groupLabel(groups[group]!) }));

  const peaks = groups.map(({ members }) => Math.max(sumAt(startWeights, members), sumAt(capped, members)));
  const largestFirst = (a: number, b: number): number => peaks[b]! - peaks[a]!;
  const adjusted = new Set(iterations.map(({ group }) => group));
  const largest = of('issuer').sort(largestFirst).slice(0, LARGEST_ISSUERS);
  const others = [...of('issuer'), ...of('security')].filter(
    (group) => adjusted.has(group) && !largest.includes(group),
  );

  return {
    countries: byParentWeight('country'),
    sectors: byParentWeight('sector'),
    issuers: [...largest, ...others.sort(largestFirst).slice(0, MOST_ADJUSTED)].map((group) => {
      const { members, key, dimension } = groups[group]!;
      const row = rows[members[0]!]!;
      return {
        group,
        label: (names![row]! || key) + (dimension === 'security' ? ' (class)' : ''),
        securityId: ids![row]!,
      };
    }),
  };
}
