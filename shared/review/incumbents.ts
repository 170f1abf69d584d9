import { InputError } from '../core/errors.ts';
import { TARGET_WEIGHT } from './columns.ts';
import type { StepContext } from './step.ts';

/**
 * By row, whether the rules count the security as a constituent. From the second phase of a transition they work on
 * the target index, so its members are the ones that count.
 */
export function incumbentsOf({ kind, current, phase, universe }: StepContext): boolean[] {
  if (kind === 'initial' || !current) return new Array<boolean>(universe.size).fill(false);
  const weights = phase > 1 ? current.numbers(TARGET_WEIGHT) : current.weights;
  if (!weights.some((weight) => weight > 0)) {
    throw new InputError(
      `Phase ${phase} needs the target of the phase before, but the current weights have no target_weight. That phase's own output has it.`,
    );
  }
  return Array.from(weights, (weight) => weight > 0);
}
