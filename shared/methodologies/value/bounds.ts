/** The bounds of EM Value Factor Select's capping, and how they are relaxed (Appendix V.A and V.D). */
import type { z } from 'zod';
import { exact, exactPercent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { groupRows } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import type { Dimension, Group } from '../../optimize/capping/bounds.ts';
import type { CappingSettings } from '../../optimize/capping/iterate.ts';
import { keysOf, type Universe } from '../../review/universe.ts';
import type { boundParameters, cappingParameters } from './capping-parameters.ts';

type Parameters = z.output<typeof boundParameters>;
type Range = Pick<Group, 'min' | 'max'>;

function countryRange(country: string, parent: number, p: Parameters): Range {
  const isIfrs = !p.non_ifrs.includes(country);
  if (exceeds(parent, p.small_country)) {
    const band = isIfrs ? p.ifrs_band : p.non_ifrs_band;
    return { min: Math.max(0, parent - band), max: parent + band };
  }
  const max = isIfrs
    ? parent * p.small_ifrs_multiple
    : Math.min(parent + p.small_non_ifrs_band, parent * p.small_non_ifrs_multiple);
  return { min: 0, max };
}

/** The bounded groups of the selected rows. A sector or country with nothing selected has no bounds. */
export function boundedGroups(universe: Universe, rows: readonly number[], p: Parameters): Group[] {
  const { parentWeights } = universe;
  const selectedWeights = rows.map((row) => parentWeights[row]!);
  const groupsBy = (dimension: Dimension, positions?: number[]): [string, number[]][] => {
    const keys = keysOf(universe, dimension);
    return [
      ...groupRows(
        rows.map((row) => keys[row]!),
        positions,
      ),
    ];
  };
  const withParentWeight = (dimension: 'sector' | 'country'): Omit<Group, keyof Range>[] => {
    const inParent = dimension === 'sector' ? universe.rowsBySector : universe.rowsByCountry;
    return groupsBy(dimension).map(([key, members]) => ({
      dimension,
      key,
      members,
      parentWeight: sumAt(parentWeights, inParent.get(key)!),
    }));
  };
  const cappedAt = (dimension: Dimension, ceiling: number, positions?: number[]): Group[] =>
    groupsBy(dimension, positions).map(([key, members]) => {
      const parentWeight = sumAt(selectedWeights, members);
      return {
        dimension,
        key,
        members,
        parentWeight,
        min: 0,
        max: Math.min(ceiling, parentWeight * p.parent_multiple),
      };
    });

  const issuers = cappedAt('issuer', p.issuer_max);
  // The bound of an issuer with one security is at least as tight as that security's own, and wins their ties.
  const shareClasses = issuers.filter(({ members }) => members.length > 1).flatMap(({ members }) => members);
  const sectors = withParentWeight('sector');
  const remaining = sum(sectors.map(({ parentWeight }) => parentWeight));
  return [
    ...sectors.map((sector) => {
      const parentWeight = sector.parentWeight / remaining;
      return { ...sector, parentWeight, min: parentWeight * p.sector_min, max: parentWeight * p.sector_max };
    }),
    ...withParentWeight('country').map((each) => ({
      ...each,
      ...countryRange(each.key, each.parentWeight, p),
    })),
    ...issuers,
    ...cappedAt('security', Infinity, shareClasses),
  ];
}

export function cappingSettings(p: z.output<typeof cappingParameters>): CappingSettings {
  return {
    maxIterations: p.max_iterations,
    decimals: p.decimals,
    maxRepeats: p.max_repeats,
    relaxationRules: [
      {
        label: `Country minimums −${exactPercent(p.country_min_step)}`,
        dimension: 'country',
        side: 'min',
        times: p.country_min_steps,
        relax: (bound) => Math.max(0, bound - p.country_min_step),
      },
      {
        label: `Sector minimums ×${exact(p.sector_min_factor)}`,
        dimension: 'sector',
        side: 'min',
        times: p.sector_min_steps,
        relax: (bound) => bound * p.sector_min_factor,
      },
      {
        label: `Country maximums +${exactPercent(p.country_max_step)}`,
        dimension: 'country',
        side: 'max',
        times: p.country_max_steps,
        relax: (bound) => bound + p.country_max_step,
      },
    ],
  };
}
