import type { z } from 'zod';
import { InputError } from '../core/errors.ts';
import type { Need, SharedGroup, StepContext, Transition } from '../review/step.ts';
import type { Methodology, MethodologyStep, Upkeep } from '../review/trace.ts';
import { type ParameterGroup, resolveGroups } from '../schema/parameters/group.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { stepType, titleOf } from './step-types.ts';

export const withValuesOf = (methodology: Methodology, group: SharedGroup): ParameterGroup => ({
  ...group,
  values: methodology[group.id] ?? {},
});

const sharedGroupsOf = ({ steps }: Methodology): SharedGroup[] => [
  ...new Set(steps.flatMap(({ type }) => stepType(type).sharedGroups ?? [])),
];

export const needs = ({ steps }: Methodology, need: Need): boolean =>
  steps.some(({ type }) => stepType(type).needs?.includes(need));

export function stepGroup({ id, type, parameters = {} }: MethodologyStep): ParameterGroup {
  const step = stepType(type);
  return {
    id,
    title: titleOf(step),
    schema: step.parameters,
    values: parameters,
    conflict: step.conflict?.bind(step),
  };
}

export function parameterGroups(methodology: Methodology): ParameterGroup[] {
  const shared = sharedGroupsOf(methodology);
  const clash = shared.find(({ id }) => methodology.steps.some((step) => step.id === id));
  if (clash)
    throw new InputError(
      `No step can have the id "${clash.id}", since the parameters of "${clash.title}" have it.`,
    );
  return [...shared.map((group) => withValuesOf(methodology, group)), ...methodology.steps.map(stepGroup)];
}

/**
 * What each methodology came to with no overrides, and how it read then, since a script may edit its own between calls.
 * A backtest or a search would otherwise check it again at every review.
 */
const checked = new WeakMap<Methodology, { text: string; result: Methodology }>();

/** The methodology with overrides such as { 'capping.issuer_max': 0.04 }, checked and with every value spelled out. */
export function configure(methodology: Methodology, overrides: ParameterValues = {}): Methodology {
  if (Object.keys(overrides).length > 0) return resolve(methodology, overrides);
  const [text, known] = [JSON.stringify(methodology), checked.get(methodology)];
  if (known?.text === text) return known.result;
  const result = resolve(methodology, {});
  checked.set(methodology, { text, result });
  return result;
}

function resolve(methodology: Methodology, overrides: ParameterValues): Methodology {
  const groups = resolveGroups(parameterGroups(methodology), overrides);
  const valuesOf = (id: string): ParameterValues => groups.find((group) => group.id === id)?.values ?? {};
  const result = {
    ...methodology,
    zscore: {},
    ...Object.fromEntries(sharedGroupsOf(methodology).map(({ id }) => [id, valuesOf(id)])),
    steps: methodology.steps.map((step) => ({ ...step, parameters: valuesOf(step.id) })),
  };
  checked.set(result, { text: JSON.stringify(result), result });
  return result;
}

export const upkeepOf = ({ upkeep }: Methodology): Upkeep =>
  upkeep ?? { quarterly: false, shares: 'offset', spin_offs: 'all' };

export const stepOfType = ({ steps }: Methodology, { type }: { type: string }): MethodologyStep | undefined =>
  steps.find((step) => step.type === type);

/** Whether a step could set a transition, given the parameters. */
export const canBePhased = ({ steps }: Methodology): boolean =>
  steps.some(({ type }) => stepType(type).transition !== undefined);

/** The transition that one of the methodology's steps sets, if any does. */
export function transitionOf({ steps }: Methodology): Transition | null {
  const transitions = steps.map(({ type, parameters = {} }) => {
    const step = stepType(type);
    return step.transition?.(step.parameters.parse(parameters));
  });
  return transitions.find(Boolean) ?? null;
}

/** The calendar days of prices that the methodology's steps need before a review. */
export function lookbackOf(methodology: Methodology): number {
  const configured = configure(methodology);
  const settings = sharedSettings(configured);
  return Math.max(
    ...configured.steps.map(
      ({ type, parameters = {} }) => stepType(type).lookback?.(parameters, settings) ?? 0,
    ),
  );
}

/** Of a configured methodology, whose schemas have accepted these values and none is left out. */
export function sharedSettings(methodology: Methodology): StepContext['settings'] {
  return <Schema extends z.ZodObject>({ id }: SharedGroup<Schema>) => methodology[id] as z.output<Schema>;
}
