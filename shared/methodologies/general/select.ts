import { z } from 'zod';
import { decimal, exactPercent, percent, securities } from '../../core/format.ts';
import { rowsWhere } from '../../core/math/groups.ts';
import { column, numberColumn } from '../../core/table.ts';
import { incumbentsOf } from '../../review/incumbents.ts';
import { byRow, headLength, type Ranking, ranking, rankingOf } from '../../review/ranking.ts';
import { explainMove, narrowed, numericInput, rowsBy } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import type { ChartSpec } from '../../review/trace.ts';
import type { Universe } from '../../review/universe.ts';
import {
  choiceParameter,
  columnParameter,
  countParameter,
  presented,
  shareParameter,
} from '../../schema/parameters/parameter.ts';

const parameters = z.object({
  by: presented(columnParameter('Rank by', 'float_cap'), {
    help: 'The column by which securities are ranked.',
  }),
  order: choiceParameter({
    label: 'Best is',
    choices: { highest: 'The highest', lowest: 'The lowest' },
    default: 'highest',
    help: 'Whether the ranking starts from the highest value or the lowest.',
  }),
  method: choiceParameter({
    label: 'Take',
    choices: { count: 'A count', coverage: 'A share of float cap' },
    default: 'count',
    help: 'Whether a number of securities is taken, or a share of float cap.',
  }),
  count: presented(countParameter('Count', 100, 1, 100_000), {
    onlyWhen: ['method', 'count'],
    help: 'How many securities are taken.',
    prominence: 'main',
  }),
  coverage: presented(shareParameter('Share of float cap', 0.3, 0.001), {
    onlyWhen: ['method', 'coverage'],
    help: 'Securities are taken until they cover this share of float cap.',
    prominence: 'main',
  }),
  buffer: presented(shareParameter('Buffer for constituents (±)', 0), {
    help: 'With 20% and a count of 100, the best 80 are taken, then constituents ranked up to 120, and then the best of the rest.',
    prominence: 'main',
  }),
  within: presented(columnParameter('In each', '', 'The whole selection'), {
    help: 'A column, such as the country, in each of whose groups the selection is made separately.',
  }),
});

type Settings = z.output<typeof parameters>;

/** How many places of a ranking make up that multiple of the count or coverage. */
function placesFor(ranked: Ranking, { method, count, coverage }: Settings, multiple: number): number {
  if (method === 'count') return Math.round(count * multiple);
  return multiple > 0 ? headLength(ranked, coverage * multiple) : 0;
}

/** The ranking with the constituents of the buffer zone moved ahead of the other securities in it. */
function buffered(
  universe: Universe,
  ranked: Ranking,
  settings: Settings,
  incumbents: readonly boolean[],
): Ranking {
  const sure = placesFor(ranked, settings, 1 - settings.buffer);
  const reach = placesFor(ranked, settings, 1 + settings.buffer);
  const goesFirst = (row: number, place: number): boolean =>
    place < sure || (place < reach && incumbents[row]!);
  const rest = ranked.rows.filter((row, place) => !goesFirst(row, place));
  return rankingOf(universe, [...ranked.rows.filter(goesFirst), ...rest]);
}

function headsOf(rankings: readonly Ranking[], settings: Settings): Set<number> {
  return new Set(rankings.flatMap((each) => each.rows.slice(0, placesFor(each, settings, 1))));
}

function chartOf({ method, count, coverage }: Settings): ChartSpec {
  const [x, marker] =
    method === 'count'
      ? ['rank', { label: decimal(count, 0), value: count }]
      : ['rank_coverage', { label: exactPercent(coverage), value: coverage }];
  return {
    type: 'plane',
    title: 'The ranking',
    x,
    y: 'ranked_by',
    colour: 'selected',
    xMarkers: [marker],
    yMarkers: [],
  };
}

export const selectStep = defineStep({
  type: 'select',
  decides: ['selected', 'ranked_by', 'rank'],
  parameters,

  describe: ({ by, order, method, count, coverage, within, buffer }) => ({
    title: 'Select',
    section: '',
    rule: `${within ? `In each ${within}, securities` : 'Securities'} are taken from the ${order} ${by} on, until ${method === 'count' ? `there are ${securities(count)}` : `they cover more than ${exactPercent(coverage)} of the float cap of those ranked`}. One with no value is not ranked.${buffer > 0 ? ` Within ${exactPercent(buffer)} of that mark on either side, constituents go first.` : ''}`,
    formulas: [],
  }),

  run(context, settings) {
    const { by, order, within, buffer } = settings;
    const { universe } = context;
    const { column: ranked, values } = numericInput(context, by, 'Select');
    const scores = order === 'highest' ? values : values.map((value) => -value);
    const candidates = rowsWhere(context.selected).filter((row) => !Number.isNaN(scores[row]));
    const rankings = [...rowsBy(context, within, candidates).values()].map((rows) =>
      ranking(universe, rows, scores),
    );
    const byRank = headsOf(rankings, settings);
    const incumbents = buffer > 0 ? incumbentsOf(context) : null;
    const chosen = incumbents
      ? headsOf(
          rankings.map((each) => buffered(universe, each, settings, incumbents)),
          settings,
        )
      : byRank;
    const selected = universe.ids.map((_, row) => chosen.has(row));
    const dropped = selected.map((isIn, row) => {
      if (isIn) return null;
      if (Number.isNaN(scores[row])) return `Has no ${ranked.label}`;
      return byRank.has(row)
        ? 'Gives way to a constituent within the buffer'
        : `Ranked too low by ${ranked.label}`;
    });
    const taken = (row: number): string =>
      byRank.has(row) ? `Selected by ${ranked.label}` : 'Kept by the buffer';
    const { rank, cumulative } = byRow(universe.size, rankings);
    const outcome = narrowed(context, 'Select', dropped, [
      column('selected', 'Selected', 'boolean', selected),
      { ...ranked, name: 'ranked_by' },
      numberColumn('rank', 'Rank', 'integer', rank),
      numberColumn('rank_coverage', 'Cumulative coverage', 'percent', cumulative),
      ...(incumbents ? [column('is_current', 'Constituent', 'boolean', incumbents)] : []),
    ]);
    return {
      ...outcome,
      reasons: selected.map((isIn, row) => (isIn ? taken(row) : (outcome.reasons?.[row] ?? null))),
      outputs: ['selected'],
      charts: [chartOf(settings), ...(outcome.charts ?? [])],
      detail: {},
    };
  },

  explain(security) {
    const rank = security.number('rank');
    const isConstituent = security.has('is_current') && security.flag('is_current');
    const standing = `with rank ${decimal(rank, 0)} and a cumulative coverage of ${percent(security.number('rank_coverage'))}`;
    return {
      verdict: Number.isNaN(rank)
        ? 'Not ranked.'
        : `${security.flag('selected') ? 'Selected' : 'Not selected'}, ${standing}.${isConstituent ? ' As a constituent it goes first within the buffer.' : ''}`,
      ...explainMove(security, 'Selection'),
    };
  },
});
