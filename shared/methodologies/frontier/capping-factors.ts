/** The factor on each country's float cap in Frontier Markets 100. */
import { InputError } from '../../core/errors.ts';
import { count, exactPercent, listOf, percent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { groupRows, rowsWhere } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { countryName } from '../../core/reference/countries.ts';
import { findColumn, textsOf } from '../../core/table.ts';
import { shareUnder } from '../../optimize/capping/pro-rata.ts';
import { numbersIfIn } from '../../review/columns.ts';
import type { CurrentIndex } from '../../review/current.ts';
import type { Universe } from '../../review/universe.ts';
import { CAPPING_FACTOR } from './columns.ts';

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

/** Each country's middle factor, since a constituent that has changed country still carries its old country's. */
function middleFactors(countries: readonly string[], factors: Float64Array): Map<string, number> {
  const known = rowsWhere(Array.from(factors, (factor) => factor > 0));
  return new Map(
    [...groupRows(countries, known)].map(([country, rows]) => [
      country,
      rows.map((row) => factors[row]!).sort((a, b) => a - b)[rows.length >> 1]!,
    ]),
  );
}

/** The current weights may name the country of a security that has since left the parent. */
function factorsAsGiven({ table }: CurrentIndex): Map<string, number> {
  const [countries, factors] = [findColumn(table, 'country'), numbersIfIn(table, CAPPING_FACTOR)];
  return countries && factors ? middleFactors(textsOf(countries), factors) : new Map<string, number>();
}

/** A country's share of the index over its share of the constituents' float cap. */
function inferredFactors({ countries, floatCaps }: Universe, { weights }: CurrentIndex): Map<string, number> {
  const held = rowsWhere(Array.from(weights, (weight) => weight > 0));
  return new Map(
    [...groupRows(countries, held)].map(([country, rows]) => [
      country,
      sumAt(weights, rows) / sumAt(weights, held) / (sumAt(floatCaps, rows) / sumAt(floatCaps, held)),
    ]),
  );
}

/** Section 3.2.2: a constituent keeps its factor, and an addition takes its country's. */
export function lastFactors(
  universe: Universe,
  selected: readonly boolean[],
  current: CurrentIndex,
): Factors {
  const { countries } = universe;
  const given = current.numbers(CAPPING_FACTOR).map((factor) => (factor > 0 ? factor : NaN));
  const isGiven = given.some((factor) => factor > 0);
  const byCountry = isGiven
    ? new Map([...factorsAsGiven(current), ...middleFactors(countries, given)])
    : inferredFactors(universe, current);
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
