import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { count, percent } from '../../core/format.ts';
import { TOLERANCE } from '../../core/math/compare.ts';
import { normalize, sum } from '../../core/math/sum.ts';
import { numberColumn } from '../../core/table.ts';
import { keyedColumn, numbersIfIn, TARGET_WEIGHT } from '../../review/columns.ts';
import type { CurrentIndex } from '../../review/current.ts';
import {
  defineStep,
  type Skipped,
  type StepContext,
  type StepOutcome,
  type Transition,
} from '../../review/step.ts';
import { booleanParameter, choiceParameter, entriesParameter } from '../../schema/parameters/parameter.ts';
import { parseShare } from '../../schema/parameters/text.ts';
import { CAPPING_FACTOR, INDEX_FACTOR } from './columns.ts';
import { cancelSuspended } from './suspensions.ts';

/** 0.4, 40% or 1/7. */
function fractionOf(text: string): number {
  const [top = '', bottom, more] = text.split('/');
  return more === undefined ? parseShare(top) / Number(bottom ?? 1) : NaN;
}

const parameters = z.object({
  schedule: choiceParameter({
    label: 'Transition',
    choices: {
      none: 'None',
      seven: 'Seven phases (Appendix II)',
      four: 'Four phases (Appendix III)',
      own: 'The schedule below',
    },
    default: 'none',
    help: 'The schedule by which the index moves to its target in monthly phases.',
  }),
  fractions: entriesParameter({
    label: 'Own: part of what remains, by phase',
    onlyWhen: ['schedule', 'own'],
    example: '1/3, 50%, 100%',
    accepts: (entry) => fractionOf(entry) > 0 && fractionOf(entry) <= 1,
    help: 'For each phase, the part of the remaining difference to the target that it makes up.',
  }),
  basis: choiceParameter({
    label: 'Own: differences in',
    onlyWhen: ['schedule', 'own'],
    choices: { weight: 'Weight', value: 'Index market value' },
    default: 'weight',
    help: 'Whether the difference to the target is measured in weights or in index market values.',
  }),
  quarterly: booleanParameter({
    label: 'Own: the target takes quarterly additions',
    onlyWhen: ['schedule', 'own'],
    default: true,
    help: 'Whether a quarterly review adds to the target while the transition is under way.',
  }),
});

function transitionOf({
  schedule,
  fractions,
  basis,
  quarterly,
}: z.output<typeof parameters>): Transition | null {
  if (schedule === 'none') return null;
  if (schedule === 'seven')
    return { fractions: [7, 6, 5, 4, 3, 2, 1].map((n) => 1 / n), basis: 'value', takesQuarterly: false };
  // The book prints the second as 33.3%, and says that it is 20% of the whole difference.
  if (schedule === 'four') return { fractions: [0.4, 1 / 3, 0.5, 1], basis: 'weight', takesQuarterly: true };
  return { fractions: fractions.map(fractionOf), basis, takesQuarterly: quarterly };
}

/** The current and the target index's market values, in the unit of the float caps. */
function marketValues({ universe, weights, earlier }: StepContext, current: CurrentIndex): [number, number] {
  const [own, ofCountry] = [current.numbers(INDEX_FACTOR), current.numbers(CAPPING_FACTOR)];
  const factors = earlier.map(({ columns }) => numbersIfIn(columns, CAPPING_FACTOR)).findLast(Boolean);
  return [
    sum(
      universe.floatCaps.map((cap, row) =>
        current.weights[row]! > 0 ? cap * (own[row]! || ofCountry[row]! || 1) : 0,
      ),
    ),
    sum(universe.floatCaps.map((cap, row) => (weights[row]! > 0 ? cap * (factors?.[row] ?? 1) : 0))),
  ];
}

interface PhasingDetail extends Pick<Transition, 'basis'> {
  readonly phase: number;
  readonly phases: number;
  readonly fraction: number;
  /** The part of the difference in weights that the fraction amounts to. */
  readonly step: number;
}

