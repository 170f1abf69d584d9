import { z } from 'zod';
import { listOf } from '../../core/format.ts';
import { sum } from '../../core/math/sum.ts';
import { column } from '../../core/table.ts';
import { incumbentsOf } from '../../review/incumbents.ts';
import { defineStep, type StepContext } from '../../review/step.ts';
import type { Warning } from '../../review/trace.ts';
import { inputColumn, type Universe } from '../../review/universe.ts';

const reasonFor = (isKept: boolean): string =>
  `Suspended, so its ${isKept ? 'deletion' : 'addition'} is cancelled`;

function warningsFor({ ids }: Universe, reasons: readonly (string | null)[]): Warning[] {
  const concerned = ids.filter((_, row) => reasons[row] !== null);
  return concerned.length > 0
    ? [{ message: `A suspension cancels the change of ${listOf(concerned)}.` }]
    : [];
}

export const suspensionsStep = defineStep({
  type: 'suspensions',
  decides: ['cancelled'],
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
    const reasons = selected.map((isIn, row) => (isIn === context.selected[row] ? null : reasonFor(isIn)));
    return {
      selected,
      reasons,
      warnings: warningsFor(universe, reasons),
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

/**
 * The same rule for a phase of a transition, where the step above sees only the target. A suspended security that the
 * phase would add or delete keeps its weight, and the others fill the rest. Null if there is no such security.
 */
export function cancelSuspended(
  { universe, earlier }: StepContext,
  before: Float64Array,
  after: Float64Array,
): { weights: Float64Array; reasons: (string | null)[]; warnings: Warning[] } | null {
  if (earlier.every(({ type }) => type !== suspensionsStep.type)) return null;
  const reasons = inputColumn(universe, 'suspended').values.map((isSuspended, row) =>
    isSuspended === true && before[row]! > 0 !== after[row]! > 0 ? reasonFor(before[row]! > 0) : null,
  );
  const kept = sum(before.filter((_, row) => reasons[row] !== null));
  const others = sum(after.filter((_, row) => reasons[row] === null));
  if (!reasons.some(Boolean) || others === 0) return null;
  const weights = after.map((weight, row) => (reasons[row] ? before[row]! : (weight * (1 - kept)) / others));
  return { weights, reasons, warnings: warningsFor(universe, reasons) };
}
