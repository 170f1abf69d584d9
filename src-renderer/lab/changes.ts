/** How a scenario differs from its base, one change at a time. */
import { countryName } from '../../shared/core/reference/countries.ts';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import { type ParameterGroup, parametersOf } from '../../shared/schema/parameters/group.ts';
import type { ParameterSpec, ParameterValue } from '../../shared/schema/parameters/parameter.ts';
import { showParameter } from '../../shared/schema/parameters/text.ts';
import { withMethodology } from './scenario.ts';

export interface Change {
  readonly id: string;
  readonly label: string;
  readonly from: string;
  readonly to: string;
  /** The scenario with this change taken back, and the others kept. */
  readonly reset: () => ReviewDefinition;
}

/** The order of a list's entries decides nothing. */
const comparable = (value: ParameterValue): string =>
  String(typeof value === 'object' ? value.toSorted() : value);

const shown = (spec: ParameterSpec, value: ParameterValue): string =>
  showParameter(
    spec,
    spec.type === 'countries' && typeof value === 'object' ? value.map(countryName) : value,
  );

function parameterChanges(
  base: ReviewDefinition,
  scenario: ReviewDefinition,
  group: ParameterGroup,
): Change[] {
  return parametersOf(group).flatMap(({ key, spec, value }) => {
    const [from, to] = [base.parameters[key] ?? value, scenario.parameters[key] ?? value];
    if (comparable(from) === comparable(to)) return [];
    const entries = Object.entries({ ...scenario.parameters, [key]: from });
    const parameters = Object.fromEntries(entries.filter(([each]) => each !== key || key in base.parameters));
    return {
      id: key,
      label: `${group.title}: ${spec.label}`,
      from: shown(spec, from),
      to: shown(spec, to),
      reset: () => ({ ...scenario, parameters }),
    };
  });
}

function methodologyChanges(base: ReviewDefinition, scenario: ReviewDefinition): Change[] {
  if (JSON.stringify(base.methodology) === JSON.stringify(scenario.methodology)) return [];
  const parameters = { ...base.parameters, ...scenario.parameters };
  return [
    {
      id: 'methodology',
      label: 'Methodology',
      from: methodologyFrom(base.methodology).name,
      to: methodologyFrom(scenario.methodology).name,
      reset: () =>
        withMethodology({ ...scenario, kind: base.kind, phase: base.phase, parameters }, base.methodology),
    },
  ];
}

function overtypedChanges(base: ReviewDefinition, scenario: ReviewDefinition): Change[] {
  const [before, after] = [base.overtyped ?? [], scenario.overtyped ?? []];
  const labelOf = ({ column, security_id }: (typeof before)[number]): string => `${column} of ${security_id}`;
  return [...new Set([...before, ...after].map(labelOf))].flatMap((label) => {
    const [from, to] = [before, after].map((edits) => edits.find((edit) => labelOf(edit) === label));
    if (from?.value === to?.value) return [];
    const kept = [...after.filter((edit) => edit !== to), ...(from ? [from] : [])];
    return {
      id: label,
      label: `Overtyped: ${label}`,
      from: from ? from.value || 'Missing' : 'As imported',
      to: to ? to.value || 'Missing' : 'As imported',
      reset: () => ({ ...scenario, overtyped: kept.length > 0 ? kept : undefined }),
    };
  });
}

/** The groups are those of the scenario. */
export const changesBetween = (
  base: ReviewDefinition,
  scenario: ReviewDefinition,
  groups: readonly ParameterGroup[],
): Change[] => [
  ...methodologyChanges(base, scenario),
  ...groups.flatMap((group) => parameterChanges(base, scenario, group)),
  ...overtypedChanges(base, scenario),
];
