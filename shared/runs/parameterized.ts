import { z } from 'zod';
import { overridesSchema } from '../schema/fields.ts';
import {
  type ParameterGroup,
  resolveGroups,
  type TypedGroup,
  valuesByKey,
} from '../schema/parameters/group.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';

/** The definition of a kind of run that is wholly described by its parameters. */
export const parametersOnly = z.strictObject({ parameters: overridesSchema });

export type ParametersOnly = z.output<typeof parametersOnly>;

export interface Settings {
  /** With every default spelled out. */
  readonly definition: ParametersOnly;
  readonly of: <Schema extends z.ZodObject>(group: TypedGroup<Schema>) => z.output<Schema>;
}

export function settle(groups: readonly ParameterGroup[], overrides: ParameterValues): Settings {
  const resolved = resolveGroups(groups, overrides);
  return {
    definition: { parameters: valuesByKey(resolved) },
    of: ({ id, schema }) => schema.parse(resolved.find((each) => each.id === id)?.values ?? {}),
  };
}
