/** The factor on each country's float cap in Frontier Markets 100. */
import { InputError } from '../../core/errors.ts';
import { count, exactPercent, listOf, percent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { groupRows, rowsWhere } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { countryName } from '../../core/reference/countries.ts';
import { shareUnder } from '../../optimize/capping/pro-rata.ts';
import type { CurrentIndex, Universe } from '../../review/universe.ts';

export interface Factors {
  /** By row; NaN for a security that is not selected. */
  readonly factors: Float64Array;
  readonly warnings: readonly string[];
  /** The most that a country outside the two largest may have, where the cap applied. */
  readonly ceiling: number | null;
}

/** Countries with their rows and total weight, largest first. */
export function largestCountries(
  { countries }: Universe,
  weights: Float64Array,
): { country: string; rows: number[]; weight: number }[] {
  return [...groupRows(countries, rowsWhere(Array.from(weights, (weight) => weight > 0)))]
    .map(([country, rows]) => ({ country, rows, weight: sumAt(weights, rows) }))
    .sort((a, b) => Math.round((b.weight - a.weight) * 1e12));
}

/** Section 2.4. */
export function capTwoLargest(universe: Universe, weights: Float64Array, cap: number): Factors {
  const countries = largestCountries(universe, weights);
  const sizes = countries.map(({ weight }) => weight);
  const [top, others] = [sizes.slice(0, 2), sizes.slice(2)];
  const factors = weights.map((weight) => (weight > 0 ? 1 : NaN));
  if (!exceeds(sum(top), cap)) return { factors, warnings: [], ceiling: null };
  if (others.length === 0) {
    throw new InputError(
      `The two largest countries cannot be held to ${exactPercent(cap)}: the selection has only ${listOf(countries.map(({ country }) => countryName(country)))}, and no other country to take the rest.`,
    );
  }

  const cappedTop = top.map((weight) => (weight * cap) / sum(top));
  const ceiling = Math.max(cappedTop[1]!, (1 - cap) / others.length);
  const capped = [...cappedTop, ...shareUnder(others, 1 - cap, () => ceiling)];
  countries.forEach(({ rows, weight }, i) => rows.forEach((row) => (factors[row] = capped[i]! / weight)));
  const warnings = exceeds(ceiling, cappedTop[1]!)
    ? [
        `Too few countries: the other ${count(others.length, 'country', 'countries')} cannot hold ${exactPercent(1 - cap)} under the second largest's ${percent(cappedTop[1]!)}, so their ceiling is raised to ${percent(ceiling)}.`,
      ]
    : [];
  return { factors, warnings, ceiling };
}

/** Section 3.2.2: a constituent keeps its factor, and an addition takes its country's. */
export function lastFactors(
  universe: Universe,
  selected: readonly boolean[],
  current: CurrentIndex,
): Factors {
  const { countries, floatCaps } = universe;
  const given = current.numbers('capping_factor').map((factor) => (factor > 0 ? factor : NaN));
  const held = rowsWhere(Array.from(current.weights, (weight) => weight > 0));
  const isGiven = given.some((factor) => factor > 0);
  const known = isGiven ? rowsWhere(Array.from(given, (factor) => factor > 0)) : held;

  const byCountry = new Map(
    [...groupRows(countries, known)].map(([country, rows]) => [
      country,
      // The middle one, since a constituent that has changed country still carries its old country's.
      isGiven
        ? rows.map((row) => given[row]!).sort((a, b) => a - b)[rows.length >> 1]!
        : sumAt(current.weights, rows) /
          sumAt(current.weights, held) /
          (sumAt(floatCaps, rows) / sumAt(floatCaps, held)),
    ]),
  );
  const factors = given.map((own, row) =>
    selected[row] ? own || (byCountry.get(countries[row]!) ?? 1) : NaN,
  );
  const newcomers = [
    ...new Set(countries.filter((country, row) => selected[row] && !byCountry.has(country))),
  ];
  return {
    factors,
    ceiling: null,
    warnings: [
      ...(isGiven
        ? []
        : [
            "The current weights have no capping_factor, so each country's is inferred from its weight and its constituents' float caps.",
          ]),
      ...(newcomers.length > 0
        ? [`There is no earlier capping factor for ${listOf(newcomers.map(countryName))}, so it is 1.`]
        : []),
    ],
  };
}
