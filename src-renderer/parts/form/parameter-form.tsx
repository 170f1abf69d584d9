import type { ReactNode } from 'react';
import {
  applies,
  type Parameter,
  type ParameterGroup,
  parametersOf,
  valuesByKey,
} from '../../../shared/schema/parameters/group.ts';
import { Fold } from './fold.tsx';
import { type FormState, ParameterField } from './parameter-field.tsx';
import { tiltRowsOf, TiltTable } from './tilt-table.tsx';

/** The parameters of one group that bear on the result. */
export function GroupFields({ group, ...form }: FormState & { group: ParameterGroup }): ReactNode {
  const { values, whatIf } = form;
  const settings = { ...valuesByKey([group]), ...values };
  const tilts = tiltRowsOf(group);
  const isWanted = ({ key }: Parameter): boolean => key === whatIf?.wanted;
  const listed = parametersOf(group)
    .filter((parameter) => applies(parameter, settings) || isWanted(parameter))
    .filter(({ key }) => !tilts.flat().some((tilt) => tilt.key === key));
  const folded = listed.filter(({ spec }) => whatIf && spec.prominence === 'advanced');
  const field = (parameter: Parameter): ReactNode => (
    <ParameterField key={parameter.key} {...form} parameter={parameter} />
  );
  return (
    <>
      {listed.filter((parameter) => !folded.includes(parameter)).map(field)}
      {tilts.length > 0 && <TiltTable {...form} rows={tilts} />}
      {folded.length > 0 && (
        <Fold title="Advanced settings" startsOpen={folded.some(isWanted)}>
          {folded.map(field)}
        </Fold>
      )}
    </>
  );
}

/** A form for any parameters, made from their schemas. */
export function ParameterForm({
  groups,
  ...form
}: FormState & { groups: readonly ParameterGroup[] }): ReactNode {
  return (
    <div className="parameter-form">
      {groups
        .filter((group) => parametersOf(group).length > 0)
        .map((group) => (
          <fieldset key={group.id}>
            <legend>{group.title}</legend>
            <GroupFields {...form} group={group} />
          </fieldset>
        ))}
    </div>
  );
}
