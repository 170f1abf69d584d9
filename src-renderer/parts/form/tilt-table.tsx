/** The six tilts, laid out as in EM Value Factor Select, section 2.5.3. */
import type { ReactNode } from 'react';
import { tiltStep } from '../../../shared/methodologies/value/tilt.ts';
import {
  type Parameter,
  type ParameterGroup,
  parametersOf,
} from '../../../shared/schema/parameters/group.ts';
import { type FormState, ParameterField } from './parameter-field.tsx';

const SIZES = [
  ['top', 'Large'],
  ['rest', 'Small'],
] as const;

const STANDINGS = [
  ['both', 'Good on both'],
  ['neither', 'Good on neither'],
  ['one', 'Good on one'],
] as const;

/** The table's parameters by row. A group other than a tilt's has none. */
export function tiltRowsOf(group: ParameterGroup): Parameter[][] {
  if (group.schema !== tiltStep.parameters) return [];
  const parameters = parametersOf(group);
  return SIZES.map(([size]) =>
    STANDINGS.map(([standing]) => parameters.find(({ key }) => key === `${group.id}.${size}_${standing}`)!),
  );
}

export function TiltTable({ rows, ...form }: FormState & { rows: readonly Parameter[][] }): ReactNode {
  return (
    <table className="tilt-table" aria-label="Tilts">
      <thead>
        <tr>
          <th scope="col">Tilt</th>
          {STANDINGS.map(([standing, heading]) => (
            <th key={standing} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {SIZES.map(([size, heading], row) => (
          <tr key={size}>
            <th scope="row">{heading}</th>
            {rows[row]!.map((parameter) => (
              <td key={parameter.key}>
                <ParameterField {...form} parameter={parameter} hideLabel />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
