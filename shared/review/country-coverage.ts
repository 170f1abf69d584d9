/** What the plain selection (section 2.4) and the buffer rule (section 3.1.1) have in common. */
import { InputError } from '../errors.ts';
import { exactPercent, listOf } from '../format.ts';
import { groupRows, rowsWhere } from '../math/groups.ts';
import { sumAt } from '../math/sum.ts';
import { countryName } from '../reference/countries.ts';
import { type Column, numbersOf, tabulate, type TitledTable } from '../tables/table.ts';
import { type Ladder, ladder } from './ranking.ts';
import type { StepContext } from './step.ts';
import type { ChartSpec, Marker, Warning } from './trace.ts';

/** The selection and the buffer rule ask for the same ladders, one after the other. */
let last: { column: Column; allowed: readonly boolean[]; ladders: Map<string, Ladder> } | undefined;

/** Each country's securities in order of value score. Those that are barred count toward nothing. */
export function countryLadders(context: StepContext): Map<string, Ladder> {
  const { universe, allowed } = context;
  const column = context.column('value_score');
  if (last?.column !== column || last.allowed !== allowed) {
    const scores = numbersOf(column);
    const countries = [...groupRows(universe.countries, rowsWhere(allowed))];
    last = {
      column,
      allowed,
      ladders: new Map(countries.map(([country, rows]) => [country, ladder(universe, rows, scores)])),
    };
  }
  return last.ladders;
}

export interface CountryCoverage {
  readonly country: string;
  readonly parentWeight: number;
  readonly securities: number;
  readonly selected: number;
  readonly coverage: number;
}

export function coverageOf(
  { universe }: StepContext,
  ladders: Map<string, Ladder>,
  selected: readonly boolean[],
): CountryCoverage[] {
  return [...ladders].map(([country, { rows }]) => {
    const chosen = rows.filter((row) => selected[row]);
    return {
      country,
      parentWeight: sumAt(universe.parentWeights, rows),
      securities: rows.length,
      selected: chosen.length,
      coverage: sumAt(universe.floatCaps, chosen) / sumAt(universe.floatCaps, rows),
    };
  });
}

export function coverageTable(countries: readonly CountryCoverage[]): TitledTable {
  const columns = tabulate(countries, [
    ['country', 'Country', 'text', ({ country }) => country],
    ['country_name', 'Name', 'text', ({ country }) => countryName(country)],
    ['parent_weight', 'Parent weight', 'weight', ({ parentWeight }) => parentWeight],
    ['securities', 'Securities', 'integer', ({ securities }) => securities],
    ['selected', 'Selected', 'integer', ({ selected }) => selected],
    ['coverage', 'Coverage', 'percent', ({ coverage }) => coverage],
  ]);
  return { title: 'Countries', columns };
}

/** For the selection that stands: refuses an empty one, and warns of countries left empty. */
export function checkCoverage(countries: readonly CountryCoverage[], limit: number): Warning[] {
  const empty = countries.filter(({ selected }) => selected === 0).map(({ country }) => countryName(country));
  const cause = `the best-ranked security alone covers more than the limit of ${exactPercent(limit)}`;
  if (empty.length === countries.length) {
    throw new InputError(
      `Nothing is selected: in every country ${cause}. The universe is too small for this rule.`,
    );
  }
  return empty.length > 0
    ? [{ message: `Nothing is selected in ${listOf(empty, 12)}, where ${cause}.` }]
    : [];
}

export function coverageChart(cutOffs: readonly Marker[]): ChartSpec {
  return {
    type: 'coverage',
    title: 'Coverage curve',
    score: 'value_score',
    coverage: 'country_coverage',
    selected: 'selected',
    cutOffs,
  };
}
