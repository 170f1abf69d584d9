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
  const { parentWeights, rowsBySector, rowsByCountry } = universe;
  const selectedWeights = rows.map((row) => parentWeights[row]!);
  const membersBy = (dimension: Dimension, positions?: number[]): Map<string, number[]> => {
    const keys = keysOf(universe, dimension);
    return groupRows(
      rows.map((row) => keys[row]!),
      positions,
    );
  };
  const groups: Group[] = [];
  const addCapped = (dimension: Dimension, ceiling: number, byKey: Map<string, number[]>): void =>
    byKey.forEach((members, key) => {
      const parentWeight = sumAt(selectedWeights, members);
      const max = Math.min(ceiling, parentWeight * p.parent_multiple);
      groups.push({ dimension, key, members, parentWeight, min: 0, max });
    });

  const sectors = membersBy('sector');
  const inParent = (sector: string): number => sumAt(parentWeights, rowsBySector.get(sector)!);
  const remaining = sum([...sectors.keys()].map(inParent));
  sectors.forEach((members, key) => {
    const parentWeight = inParent(key) / remaining;
    const [min, max] = [parentWeight * p.sector_min, parentWeight * p.sector_max];
    groups.push({ dimension: 'sector', key, members, parentWeight, min, max });
  });
  membersBy('country').forEach((members, key) => {
    const parentWeight = sumAt(parentWeights, rowsByCountry.get(key)!);
    const { min, max } = countryRange(key, parentWeight, p);
    groups.push({ dimension: 'country', key, members, parentWeight, min, max });
  });

  const issuers = membersBy('issuer');
  addCapped('issuer', p.issuer_max, issuers);
  // The bound of an issuer with one security is at least as tight as that security's own, and wins their ties.
  const shareClasses = [...issuers.values()].filter(({ length }) => length > 1).flat();
  addCapped('security', Infinity, membersBy('security', shareClasses));
  return groups;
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
