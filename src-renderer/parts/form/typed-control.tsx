import { type ReactNode, useState } from 'react';
import type { ParameterSpec, ParameterValue } from '../../../shared/schema/parameters/parameter.ts';
import { asFraction, parseParameter, shiftDecimal } from '../../../shared/schema/parameters/text.ts';

const UNITS = { percent: '%', times: '×', count: '', number: '' } as const;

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

export function placeholderOf(spec: ParameterSpec): string | undefined {
  if (spec.type === 'entries') return `None. Example: ${spec.example}`;
  if (spec.type === 'date') return 'YYYY-MM-DD';
  return 'ifEmpty' in spec ? spec.ifEmpty : undefined;
}

export const entriesOf = (value: ParameterValue): readonly string[] =>
  typeof value === 'object' ? value : [];

export interface ControlProps {
  readonly id: string;
  readonly spec: ParameterSpec;
  readonly value: ParameterValue;
  readonly onChange: (value: ParameterValue) => void;
}

export function TypedControl({ id, spec, value, onChange }: ControlProps): ReactNode {
  // What is being typed stays as it is typed, until the field is left or something else changes its value.
  const [draft, setDraft] = useState<string | null>(null);
  const isNumber = spec.type === 'number';
  return (
    <span className={isNumber ? 'number-input' : `list-input ${spec.type}`}>
      <input
        id={id}
        placeholder={placeholderOf(spec)}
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
      {isNumber && <span className="unit">{UNITS[spec.unit]}</span>}
    </span>
  );
}
