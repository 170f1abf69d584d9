import { z } from 'zod';
import { decimal, exact } from '../../core/format.ts';
import { clamp } from '../../core/math/compare.ts';
import { normalize } from '../../core/math/sum.ts';
import { numberColumn } from '../../core/table.ts';
import { explainMove, numericInput, reweighted } from '../../review/reweighting.ts';
import { defineStep } from '../../review/step.ts';
import { columnParameter, numberParameter, presented } from '../../schema/parameters/parameter.ts';

/** Keeps a power of any imported column finite. */
const LARGEST_SCORE = 1e6;

/** A z-score as a factor: 1 at 0, and a score and its opposite give factors that multiply to 1. A missing one is 0. */
export function positiveScore(score: number): number {
  const z = clamp(score || 0, -LARGEST_SCORE, LARGEST_SCORE);
  return z >= 0 ? 1 + z : 1 / (1 - z);
}

export const scoreTiltStep = defineStep({
  type: 'score_tilt',
  decides: ['weight_after', 'tilt'],
  parameters: z.object({
    score: presented(columnParameter('Tilt by', 'score'), {
      help: 'The score that raises or lowers each weight.',
    }),
    strength: numberParameter({
      label: 'Strength',
      unit: 'number',
      min: -5,
      max: 5,
      default: 1,
      help: 'How strongly the score moves the weights. At 0 they do not move.',
      prominence: 'main',
    }),
  }),

  describe: ({ score, strength }) => ({
    title: 'Tilt by a score',
    section: '',
    rule: `Each weight is multiplied by a factor that rises with its ${score}, and all are rescaled. A security with no score has a factor of 1.`,
    formulas: [`tilt = (1 + z above 0, 1 / (1 − z) below) ^ ${exact(strength)}`],
  }),

  run(context, { score, strength }) {
    const { column, values } = numericInput(context, score, 'Tilt by a score');
    const before = context.weights;
    const tilts = values.map((value, row) => (before[row]! > 0 ? positiveScore(value) ** strength : NaN));
    const moved = reweighted(before, normalize(before.map((weight, row) => weight * (tilts[row]! || 0))));
    return {
      ...moved,
      columns: [
        { ...column, name: 'tilted_by' },
        numberColumn('tilt', 'Tilt', 'multiple', tilts),
        ...moved.columns,
      ],
      outputs: ['tilt'],
      detail: {},
    };
  },

  explain(security) {
    const [score, tilt] = [security.number('tilted_by'), security.number('tilt')];
    return {
      verdict: Number.isNaN(tilt)
        ? 'It has no weight to tilt.'
        : `${Number.isNaN(score) ? 'No score' : `A score of ${decimal(score, 4)}`} gives a tilt of ${decimal(tilt, 4)}.`,
      ...explainMove(security, 'Tilt'),
    };
  },
});
