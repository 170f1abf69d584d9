import { type ReactNode, useId, useState } from 'react';
import { type Parameter, type ParameterGroup, parametersOf } from '../../../shared/parameters/group.ts';
import type { ParameterSpec, ParameterValue, ParameterValues } from '../../../shared/parameters/parameter.ts';
import { parseParameter, shiftDecimal, showParameter } from '../../../shared/parameters/text.ts';

const isPercent = (spec: ParameterSpec): boolean => spec.type === 'number' && spec.unit === 'percent';

function toText(spec: ParameterSpec, value: ParameterValue): string {
  if (typeof value === 'number') return String(isPercent(spec) ? shiftDecimal(value, 2) : value);
  return typeof value === 'object' ? value.join(', ') : String(value);
}

/** A field shows a percentage as 5, where the command line takes 0.05 or 5%. */
function fromText(spec: ParameterSpec, text: string): ParameterValue {
  return parseParameter(spec, isPercent(spec) && !text.includes('%') ? `${text}%` : text);
}

function placeholderOf(spec: ParameterSpec): string | undefined {
  if (spec.type === 'entries') return `None. Example: ${spec.example}`;
  if (spec.type === 'date') return 'YYYY-MM-DD';
  return 'ifEmpty' in spec ? spec.ifEmpty : undefined;
}

interface ControlProps {
  readonly id: string;
  readonly spec: ParameterSpec;
  readonly value: ParameterValue;
  readonly onChange: (value: ParameterValue) => void;
}

function Control({ id, spec, value, onChange }: ControlProps): ReactNode {
  // What is being typed stays as it is typed, until the field is left.
  const [draft, setDraft] = useState<string | null>(null);
  if (spec.type === 'boolean') {
    return (
      <input
        id={id}
        type="checkbox"
        checked={value === true}
        onChange={(event) => onChange(event.target.checked)}
      />
    );
  }
  if (spec.type === 'choice') {
    return (
      <select id={id} value={String(value)} onChange={(event) => onChange(event.target.value)}>
        {Object.entries(spec.choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    );
  }
  const isNumber = spec.type === 'number';
  return (
    <span className={isNumber ? 'number-input' : 'list-input'}>
      <input
        id={id}
        placeholder={placeholderOf(spec)}
        inputMode={isNumber ? 'decimal' : 'text'}
        aria-invalid={isNumber && !(typeof value === 'number' && value >= spec.min && value <= spec.max)}
        value={draft ?? toText(spec, value)}
        onChange={({ target }) => {
          setDraft(target.value);
          onChange(fromText(spec, target.value));
        }}
        onBlur={() => typeof value !== 'string' && setDraft(null)}
      />
      {isNumber && (
        <span className="unit">{{ percent: '%', times: '×', count: '', number: '' }[spec.unit]}</span>
      )}
    </span>
  );
}

export function ReadingMark(): ReactNode {
  return (
    <abbr className="reading" title="The book is silent here. The default is our reading.">
      reading
    </abbr>
  );
}

function ParameterField({
  parameter,
  onChange,
}: {
  parameter: Parameter;
  onChange: ControlProps['onChange'];
}): ReactNode {
  const id = useId();
  const { key, spec, value } = parameter;
  const isChanged = String(value) !== String(spec.default);
  return (
    <div
      className={isChanged ? 'parameter changed' : 'parameter'}
      title={`${key}, by default ${showParameter(spec, spec.default)}`}
    >
      <span>
        <label htmlFor={id}>{spec.label}</label> {spec.reading && <ReadingMark />}
        {spec.type === 'date' && (
          <span className="muted small"> If empty: {spec.ifEmpty?.toLowerCase()}</span>
        )}
      </span>
      <Control id={id} spec={spec} value={value} onChange={onChange} />
    </div>
  );
}

interface Props {
  readonly groups: readonly ParameterGroup[];
  /** By key; the others show their group's value. */
  readonly values: ParameterValues;
  readonly onChange: (values: ParameterValues) => void;
}

/** A form for any parameters, made from their schemas. */
export function ParameterForm({ groups, values, onChange }: Props): ReactNode {
  return (
    <div className="parameter-form">
      {groups.map((group) => {
        const parameters = parametersOf(group);
        if (parameters.length === 0) return null;
        return (
          <fieldset key={group.id}>
            <legend>{group.title}</legend>
            {parameters.map((parameter) => (
              <ParameterField
                key={parameter.key}
                parameter={{ ...parameter, value: values[parameter.key] ?? parameter.value }}
                onChange={(value) => onChange({ ...values, [parameter.key]: value })}
              />
            ))}
          </fieldset>
        );
      })}
    </div>
  );
}
