import { type ParameterGroup, resolveGroups } from '../parameters/group.ts';
import type { ParameterValues } from '../parameters/parameter.ts';
import { stepType } from './steps/index.ts';
import type { Methodology, MethodologyStep } from './trace.ts';
import { zScoreParameters } from './zscore.ts';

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
  return [zScoreGroup(methodology), ...methodology.steps.map(stepGroup)];
}

/** The methodology with overrides such as { 'capping.issuer_max': 0.04 }, checked and with every value spelled out. */
export function configure(methodology: Methodology, overrides: ParameterValues = {}): Methodology {
  const [zscore, ...steps] = resolveGroups(parameterGroups(methodology), overrides);
  return {
    ...methodology,
    zscore: zscore!.values,
    steps: methodology.steps.map((step, i) => ({ ...step, parameters: steps[i]!.values })),
  };
}