export const phasingStep = defineStep({
  type: 'phasing',
  decides: ['phased_weight'],
  parameters,
  carries: [TARGET_WEIGHT, INDEX_FACTOR],
  transition: transitionOf,

  conflict: ({ schedule, fractions }) =>
    schedule === 'own' && fractionOf(fractions.at(-1) ?? '') !== 1
      ? 'the last phase of a schedule must take 100% of what remains'
      : null,

  describe: () => ({
    title: 'Phasing',
    section: 'Appendices II, III',
    rule: 'In a transition the index moves only part of the way to its target at each phase. The target keeps its members, and is priced and capped afresh each time. Parent deletions leave at once.',
    formulas: ['pro forma = current + fraction × (target − current), in weights or in index market values'],
  }),

  run(context, settings): StepOutcome<PhasingDetail> | Skipped {
    const { current, phase, universe, weights: target, allowed } = context;
    const transition = transitionOf(settings);
    if (!transition || !current || phase === 0) return { skipped: 'No transition is under way.' };
    const fraction = transition.fractions[phase - 1];
    if (fraction === undefined)
      throw new InputError(
        `There is no phase ${phase}: the schedule has ${count(transition.fractions.length, 'phase')}.`,
      );

    const from = normalize(current.weights.map((weight, row) => (allowed[row] ? weight : 0)));
    const [currentValue, targetValue] = marketValues(context, current);
    const value = (1 - fraction) * currentValue + fraction * targetValue;
    // A step in market values is a step in weights, of the target's share in the mixed value.
    const step = transition.basis === 'value' ? (fraction * targetValue) / value : fraction;
    const phased = target.map((weight, row) => (1 - step) * (from[row]! || 0) + step * weight);
    const cancelled = cancelSuspended(context, from, phased);
    const weights = cancelled?.weights ?? phased;
    const compared = ['current_weight', 'target_weight', 'phased_weight'];
    return {
      weights: fraction === 1 ? weights : normalize(weights),
      warnings: cancelled?.warnings ?? [],
      reasons: Array.from(
        weights,
        (weight, row) =>
          cancelled?.reasons[row] ??
          (weight > 0 && target[row] === 0 ? `Being phased out, at phase ${phase}` : null),
      ),
      columns: [
        numberColumn('current_weight', 'Current weight', 'weight', from),
        keyedColumn(TARGET_WEIGHT, target),
        numberColumn('phased_weight', 'Pro forma weight', 'weight', weights),
        keyedColumn(
          INDEX_FACTOR,
          weights.map((weight, row) => (weight * value) / universe.floatCaps[row]! || NaN),
        ),
      ],
      outputs: fraction === 1 ? ['target_weight'] : ['target_weight', 'index_factor'],
      charts: [{ type: 'weights', title: 'Countries on the way', by: 'country', columns: compared }],
      detail: { phase, phases: transition.fractions.length, fraction, step, basis: transition.basis },
    };
  },

  explain(security, { phase, phases, fraction, step, basis }) {
    const [from, target, weight] = [
      security.number('current_weight'),
      security.number('target_weight'),
      security.number('phased_weight'),
    ];
    const phased = (1 - step) * from + step * target;
    const isAdjusted = Math.abs(weight - phased) > TOLERANCE;
    return {
      verdict: `Phase ${phase} of ${phases} takes ${percent(fraction)} of the difference in ${basis === 'value' ? `index market value, which is ${percent(step)} of that in weight` : 'weight'}.`,
      workings: [
        {
          label: 'Pro forma weight',
          formula: 'current + part × (target − current)',
          numbers: `${percent(from, 4)} + ${percent(step)} × (${percent(target, 4)} − ${percent(from, 4)})`,
          result: percent(phased, 4),
        },
        ...(isAdjusted
          ? [{ label: 'After the changes that a suspension cancels', result: percent(weight, 4) }]
          : []),
      ],
      moves: weight === target ? [] : [{ label: 'Phasing', change: weight - target }],
    };
  },
});
