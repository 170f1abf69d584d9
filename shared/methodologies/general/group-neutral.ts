import { z } from 'zod';
import { listOf, percent } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { numberColumn, tabulate } from '../../core/table.ts';
import { explainMove, reweighted, rowsBy, scaledByGroup } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import { columnParameter, presented } from '../../schema/parameters/parameter.ts';

export const groupNeutralStep = defineStep({
  type: 'group_neutral',
  decides: ['weight_after'],
  parameters: z.object({
    by: presented(columnParameter("Give the parent's weight to each", 'sector'), {
      help: 'A column that puts securities into groups, such as sector or country.',
    }),
  }),

  describe: ({ by }) => ({
    title: 'Neutral weights',
    section: '',
    rule: `Each ${by} is scaled to its weight in the parent, and its securities keep their shares within it. The weight of one with nothing selected goes to the others pro rata.`,
    formulas: [`weight after = weight before × parent weight of the ${by} / its weight before`],
  }),

  run(context, { by }) {
    const { universe, weights: before } = context;
    const all = [...rowsBy(context, by, range(universe.size))].map(([key, members]) => ({
      key: key || 'Not given',
      rows: members.filter((row) => before[row]! > 0),
      weight: sumAt(before, members),
      parent: sumAt(universe.parentWeights, members),
    }));
    const groups = all.filter(({ weight }) => weight > 0);
    const empty = all.filter(({ weight }) => weight === 0).map(({ key }) => key);
    const covered = sum(groups.map(({ parent }) => parent));
    const { weights, groupBefore, groupAfter } = scaledByGroup(
      before,
      groups,
      groups.map(({ parent }) => parent / covered),
    );
    const moved = reweighted(before, weights);
    const message = `Nothing is selected in ${listOf(empty)}, so ${percent(1 - covered)} of the parent goes to the other groups.`;
    return {
      ...moved,
      columns: [
        ...moved.columns,
        numberColumn('group_before', 'Its group before', 'weight', groupBefore),
        numberColumn('group_after', 'Its group after', 'weight', groupAfter),
      ],
      tables: [
        {
          id: 'groups',
          title: 'Groups',
          columns: tabulate(all, [
            ['group', 'Group', 'text', ({ key }) => key],
            ['parent_weight', 'Parent weight', 'weight', ({ parent }) => parent],
            ['before', 'Before', 'weight', ({ weight }) => weight],
            ['after', 'After', 'weight', ({ rows }) => sumAt(weights, rows)],
          ]),
        },
      ],
      warnings: empty.length > 0 ? [{ message }] : [],
      detail: {},
    };
  },

  explain(security, _, { by }) {
    const [before, after] = [security.number('group_before'), security.number('group_after')];
    return {
      verdict: Number.isNaN(before)
        ? 'It has no weight to scale.'
        : `Its ${by} goes from ${percent(before, 3)} to ${percent(after, 3)}.`,
      ...explainMove(security, `Neutral by ${by}`),
    };
  },
});
