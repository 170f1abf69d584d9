import { type ReactNode, useId, useState } from 'react';
import {
  applies,
  type Parameter,
  type ParameterGroup,
  parametersOf,
  valuesByKey,
} from '../../../shared/schema/parameters/group.ts';
import type {
  ParameterSpec,
  ParameterValue,
  ParameterValues,
} from '../../../shared/schema/parameters/parameter.ts';
import {
  asFraction,
  parseParameter,
  shiftDecimal,
  showParameter,
} from '../../../shared/schema/parameters/text.ts';
import { Slider } from './slider.tsx';

/** The id of a datalist that a screen may fill with the columns of its data. */
export const COLUMN_LIST = 'columns';

const isPercent = (spec: ParameterSpec): boolean => spec.type === 'number' && spec.unit === 'percent';

function toText(spec: ParameterSpec, value: ParameterValue): string {
  if (typeof value === 'number')
    return String(isPercent(spec) ? shiftDecimal(value, 2) : (asFraction(value) ?? value));
  return typeof value === 'object' ? value.join(', ') : String(value);
}

/** A field shows a percentage as 5, where the command line takes 0.05 or 5%. */
function fromText(spec: ParameterSpec, text: string): ParameterValue {
  return parseParameter(spec, isPercent(spec) && !text.includes('%') ? `${text}%` : text);
}

function placeholderOf(spec: ParameterSpec): string | undefined {
  if (spec.type === 'countries' || spec.type === 'sectors') return 'None';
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
  // What is being typed stays as it is typed, until the field is left or something else changes its value.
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
    <span className={isNumber ? 'number-input' : `list-input ${spec.type}`}>
      <input
        id={id}
        placeholder={placeholderOf(spec)}
        list={'isColumn' in spec ? COLUMN_LIST : undefined}
        inputMode={isNumber ? 'decimal' : 'text'}
        aria-invalid={isNumber && !(typeof value === 'number' && value >= spec.min && value <= spec.max)}
        value={
          draft !== null && String(fromText(spec, draft)) === String(value) ? draft : toText(spec, value)
        }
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
  parameter: { key, spec, value },
  anchor,
  hasSlider,
  onChange,
}: {
  parameter: Parameter;
  /** The value from which a change is marked. */
  anchor: ParameterValue;
  hasSlider: boolean;
  onChange: ControlProps['onChange'];
}): ReactNode {
  const id = useId();
  const isChanged = String(value) !== String(anchor);
  return (
    <div
      className={isChanged ? 'parameter changed' : 'parameter'}
      title={`${key}, by default ${showParameter(spec, spec.default)}`}
    >
      <span>
        <label htmlFor={id}>{spec.label}</label> {spec.reading && <ReadingMark />}
        {spec.type === 'date' && (
          <span className="muted small hint">If empty: {spec.ifEmpty?.toLowerCase()}</span>
        )}
      </span>
      {hasSlider && spec.type === 'number' && (
        <Slider spec={spec} anchor={Number(anchor)} value={value} onChange={onChange} />
      )}
      <Control id={id} spec={spec} value={value} onChange={onChange} />
    </div>
  );
}

interface Props {
  readonly groups: readonly ParameterGroup[];
  /** By key; the others show their group's value. */
  readonly values: ParameterValues;
  readonly onChange: (values: ParameterValues, key: string) => void;
  /** For a what-if: the values from which a change is marked. Numbers then get sliders. */
  readonly baseline?: ParameterValues;
}

/** A form for any parameters, made from their schemas. */
export function ParameterForm({ groups, values, baseline, onChange }: Props): ReactNode {
  return (
    <div className="parameter-form">
      {groups.map((group) => {
        const parameters = parametersOf(group);
        if (parameters.length === 0) return null;
        const settings = { ...valuesByKey([group]), ...values };
        return (
          <fieldset key={group.id}>
            <legend>{group.title}</legend>
            {parameters.map((parameter) =>
              !applies(parameter, settings) ? null : (
                <ParameterField
                  key={parameter.key}
                  parameter={{ ...parameter, value: settings[parameter.key]! }}
                  anchor={baseline?.[parameter.key] ?? parameter.value}
                  onChange={(value) => onChange({ ...values, [parameter.key]: value }, parameter.key)}
                  hasSlider={baseline !== undefined}
                />
              ),
            )}
          </fieldset>
        );
      })}
    </div>
  );
}
