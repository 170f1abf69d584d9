import { z } from 'zod';
import { describeBreach, DIMENSIONS } from '../../capping/bounds.ts';
import { capWeights } from '../../capping/iterate.ts';
import { boundsTable } from '../../capping/tables.ts';
import { listOf } from '../../format.ts';
import { ownBoundsParameter, withOwnBounds } from '../own-bounds.ts';
import { explainMove, reweighted, spread, weightedRows } from '../reweighting.ts';
import { defineStep } from '../step.ts';

export const ownBoundsStep = defineStep({
  type: 'own_bounds',
  parameters: z.object({ bounds: ownBoundsParameter() }),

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
      warnings: [
        ...warnings,
        ...(breaches.length > 0
          ? [{ message: `Your bounds are left broken: ${listOf(breaches.map(describeBreach))}.`, breaches }]
          : []),
      ],
      tables: [{ title: 'Bounds', columns: boundsTable(log, weights, DIMENSIONS) }],
      detail: { groups },
    };
  },

  explain: (security) => explainMove(security, 'Your bounds'),
});
