import { z } from 'zod';
import { listOf } from '../../core/format.ts';
import { DIMENSIONS, listOfBreaches } from '../../optimize/capping/bounds.ts';
import { capWeights } from '../../optimize/capping/iterate.ts';
import { boundsTable } from '../../optimize/capping/tables.ts';
import { groupBindings, reweightingProblem } from '../../review/binding.ts';
import { ownBoundsParameter, withOwnBounds } from '../../review/own-bounds.ts';
import { explainMove, reweighted, spread, weightedRows } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';

export const ownBoundsStep = defineStep({
  type: 'own_bounds',
  decides: ['weight_after'],
  parameters: z.object({ bounds: ownBoundsParameter() }),
  takesOwnBounds: true,

  describe: ({ bounds }) => ({
    title: 'Your bounds',
    section: '',
    rule: `The group furthest outside its bound is scaled to it, and all others pro rata, until these hold: ${listOf(bounds, 8) || 'none'}. The limits of earlier steps are not applied again.`,
    formulas: [],
  }),

  run(context, { bounds }) {
    const { universe, weights: before } = context;
    const rows = weightedRows(context);
    const { groups, warnings } = withOwnBounds([], universe, rows, bounds);
    if (groups.length === 0) return { ...reweighted(before, before), warnings, detail: { groups } };
    const settings = { maxIterations: 2000, decimals: 10, maxRepeats: Infinity, relaxationRules: [] };
    const { weights, log } = capWeights(
      rows.map((row) => before[row]!),
      groups,
      settings,
    );
    const { breaches } = log;
    return {
      ...reweighted(before, spread(universe.size, rows, weights)),
      declares: { bounds: groups, decimals: settings.decimals },
      warnings: [
        ...warnings,
        ...(breaches.length > 0
          ? [{ message: `Your bounds are left broken: ${listOfBreaches(breaches, 6)}.`, breaches }]
          : []),
      ],
      tables: [{ title: 'Bounds', columns: boundsTable(log, weights, DIMENSIONS) }],
      detail: { groups },
    };
  },

  explain: (security) => explainMove(security, 'Your bounds'),
  bindings: (traced) => groupBindings(reweightingProblem(traced)),
  problem: reweightingProblem,
});
