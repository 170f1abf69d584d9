import { decimal, percent } from '../../../core/format.ts';
import type { Working } from '../../../core/working.ts';
import type { SecurityView, StepExplanation } from '../../../review/step.ts';
import type { OptimizeSettings } from './parameters.ts';
import { CHARGES, FIGURES } from './trace.ts';

function verdictOf(security: SecurityView, isWanted: boolean, isScore: boolean, noun: string): string {
  const [better, worse] = isScore ? ['above', 'below'] : ['below', 'above'];
  const subject = `With the charges of the limits that bind, its marginal ${noun} is`;
  const held = security.text('held_by');
  if (held) {
    const side = isWanted ? `${better} the hurdle, so more` : `not ${better} the hurdle, so no more`;
    return `It is held at its ${held}. ${subject} ${side} of it would help.`;
  }
  if (security.number('weight_after') === 0)
    return `It has no weight. ${subject} ${worse} the hurdle even so.`;
  return `No limit of its own holds it. ${subject} at the hurdle, so neither more nor less of it would help.`;
}

/** `hurdle` is in the unit of the step's columns. */
export function explainOptimized(
  security: SecurityView,
  hurdle: number | null,
  objective: OptimizeSettings['objective'],
): StepExplanation {
  const [marginal, weight] = [security.number('marginal'), security.number('weight_after')];
  const change = weight - security.number('weight_before');
  if (Number.isNaN(marginal))
    return {
      isFromParent: true,
      verdict: 'Not selected, so it has no weight.',
      moves: [{ label: 'Not selected', change }],
    };

  const moves = [{ label: 'Optimization', change }];
  if (hurdle === null)
    return {
      isFromParent: true,
      verdict: 'The weights are as close to the parent as the limits allow.',
      moves,
    };

  const { noun } = FIGURES[objective];
  const isScore = objective === 'max_score';
  const show = (value: number): string => (isScore ? decimal(value, 4) : percent(value, 3));
  const charges = Object.entries(CHARGES).flatMap(([name, label]): Working[] => {
    const charge = security.has(`${name}_charge`) ? security.number(`${name}_charge`) : 0;
    return charge === 0 ? [] : [{ label, result: show(charge) }];
  });
  const net = security.number('net_marginal');
  return {
    isFromParent: true,
    verdict: verdictOf(security, isScore ? net > hurdle : net < hurdle, isScore, noun),
    workings: [
      { label: `Marginal ${noun}`, result: show(marginal) },
      ...charges,
      ...(charges.length > 0 ? [{ label: 'With the charges', result: show(net) }] : []),
      {
        label: 'Hurdle',
        formula: 'the same figure of every security between its limits',
        result: show(hurdle),
      },
      { label: 'Weight', result: percent(weight, 4) },
    ],
    moves,
  };
}
