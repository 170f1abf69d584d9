import { z } from 'zod';
import { count } from '../../core/format.ts';
import { groupRows } from '../../core/math/groups.ts';
import type { Group } from '../../optimize/capping/bounds.ts';
import { nearestWeights } from '../../optimize/capping/nearest.ts';
import { breachTable } from '../../optimize/capping/tables.ts';
import { explainMove, reweighted, spread, weightedRows } from '../../review/reweighting.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import { keysOf } from '../../review/universe.ts';

type Bounded = Pick<Group, 'members' | 'min' | 'max'>;

/** The declared bounds that are on a total of weights, over the positions of these rows. */
function boundedGroups({ universe, declared }: StepContext, rows: readonly number[]): Bounded[] {
  const byDimension = new Map<string, Map<string, number[]>>();
  const positionOf = new Map(rows.map((row, position) => [row, position]));
  return declared
    .flatMap(({ bounds }) => bounds)
    .flatMap((bound) => {
      const { min = 0, max = 1 } = bound;
      if (bound.dimension === 'other')
        return bound.rows
          ? { members: bound.rows.flatMap((row) => positionOf.get(row) ?? []), min, max }
          : [];
      const keys = keysOf(universe, bound.dimension);
      const members = byDimension.get(bound.dimension) ?? groupRows(rows.map((row) => keys[row]!));
      byDimension.set(bound.dimension, members);
      return { members: members.get(bound.key) ?? [], min, max };
    });
}

export const mendBoundsStep = defineStep({
  type: 'mend_bounds',
  decides: ['weight_after'],
  parameters: z.object({}),

  describe: () => ({
    title: 'Mend the bounds',
    section: '',
    rule: 'If the weights break a bound that an earlier step set on a security or group, they move as little as will meet them all. Securities that stand at their current weight are left there if the others can do it alone.',
    formulas: ['minimize Σ (weight after − weight before)²'],
  }),

  run(context) {
    const { universe, weights: before, currentWeights } = context;
    const broken = context.breachesOf(before);
    if (broken.length === 0) return { skipped: 'No bound is broken.' };

    const rows = weightedRows(context);
    const start = rows.map((row) => before[row]!);
    const groups = boundedGroups(context, rows);
    const untraded = start.flatMap((weight, i) =>
      weight === currentWeights?.[rows[i]!] ? { members: [i], min: weight, max: weight } : [],
    );
    const isReachable = groups.every(({ members, min }) => members.length > 0 || min === 0);
    const nearest =
      isReachable && (nearestWeights(start, [...groups, ...untraded]) ?? nearestWeights(start, groups));
    const weights = nearest ? spread(universe.size, rows, nearest) : before;
    const message = `No weights of these constituents meet all the bounds, so the ${count(broken.length, 'broken bound stays', 'broken bounds stay')} broken.`;
    return {
      ...reweighted(before, weights),
      reasons: Array.from(before, (weight, row) =>
        weight > 0 && weights[row] === 0 ? 'Selected, but mending the bounds leaves it no weight' : null,
      ),
      tables: [{ id: 'broken', title: 'Broken before', columns: breachTable(broken) }],
      warnings: nearest ? [] : [{ message }],
      detail: {},
    };
  },

  explain: (security) => explainMove(security, 'Mending the bounds'),
});
