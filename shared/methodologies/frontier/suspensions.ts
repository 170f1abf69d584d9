import { z } from 'zod';
import { listOf } from '../../core/format.ts';
import { column } from '../../core/table.ts';
import { incumbentsOf } from '../../review/incumbents.ts';
import { defineStep } from '../../review/step.ts';
import { inputColumn } from '../../review/universe.ts';

export const suspensionsStep = defineStep({
  type: 'suspensions',
  needs: ['trading'],
  parameters: z.object({}),

  describe: () => ({
    title: 'Suspensions',
    section: '3.3',
    rule: 'The addition or deletion of a security that is suspended from trading is cancelled. No other security takes its place.',
    formulas: [],
  }),

  run(context) {
    const { universe, allowed } = context;
    const suspended = inputColumn(universe, 'suspended');
    if (context.kind === 'initial')
      return { skipped: 'A first construction has no additions or deletions to cancel.' };
    if (!suspended.values.includes(true)) return { skipped: 'No security is suspended.' };

    const incumbents = incumbentsOf(context);
    const selected = context.selected.map((isIn, row) =>
      suspended.values[row] === true && allowed[row] ? incumbents[row]! : isIn,
    );
    const reasons = selected.map((isIn, row) =>
      isIn === context.selected[row]
        ? null
        : `Suspended, so its ${isIn ? 'deletion' : 'addition'} is cancelled`,
    );
    const concerned = universe.ids.filter((_, row) => reasons[row] !== null);
    return {
      selected,
      reasons,
      warnings:
        concerned.length > 0 ? [{ message: `A suspension cancels the change of ${listOf(concerned)}.` }] : [],
      columns: [
        suspended,
        column('cancelled', 'Effect', 'text', reasons),
        column('is_current', 'Constituent', 'boolean', incumbents),
        column('selected', 'Selected', 'boolean', selected),
      ],
      outputs: ['selected'],
      detail: {},
    };
  },

  explain: (security) => ({
    verdict: `${security.text('cancelled') || (security.flag('suspended') ? 'Suspended, but with no change to cancel' : 'Not suspended')}.`,
  }),
});
