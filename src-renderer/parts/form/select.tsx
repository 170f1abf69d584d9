import type { ReactNode } from 'react';

interface Props<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  readonly onChange: (value: Value) => void;
  /** For a toolbar or a table, where the place says what it is. */
  readonly hideLabel?: boolean;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
  hideLabel,
}: Props<Value>): ReactNode {
  const select = (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value as Value)}>
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
  if (hideLabel) return select;
  return (
    <label className="field">
      {label}
      {select}
    </label>
  );
}
