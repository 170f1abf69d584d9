import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { count, exact, exactPercent, percent } from '../../core/format.ts';
import { inputRows } from '../../core/input-rows.ts';
import { exceeds } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { sum, sumAt } from '../../core/math/sum.ts';
import { numberColumn, tabulate } from '../../core/table.ts';
import type { Dimension } from '../../optimize/capping/bounds.ts';
import { shareUnder } from '../../optimize/capping/pro-rata.ts';
import { bindingOf } from '../../review/binding.ts';
import { type DeclaredBound, USUAL_DECIMALS } from '../../review/declared-bounds.ts';
import { explainMove, reweighted, rowsBy, scaledByGroup } from '../../review/reweighting.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import {
  columnParameter,
  presented,
  shareParameter,
  timesParameter,
} from '../../schema/parameters/parameter.ts';

/** Securities with no value have nothing in common, so each is a group of its own. */
function groupsBy(context: StepContext, column: string): Map<string, number[]> {
  const { ids, size } = context.universe;
  const groups = rowsBy(context, column, range(size));
  for (const row of groups.get('') ?? []) groups.set(`${ids[row]!} (no ${column})`, [row]);
  groups.delete('');
  return groups;
}

const DIMENSION_OF = new Map<string, Dimension>([
  ['country', 'country'],
  ['sector', 'sector'],
  ['issuer_id', 'issuer'],
  ['security_id', 'security'],
]);

function boundOn(
  column: string,
  { key, members, max }: { key: string; members: number[]; max: number },
): DeclaredBound {
  const dimension = DIMENSION_OF.get(column);
  if (dimension) return { dimension, key, min: 0, max };
  return {
    dimension: 'other',
    key: `${key} (${column})`,
    max,
    rows: members,
    measure: (weights) => sumAt(weights, members),
  };
}

export const groupCapStep = defineStep({
  type: 'group_cap',
  decides: ['weight_after'],
  parameters: z.object({
    by: presented(columnParameter('Cap each', 'issuer_id'), {
      help: 'The column whose groups are capped, such as the issuer or the country.',
    }),
    max: presented(shareParameter('Maximum', 0.1, 0.0001), {
      help: 'The most that any one group may weigh.',
      prominence: 'main',
    }),
    band: presented(shareParameter('At most its parent weight plus', 1), {
      help: 'How far a group may be above its weight in the parent.',
      prominence: 'main',
    }),
    multiple: presented(timesParameter('At most its parent weight times', 1_000_000, 1, 1_000_000), {
      help: 'No group may weigh more than this many times its weight in the parent.',
    }),
  }),

  describe: ({ by, max, band, multiple }) => ({
    title: 'Cap by group',
    section: '',
    rule: `No ${by} has more than ${exactPercent(max)}${band < 1 ? `, or its parent weight plus ${exactPercent(band)}` : ''}${multiple < 1e6 ? `, or ${exact(multiple)} times its parent weight` : ''}. What is cut goes to the others pro rata.`,
    formulas: [],
  }),

  run(context, { by, max, band, multiple }) {
    const { universe, weights: before } = context;
    const groups = [...groupsBy(context, by)].flatMap(([key, members]) => {
      const rows = members.filter((row) => before[row]! > 0);
      const parent = sumAt(universe.parentWeights, members);
      const ceiling = Math.min(max, parent + band, multiple < 1e6 ? parent * multiple : 1);
      return rows.length > 0 ? [{ key, members, rows, weight: sumAt(before, rows), max: ceiling }] : [];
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
    const { weights, groupAfter } = scaledByGroup(before, groups, capped);
    const ceilings = before.map(() => NaN);
    for (const group of groups) for (const row of group.rows) ceilings[row] = group.max;
    const moved = reweighted(before, weights);
    return {
      ...moved,
      declares: { bounds: groups.map((group) => boundOn(by, group)), decimals: USUAL_DECIMALS },
      columns: [
        ...moved.columns,
        numberColumn('group_weight', 'Its group after', 'weight', groupAfter),
        numberColumn('group_max', "Its group's maximum", 'weight', ceilings),
      ],
      tables: [
        {
          title: 'Groups',
          columns: tabulate(
            range(groups.length).sort((a, b) => groups[b]!.weight - groups[a]!.weight),
            [
              ['group', 'Group', 'text', (i) => groups[i]!.key],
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

  bindings: ({ tables }) =>
    inputRows('groups', tables[0]?.columns).flatMap((row) =>
      bindingOf(`${row.text('group')!} maximum`, 'max', row.number('after')!, row.number('max')!),
    ),
});
