import { z } from 'zod';
import { decimal, exactPercent, percent, securities } from '../../core/format.ts';
import { rowsWhere } from '../../core/math/groups.ts';
import { column, numberColumn } from '../../core/table.ts';
import { byRow, headLength, ranking } from '../../review/ranking.ts';
import { explainMove, narrowed, numericInput, rowsBy } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import {
  choiceParameter,
  columnParameter,
  countParameter,
  shareParameter,
} from '../../schema/parameters/parameter.ts';

export const selectStep = defineStep({
  type: 'select',
  parameters: z.object({
    by: columnParameter('Rank by', 'float_cap'),
    order: choiceParameter({
      label: 'Best is',
      choices: { highest: 'The highest', lowest: 'The lowest' },
      default: 'highest',
    }),
    method: choiceParameter({
      label: 'Take',
      choices: { count: 'A count', coverage: 'A share of float cap' },
      default: 'count',
    }),
    count: countParameter('Count', 100, 1, 100_000),
    coverage: shareParameter('Share of float cap', 0.3, 0.001),
    within: columnParameter('In each', '', 'The whole selection'),
  }),

  describe: ({ by, order, method, count, coverage, within }) => ({
    title: 'Select',
    section: '',
    rule: `${within ? `In each ${within}, securities` : 'Securities'} are taken from the ${order} ${by} on, until ${method === 'count' ? `there are ${securities(count)}` : `they cover more than ${exactPercent(coverage)} of the float cap of those ranked`}. One with no value is not ranked.`,
    formulas: [],
  }),

  run(context, { by, order, method, count, coverage, within }) {
    const { universe } = context;
    const { column: ranked, values } = numericInput(context, by, 'Select');
    const scores = order === 'highest' ? values : values.map((value) => -value);
    const candidates = rowsWhere(context.selected).filter((row) => !Number.isNaN(scores[row]));
    const rankings = [...rowsBy(context, within, candidates).values()].map((rows) =>
      ranking(universe, rows, scores),
    );
    const chosen = new Set(
      rankings.flatMap((each) => each.rows.slice(0, method === 'count' ? count : headLength(each, coverage))),
    );
    const selected = universe.ids.map((_, row) => chosen.has(row));
    const dropped = selected.map((isIn, row) =>
      isIn
        ? null
        : Number.isNaN(scores[row])
          ? `Has no ${ranked.label}`
          : `Ranked too low by ${ranked.label}`,
    );
    const { rank, cumulative } = byRow(universe.size, rankings);
    const outcome = narrowed(context, 'Select', dropped, [
      column('selected', 'Selected', 'boolean', selected),
      { ...ranked, name: 'ranked_by' },
      numberColumn('rank', 'Rank', 'integer', rank),
      numberColumn('rank_coverage', 'Cumulative coverage', 'percent', cumulative),
    ]);
    return {
      ...outcome,
      reasons: selected.map((isIn, row) =>
        isIn ? `Selected by ${ranked.label}` : (outcome.reasons?.[row] ?? null),
      ),
      outputs: ['selected'],
      charts: [
        {
          type: 'plane',
          title: 'The ranking',
          x: method === 'count' ? 'rank' : 'rank_coverage',
          y: 'ranked_by',
          colour: 'selected',
          xMarkers: [
            method === 'count'
              ? { label: decimal(count, 0), value: count }
              : { label: exactPercent(coverage), value: coverage },
          ],
          yMarkers: [],
        },
        ...(outcome.charts ?? []),
      ],
      detail: {},
    };
  },

  explain(security) {
    const rank = security.number('rank');
    const standing = `with rank ${decimal(rank, 0)} and a cumulative coverage of ${percent(security.number('rank_coverage'))}`;
    return {
      verdict: Number.isNaN(rank)
        ? 'Not ranked.'
        : `${security.flag('selected') ? 'Selected' : 'Not selected'}, ${standing}.`,
      ...explainMove(security, 'Selection'),
    };
  },
});
