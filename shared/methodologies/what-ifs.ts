/** Two steps that any methodology gains once their parameters are set: exclusions, and bounds of the analyst's own. */
import type { Methodology, MethodologyStep } from '../review/trace.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { stepType } from './step-types.ts';

const EXCLUSIONS: MethodologyStep = { id: 'exclusions', type: 'exclusions' };
const OWN_BOUNDS: MethodologyStep = { id: 'own_bounds', type: 'own_bounds' };

export const boundingStep = ({ steps }: Methodology): MethodologyStep | undefined =>
  steps.findLast(({ type }) => stepType(type).takesOwnBounds);

function lacking(methodology: Methodology): MethodologyStep[] {
  const isFree = ({ id }: MethodologyStep): boolean => methodology.steps.every((step) => step.id !== id);
  return [EXCLUSIONS, ...(boundingStep(methodology) ? [] : [OWN_BOUNDS])].filter(isFree);
}

function adding(methodology: Methodology, added: readonly MethodologyStep[]): Methodology {
  const [parent, ...rest] = methodology.steps;
  const only = (step: MethodologyStep): MethodologyStep[] => added.filter((each) => each === step);
  return { ...methodology, steps: [parent!, ...only(EXCLUSIONS), ...rest, ...only(OWN_BOUNDS)] };
}

/** For a form or an option, which must know every key that can be set. */
export const withWhatIfs = (methodology: Methodology): Methodology =>
  adding(methodology, lacking(methodology));

export function withUsedWhatIfs(
  methodology: Methodology,
  overrides: ParameterValues,
): { methodology: Methodology; parameters: ParameterValues } {
  const optional = lacking(methodology);
  const ownerOf = (key: string): MethodologyStep | undefined =>
    optional.find(({ id }) => key.startsWith(`${id}.`));
  const set = Object.entries(overrides).filter(([key, value]) => !ownerOf(key) || String(value) !== '');
  return {
    methodology: adding(
      methodology,
      optional.filter((step) => set.some(([key]) => ownerOf(key) === step)),
    ),
    parameters: Object.fromEntries(set),
  };
}
