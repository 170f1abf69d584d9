import { z } from 'zod';
import { decimal, exactPercent, listOf, percent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { countryName } from '../../core/reference/countries.ts';
import { column, numberColumn } from '../../core/table.ts';
import { keyedColumn } from '../../review/columns.ts';
import { byRow, headLength } from '../../review/ranking.ts';
import { defineStep } from '../../review/step.ts';
import { presented, shareParameter } from '../../schema/parameters/parameter.ts';
import { COMPOSITES, COUNTRY_COVERAGE, COUNTRY_RANK, SCORES } from './columns.ts';
import {
  checkCoverage,
  countryRankings,
  coverageChart,
  coverageOf,
  coverageTable,
} from './country-coverage.ts';

export const selectionStep = defineStep({
  type: 'country_selection',
  decides: ['selected', 'value_score'],
  parameters: z.object({
    coverage: presented(shareParameter('Coverage target', 0.3, 0.001), {
      help: "The share of each country's float cap that is selected, from the best value score down.",
      prominence: 'main',
    }),
    coverage_limit: presented(shareParameter('Coverage limit', 0.4, 0.001), {
      help: "The last security taken is dropped again if it lifts its country's coverage above this.",
    }),
  }),

  conflict: ({ coverage, coverage_limit }) =>
    coverage_limit < coverage
      ? `the coverage limit (${exactPercent(coverage_limit)}) must not be below the coverage target (${exactPercent(coverage)})`
      : null,

  describe: ({ coverage, coverage_limit }) => ({
    title: 'Selection',
    section: '2.4',
    rule: `In each country, securities are taken in order of value score until they cover more than ${exactPercent(coverage)} of its float cap. If the last one lifts coverage above ${exactPercent(coverage_limit)}, it is dropped again.`,
    formulas: [
      "cumulative coverage = float cap of this and all better-ranked securities / the country's float cap",
    ],
  }),

  run(context, { coverage, coverage_limit }) {
    const { size } = context.universe;
    const [target, limit] = [exactPercent(coverage), exactPercent(coverage_limit)];
    const rankings = countryRankings(context);
    const selected = new Array<boolean>(size).fill(false);
    const reasons = new Array<string>(size).fill(`Outside the top ${target} of its country`);

    const inside = `In the top ${target} of its country`;
    for (const country of rankings.values()) {
      const head = country.rows.slice(0, headLength(country, coverage));
      const reached = country.cumulative[head.length - 1]!;
      for (const row of head) {
        selected[row] = true;
        reasons[row] = inside;
      }
      const last = head.at(-1)!;
      if (exceeds(reached, coverage_limit)) {
        [selected[last], reasons[last]] = [
          false,
          `Dropped: it would lift its country's coverage above ${limit}`,
        ];
      } else if (exceeds(reached, coverage)) {
        reasons[last] = `Takes its country's coverage past ${target}`;
      }
    }

    const countries = coverageOf(context, rankings, selected);
    // At a semi-annual review the buffer rule has the last word, and makes this check.
    const warnings = context.kind === 'initial' ? checkCoverage(countries, coverage_limit) : [];
    const composites = context.column(COMPOSITES.value).values;
    const unscored = [...rankings]
      .filter(([, { rows }]) => rows.length > 1 && rows.every((row) => composites[row] === null))
      .map(([country]) => countryName(country));
    if (unscored.length > 0) {
      warnings.push({
        message: `No security in ${listOf(unscored, 12)} has a value ratio, so size alone ranks them.`,
      });
    }

    const { rank, share, cumulative } = byRow(size, rankings.values());
    return {
      selected,
      reasons,
      warnings,
      columns: [
        context.column(SCORES.value),
        keyedColumn(COUNTRY_RANK, rank),
        numberColumn('country_share', 'Share of country', 'weight', share),
        keyedColumn(COUNTRY_COVERAGE, cumulative),
        column('selected', 'Selected', 'boolean', selected),
        column('reason', 'Reason', 'text', reasons),
      ],
      outputs: ['selected'],
      tables: [coverageTable(countries)],
      charts: [
        coverageChart([
          { label: `Target ${target}`, value: coverage },
          { label: `Limit ${limit}`, value: coverage_limit },
        ]),
      ],
      detail: { target: coverage, limit: coverage_limit, countries },
    };
  },

  explain(security, { countries }) {
    if (Number.isNaN(security.number('country_rank'))) return { verdict: 'Barred by an earlier step.' };
    const size = countries.find(({ country }) => country === security.country)?.securities ?? 0;
    const [share, cumulative] = [security.number('country_share'), security.number('country_coverage')];
    return {
      verdict: `${security.text('reason')}.`,
      workings: [
        {
          label: `Rank in ${countryName(security.country)} by value score`,
          result: `${decimal(security.number('country_rank'), 0)} of ${decimal(size, 0)}`,
        },
        {
          label: 'Cumulative coverage',
          formula: 'better-ranked securities + its own share',
          numbers: `${percent(cumulative - share, 3)} + ${percent(share, 3)}`,
          result: percent(cumulative, 3),
        },
      ],
    };
  },
});
