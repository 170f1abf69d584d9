import { type Transition } from '../review/step.ts';
import type { Methodology, MethodologyStep, Upkeep } from '../review/trace.ts';
import { zScoreParameters } from '../review/zscore.ts';
import { type ParameterGroup, resolveGroups } from '../schema/parameters/group.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { stepType } from './step-types.ts';

export function zScoreGroup({ zscore = {} }: Methodology): ParameterGroup {
  return { id: 'zscore', title: 'Z-scores', schema: zScoreParameters, values: zscore };
}

export function stepGroup({ id, type, parameters = {} }: MethodologyStep): ParameterGroup {
  const step = stepType(type);
  return {
    id,
    title: step.describe(step.parameters.parse({})).title,
    schema: step.parameters,
    values: parameters,
    conflict: step.conflict?.bind(step),
  };
}

export function parameterGroups(methodology: Methodology): ParameterGroup[] {
  const usesZScores = methodology.steps.some(({ type }) => stepType(type).usesZScores);
  return [...(usesZScores ? [zScoreGroup(methodology)] : []), ...methodology.steps.map(stepGroup)];
}

/** The methodology with overrides such as { 'capping.issuer_max': 0.04 }, checked and with every value spelled out. */
export function configure(methodology: Methodology, overrides: ParameterValues = {}): Methodology {
  const groups = resolveGroups(parameterGroups(methodology), overrides);
  const valuesOf = (id: string): ParameterValues => groups.find((group) => group.id === id)?.values ?? {};
  return {
    ...methodology,
    zscore: valuesOf('zscore'),
    steps: methodology.steps.map((step) => ({ ...step, parameters: valuesOf(step.id) })),
  };
}

export const upkeepOf = ({ upkeep }: Methodology): Upkeep =>
  upkeep ?? { quarterly: false, shares: 'offset', spin_offs: 'all' };

export const stepOfType = ({ steps }: Methodology, { type }: { type: string }): MethodologyStep | undefined =>
  steps.find((step) => step.type === type);

/** The transition that one of the methodology's steps sets, if any does. */
export function transitionOf({ steps }: Methodology): Transition | null {
  const transitions = steps.map(({ type, parameters = {} }) => {
    const step = stepType(type);
    return step.transition?.(step.parameters.parse(parameters));
  });
  return transitions.find(Boolean) ?? null;
}
