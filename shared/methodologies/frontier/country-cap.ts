import { z } from 'zod';
import { decimal, exactPercent, percent } from '../../core/format.ts';
import { normalize, sum, sumAt } from '../../core/math/sum.ts';
import { countryName } from '../../core/reference/countries.ts';
import { numberColumn, tabulate } from '../../core/table.ts';
import { keyedColumn, PARENT_WEIGHT, WEIGHT_BEFORE } from '../../review/columns.ts';
import { USUAL_DECIMALS } from '../../review/declared-bounds.ts';
import { defineStep } from '../../review/step.ts';
import { presented, shareParameter } from '../../schema/parameters/parameter.ts';
import { capTwoLargest, largestCountries, lastFactors } from './capping-factors.ts';
import { CAPPING_FACTOR } from './columns.ts';

const TWO_LARGEST = 'The two largest countries';

export const countryCapStep = defineStep({
  type: 'country_cap',
  decides: ['country_capped_weight', 'capping_factor'],
  parameters: z.object({
    two_largest: presented(shareParameter('The two largest countries together', 0.4, 0.01), {
      help: 'The most that the two largest countries may weigh together.',
      prominence: 'main',
    }),
  }),
  carries: [CAPPING_FACTOR],

  describe: ({ two_largest }) => ({
    title: 'Country cap',
    section: '2.4, 3.2.2',
    rule: `The selection is weighted by float cap. If its two largest countries exceed ${exactPercent(two_largest)}, one factor brings them down to that, and the others rise pro rata but not above the second. A quarterly review keeps the last factors.`,
    formulas: [
      'country-capped weight = uncapped weight × capping factor / Σ (uncapped weight × capping factor)',
    ],
  }),

  run(context, { two_largest }) {
    const { universe, selected, current } = context;
    // In a methodology of the analyst's own, an earlier step may have weighted the selection already.
    const before = context.isWeighted ? context.weights : universe.parentWeights;
    const uncapped = normalize(before.map((weight, row) => (selected[row] ? weight : 0)));
    const keepsFactors = context.kind === 'quarterly' && context.phase === 0 && current !== null;
    const { factors, warnings, ceiling } = keepsFactors
      ? lastFactors(universe, selected, current)
      : capTwoLargest(universe, uncapped, two_largest);
    const scaled = uncapped.map((weight, row) => weight * (factors[row]! || 0));
    const weights = normalize(scaled);

    const countries = largestCountries(universe, uncapped);
    const measure = (each: Float64Array): number =>
      sum(
        largestCountries(universe, each)
          .slice(0, 2)
          .map(({ weight }) => weight),
      );
    // With too few countries the cap has been relaxed, and a warning says so.
    const bound = {
      dimension: 'other',
      key: TWO_LARGEST,
      max: Math.max(two_largest, measure(weights)),
      measure,
    } as const;
    return {
      weights,
      declares: { bounds: keepsFactors ? [] : [bound], decimals: USUAL_DECIMALS },
      warnings: warnings.map((message) => ({ message })),
      columns: [
        context.column(PARENT_WEIGHT),
        ...(context.isWeighted ? [keyedColumn(WEIGHT_BEFORE, before)] : []),
        numberColumn('uncapped_weight', 'Uncapped weight', 'weight', uncapped),
        keyedColumn(CAPPING_FACTOR, factors),
        numberColumn('country_capped_weight', 'Country-capped weight', 'weight', weights),
      ],
      outputs: ['uncapped_weight', 'country_capped_weight', 'capping_factor'],
      tables: [
        {
          title: 'Countries',
          columns: tabulate(countries, [
            ['country', 'Country', 'text', ({ country }) => countryName(country)],
            ['constituents', 'Constituents', 'integer', ({ rows }) => rows.length],
            ['uncapped_weight', 'Uncapped', 'weight', ({ weight }) => weight],
            ['capping_factor', 'Capping factor', 'ratio', ({ rows, weight }) => sumAt(scaled, rows) / weight],
            ['country_capped_weight', 'Capped', 'weight', ({ rows }) => sumAt(weights, rows)],
          ]),
        },
      ],
      charts: [
        {
          type: 'weights',
          title: 'Countries before and after',
          by: 'country',
          columns: ['uncapped_weight', 'country_capped_weight'],
          markers: ceiling === null ? [] : [{ label: `Ceiling ${percent(ceiling)}`, value: ceiling }],
        },
      ],
      detail: {
        isFromParent: !context.isWeighted,
        cap: two_largest,
        keepsFactors,
        ceiling,
        total: sum(scaled),
        largest: countries.slice(0, 2).map(({ country, weight }) => ({ country, weight })),
      },
    };
  },

  explain(security, { isFromParent, keepsFactors, ceiling, total, largest }, { two_largest }) {
    const [uncapped, weight] = [security.number('uncapped_weight'), security.number('country_capped_weight')];
    const start = security.number(isFromParent ? 'parent_weight' : 'weight_before');
    if (uncapped === 0)
      return {
        verdict: 'Not selected, so it has no weight.',
        isFromParent,
        moves: start > 0 ? [{ label: 'Not selected', change: -start }] : [],
      };
    const names = largest.map(({ country }) => countryName(country)).join(' and ');
    return {
      verdict: keepsFactors
        ? 'The capping factor is that of the last semi-annual review.'
        : `${names} have ${percent(sum(largest.map((each) => each.weight)))}, against ${exactPercent(two_largest)}. ${ceiling === null ? 'No cap is needed.' : `Other countries may have ${percent(ceiling)}.`}`,
      workings: [
        {
          label: 'Country-capped weight',
          formula: `uncapped weight × capping factor${keepsFactors ? ' / their sum' : ''}`,
          numbers: `${percent(uncapped, 4)} × ${decimal(security.number('capping_factor'), 5)}${keepsFactors ? ` / ${percent(total, 4)}` : ''}`,
          result: percent(weight, 4),
        },
      ],
      isFromParent,
      moves: [
        { label: 'Selection', change: uncapped - start },
        { label: 'Country cap', change: weight - uncapped },
      ],
    };
  },

  bindings: ({ detail: { ceiling, cap } }) =>
    ceiling ? [{ constraint: TWO_LARGEST, state: `At ${percent(cap)}` }] : [],
});
