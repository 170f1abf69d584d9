/** What the plain selection (section 2.4) and the buffer rule (section 3.1.1) have in common. */
import { InputError } from '../../core/errors.ts';
import { exactPercent, listOf } from '../../core/format.ts';
import { groupRows } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import { countryName } from '../../core/reference/countries.ts';
import { type Column, tabulate, type TitledTable } from '../../core/table.ts';
import { type Ranking, rankingBy, rankingOf } from '../../review/ranking.ts';
import type { StepContext } from '../../review/step.ts';
import type { ChartSpec, Marker, Warning } from '../../review/trace.ts';
import { SCORES } from './columns.ts';

/** The buffer rule ranks again what the selection has ranked, unless a step between them bars a security. */
const lastRanked = new WeakMap<Column, { allowed: StepContext['allowed']; rankings: Map<string, Ranking> }>();

/** Each country's securities in order of value score. Those that are barred count toward nothing. */
export function countryRankings(context: StepContext): Map<string, Ranking> {
  const { universe, allowed } = context;
  const scores = context.column(SCORES.value);
  const last = lastRanked.get(scores);
  if (last?.allowed === allowed) return last.rankings;
  const ranked = rankingBy(universe, scores).rows.filter((row) => allowed[row]);
  const rankings = new Map(
    [...groupRows(universe.countries, ranked)].map(([country, rows]) => [country, rankingOf(universe, rows)]),
  );
  lastRanked.set(scores, { allowed, rankings });
  return rankings;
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
  rankings: Map<string, Ranking>,
  selected: readonly boolean[],
): CountryCoverage[] {
  return [...rankings].map(([country, { rows }]) => {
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
