/** The parameters of EM Value Factor Select's capping, and the bounds that they set (Appendix V.A and V.D). */
import { z } from 'zod';
import { exact, exactPercent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { groupRows } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import type { Dimension, Group } from '../../optimize/capping/bounds.ts';
import type { CappingSettings } from '../../optimize/capping/iterate.ts';
import { ownBoundsParameter } from '../../review/own-bounds.ts';
import { keysOf, type Universe } from '../../review/universe.ts';
import {
  countParameter as whole,
  listParameter,
  shareParameter,
  timesParameter as times,
} from '../../schema/parameters/parameter.ts';

export const boundParameters = z.object({
  issuer_max: shareParameter('Issuer maximum', 0.05, 0.0001),
  parent_multiple: times('Maximum multiple of parent weight', 20, 1, 1_000_000),
  sector_min: times('Sector minimum, of parent weight', 0.95, 0, 1),
  sector_max: times('Sector maximum, of parent weight', 1.05, 1, 1000),
  ifrs_band: shareParameter('Band of a large IFRS country (±)', 0.05),
  non_ifrs_band: shareParameter('Band of a large non-IFRS country (±)', 0.025),
  small_country: shareParameter('A country is small up to', 0.025),
  small_ifrs_multiple: times('Multiple for a small IFRS country', 3, 1, 1000),
  small_non_ifrs_multiple: times('Multiple for a small non-IFRS country', 3, 1, 1000),
  small_non_ifrs_band: shareParameter('Band of a small non-IFRS country (+)', 0.025),
  non_ifrs: listParameter('countries', {
    label: 'Non-IFRS countries',
    default: ['CN', 'IN', 'ID', 'EG', 'VN'],
    reading: true,
  }),
  bounds: ownBoundsParameter(),
});

export const cappingParameters = boundParameters.extend({
  max_iterations: whole('Most iterations', 2000, 0, 20_000),
  decimals: whole('Decimals of the ratio', 5, 1, 12),
  max_repeats: whole('Repeats before relaxing', 10, 1, 20_000),
  country_min_step: shareParameter('Relax country minimums by', 0.01),
  country_min_steps: whole('Country minimum relaxations', 5, 0, 100),
  sector_min_factor: times('Relax sector minimums to', 0.95, 0, 1),
  sector_min_steps: whole('Sector minimum relaxations', 5, 0, 100),
  country_max_step: shareParameter('Relax country maximums by', 0.01),
  country_max_steps: whole('Country maximum relaxations', 5, 0, 100),
});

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
