import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { figure, listOf, percent, securities } from '../../core/format.ts';
import { sum } from '../../core/math/sum.ts';
import { numberColumn } from '../../core/table.ts';
import { totalsByKey } from '../../review/declared-bounds.ts';
import { numericInput, reweighted } from '../../review/reweighting.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import { choiceParameter, columnParameter, presented } from '../../schema/parameters/parameter.ts';
import { positiveScore } from './score-tilt.ts';

const BASES = {
  size: 'Float cap',
  equal: 'Equally',
  issuer: 'Issuers equally',
  score: 'A score',
  column: "A column's values",
} as const;

const parameters = z.object({
  by: choiceParameter({
    label: 'Weight by',
    choices: BASES,
    default: 'size',
    help: 'What the weights of the selected securities are in proportion to.',
  }),
  column: presented(columnParameter('The score or column', 'score'), {
    onlyWhen: ['by', 'score', 'column'],
    help: 'The score or column that sets the weights.',
  }),
});

/** Each selected security's share of the float cap that its issuer has in the selection. */
function sharesOfIssuers({ universe: { issuers, floatCaps }, selected }: StepContext): Float64Array {
  const totals = totalsByKey(
    issuers,
    floatCaps.map((cap, row) => (selected[row] ? cap : 0)),
  );
  return floatCaps.map((cap, row) => cap / (totals.get(issuers[row]!) ?? NaN));
}

function sizesFor(context: StepContext, { by, column }: z.output<typeof parameters>): Float64Array {
  const { floatCaps } = context.universe;
  if (by === 'size' || by === 'equal') return floatCaps.map((cap) => (by === 'size' ? cap : 1));
  if (by === 'issuer') return sharesOfIssuers(context);
  const { values } = numericInput(context, column, 'Weight');
  return by === 'score' ? values.map(positiveScore) : values;
}

export const weightStep = defineStep({
  type: 'weight',
  decides: ['weight_after'],
  parameters,

  describe: ({ by, column }) => ({
    title: 'Weight',
    section: '',
    rule: `The selection is weighted ${{ size: 'by float cap', equal: 'equally', issuer: 'equally among its issuers, and by float cap within each', score: `by its ${column}, made positive`, column: `by its ${column}` }[by]}.`,
    formulas: [
      'weight = size / Σ size over the selection',
      ...(by === 'score' ? ['size = 1 + z above 0, 1 / (1 − z) below, and 1 with no score'] : []),
    ],
  }),

  run(context, settings) {
    const { universe, selected } = context;
    const sizes = sizesFor(context, settings).map((size, row) => (selected[row] ? size : 0));
    const unfit = universe.ids.filter((_, row) => selected[row] && !(sizes[row]! > 0));
    if (unfit.length > 0) {
      throw new InputError(
        `The step "Weight" needs a ${settings.column} above 0, which ${securities(unfit.length)} of the selection lack: ${listOf(unfit)}. Screen them out first.`,
      );
    }
    const total = sum(sizes);
    const moved = reweighted(
      universe.parentWeights,
      sizes.map((size) => size / total),
    );
    return {
      ...moved,
      columns: [numberColumn('size', 'Size', 'amount', sizes), ...moved.columns],
      detail: { total },
    };
  },

  explain(security, { total }) {
    const [size, parent, weight] = [
      security.number('size'),
      security.number('weight_before'),
      security.number('weight_after'),
    ];
    return {
      isFromParent: true,
      moves: [{ label: size > 0 ? 'Weighting' : 'Not selected', change: weight - parent }],
      ...(size > 0
        ? {
            workings: [
              {
                label: 'Weight',
                formula: 'size / their sum',
                numbers: `${figure(size, 6)} / ${figure(total, 6)}`,
                result: percent(weight, 4),
              },
            ],
          }
        : { verdict: 'Not selected, so it has no weight.' }),
    };
  },
});
