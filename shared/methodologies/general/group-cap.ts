import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { count, exact, exactPercent, percent } from '../../core/format.ts';
import { exceeds } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { numberColumn, tabulate } from '../../core/table.ts';
import { shareUnder } from '../../optimize/capping/pro-rata.ts';
import { explainMove, reweighted, rowsBy, weightedRows } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import { columnParameter, shareParameter, timesParameter } from '../../schema/parameters/parameter.ts';

export const groupCapStep = defineStep({
  type: 'group_cap',
  parameters: z.object({
    by: columnParameter('Cap each', 'issuer_id'),
    max: shareParameter('Maximum', 0.1, 0.0001),
    band: shareParameter('At most its parent weight plus', 1),
    multiple: timesParameter('At most its parent weight times', 1_000_000, 1, 1_000_000),
  }),

  describe: ({ by, max, band, multiple }) => ({
    title: 'Cap by group',
    section: '',
    rule: `No ${by} has more than ${exactPercent(max)}${band < 1 ? `, or its parent weight plus ${exactPercent(band)}` : ''}${multiple < 1e6 ? `, or ${exact(multiple)} times its parent weight` : ''}. What is cut goes to the others pro rata.`,
    formulas: [],
  }),

  run(context, { by, max, band, multiple }) {
    const { universe, weights: before } = context;
    const inParent = rowsBy(context, by, range(universe.size));
    const groups = [...rowsBy(context, by, weightedRows(context))].map(([key, rows]) => {
      const parent = sumAt(universe.parentWeights, inParent.get(key)!);
      return {
        key,
        rows,
        weight: sumAt(before, rows),
        max: Math.min(max, parent + band, multiple < 1e6 ? parent * multiple : 1),
      };
    });
    const room = sum(groups.map((group) => group.max));
    if (exceeds(1, room))
      throw new InputError(
        `The cap on ${by} cannot be met: the maximums of its ${count(groups.length, 'group')} add up to only ${percent(room)}.`,
      );

    const capped = shareUnder(
      groups.map(({ weight }) => weight),
      1,
      (i) => groups[i]!.max,
    );
    const [weights, totals, ceilings] = [before.slice(), before.map(() => NaN), before.map(() => NaN)];
    groups.forEach((group, i) => {
      for (const row of group.rows)
        [weights[row], totals[row], ceilings[row]] = [
          before[row]! * (capped[i]! / group.weight),
          capped[i]!,
          group.max,
        ];
    });
    const moved = reweighted(before, weights);
    return {
      ...moved,
      columns: [
        ...moved.columns,
        numberColumn('group_weight', 'Its group after', 'weight', totals),
        numberColumn('group_max', "Its group's maximum", 'weight', ceilings),
      ],
      tables: [
        {
          title: 'Groups',
          columns: tabulate(
            range(groups.length).sort((a, b) => groups[b]!.weight - groups[a]!.weight),
            [
              ['group', 'Group', 'text', (i) => groups[i]!.key || 'Not given'],
              ['before', 'Before', 'weight', (i) => groups[i]!.weight],
              ['after', 'After', 'weight', (i) => capped[i]!],
              ['max', 'Maximum', 'weight', (i) => groups[i]!.max],
            ],
          ),
        },
      ],
      detail: {},
    };
  },

  explain(security, _, { by }) {
    const [total, max] = [security.number('group_weight'), security.number('group_max')];
    return {
      verdict: Number.isNaN(total)
        ? 'It has no weight to cap.'
        : `Its ${by} has ${percent(total, 3)}, against a maximum of ${percent(max, 3)}.`,
      ...explainMove(security, `Cap on ${by}`),
    };
  },
});
