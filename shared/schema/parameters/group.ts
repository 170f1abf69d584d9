import type { z } from 'zod';
import { InputError, type Problem } from '../../core/errors.ts';
import { type ParameterSpec, type ParameterValue, type ParameterValues, specsOf } from './parameter.ts';
import { showParameter } from './text.ts';

/** The parameters of one step or calculation. A parameter's key is the group's id, a dot and its own name. */
export interface ParameterGroup {
  readonly id: string;
  readonly title: string;
  readonly schema: z.ZodObject;
  /** Those left out take their defaults. */
  readonly values: ParameterValues;
  /** What is wrong with a set of values that are each within range. */
  readonly conflict?: ((values: ParameterValues) => string | null) | undefined;
}

export type TypedGroup<Schema extends z.ZodObject> = ParameterGroup & { readonly schema: Schema };

/** A group at its defaults. */
export function group<Schema extends z.ZodObject>(
  id: string,
  title: string,
  schema: Schema,
  conflict?: (values: z.output<Schema>) => string | null,
): TypedGroup<Schema> {
  return {
    id,
    title,
    schema,
    values: {},
    conflict: conflict && ((values) => conflict(values as z.output<Schema>)),
  };
}

export interface Parameter {
  readonly key: string;
  readonly spec: ParameterSpec;
  readonly value: ParameterValue;
}

/** A parameter as a trace records it, in words. */
export interface ParameterRecord {
  readonly key: string;
  readonly label: string;
  readonly text: string;
  readonly isDefault: boolean;
  readonly isReading: boolean;
}

export function parametersOf({ id, schema, values }: ParameterGroup): Parameter[] {
  return [...specsOf(schema)].map(([name, spec]) => ({
    key: `${id}.${name}`,
    spec,
    value: values[name] ?? spec.default,
  }));
}

/** Whether the parameter bears on the result, given the other values of its group by key. */
export function applies({ key, spec }: Parameter, values: ParameterValues): boolean {
  if (!spec.onlyWhen) return true;
  const [name, ...accepted] = spec.onlyWhen;
  return accepted.includes(values[key.replace(/[^.]+$/, name)] ?? '');
}

export function recordsOf(group: ParameterGroup): ParameterRecord[] {
  return parametersOf(group).map(({ key, spec, value }) => ({
    key,
    label: spec.label,
    text: showParameter(spec, value),
    isDefault: String(value) === String(spec.default),
    isReading: spec.reading ?? false,
  }));
}

/** The groups with overrides by key applied and every value spelled out. Refuses with all that is wrong. */
export function resolveGroups(
  groups: readonly ParameterGroup[],
  overrides: ParameterValues,
): ParameterGroup[] {
  const problems: Problem[] = [];
  const unused = new Set(Object.keys(overrides));

  const resolved = groups.map((group) => {
    const specs = specsOf(group.schema);
    const values = { ...group.values };
    for (const name of Object.keys(values)) if (!specs.has(name)) unused.add(`${group.id}.${name}`);
    for (const name of specs.keys()) {
      const override = overrides[`${group.id}.${name}`];
      if (override !== undefined) values[name] = override;
      unused.delete(`${group.id}.${name}`);
    }

    const parsed = group.schema.safeParse(values);
    for (const { path, message } of parsed.error?.issues ?? []) {
      const name = String(path[0]);
      problems.push({ cause: `${specs.get(name)?.label ?? name} (${group.id}.${name}) ${message}.` });
    }
    const accepted = parsed.data as ParameterValues | undefined;
    const conflict = accepted && group.conflict?.(accepted);
    if (conflict) problems.push({ cause: `${group.title}: ${conflict}.` });
    return { ...group, values: accepted ?? values };
  });

  for (const key of unused) problems.push({ cause: `There is no parameter "${key}".` });
  if (problems.length > 0) throw new InputError(problems);
  return resolved;
}

export function valuesByKey(groups: readonly ParameterGroup[]): ParameterValues {
  return Object.fromEntries(groups.flatMap(parametersOf).map(({ key, value }) => [key, value]));
}
