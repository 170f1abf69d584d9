import { InputError } from '../../core/errors.ts';
import { exact, exactPercent } from '../../core/format.ts';
import { numberColumn } from '../../core/table.ts';
import { nearestWeights } from '../../optimize/capping/nearest.ts';
import { groupBindings, reweightingProblem } from '../../review/binding.ts';
import { USUAL_DECIMALS } from '../../review/declared-bounds.ts';
import { startingBounds, withOwnBounds } from '../../review/own-bounds.ts';
import { explainMove, reweighted, spread, weightedRows } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import { boundedGroups } from './bounds.ts';
import { boundParameters } from './capping-parameters.ts';

export const nearestCappingStep = defineStep({
  type: 'nearest_capping',
  decides: ['capped_weight'],
  parameters: boundParameters,
  takesOwnBounds: true,

  describe: ({ issuer_max, parent_multiple }) => ({
    title: 'Nearest weights',
    section: '',
    rule: `In place of the book's iteration, the weights nearest to the uncapped ones that meet all the bounds from which it starts: issuers under ${exactPercent(issuer_max)}, securities under ${exact(parent_multiple)} times their parent weight, and countries and sectors near the parent.`,
    formulas: ['minimize Σ (capped weight − uncapped weight)²'],
  }),

  run(context, parameters) {
    const { universe, weights: before } = context;
    const rows = weightedRows(context);
    const { groups: set, warnings } = withOwnBounds(
      boundedGroups(universe, rows, parameters),
      universe,
      rows,
      parameters.bounds,
    );
    const groups = startingBounds(set, parameters.bounds);
    const nearest = nearestWeights(
      rows.map((row) => before[row]!),
      groups,
    );
    if (!nearest) {
      throw new InputError(
        "No weights were found that meet all the bounds. With the book's capping in this step's place, the check of the bounds names those that conflict.",
      );
    }
    const moved = reweighted(before, spread(universe.size, rows, nearest));
    return {
      ...moved,
      warnings,
      declares: { bounds: groups, decimals: USUAL_DECIMALS },
      reasons: Array.from(before, (weight, row) =>
        weight > 0 && moved.weights[row] === 0 ? 'Selected, but the nearest weights give it none' : null,
      ),
      columns: [
        moved.columns[0]!,
        numberColumn('capped_weight', 'Capped weight', 'weight', moved.weights),
        moved.columns[1]!,
      ],
      outputs: ['capped_weight'],
      detail: { groups },
    };
  },

  explain: (security) => explainMove(security, 'Nearest weights'),
  bindings: (traced) => groupBindings(reweightingProblem(traced)),
  problem: reweightingProblem,
});
