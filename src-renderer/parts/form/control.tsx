/** The input that suits a parameter's type. */
import { type ReactNode, use, useState } from 'react';
import type { ParameterSpec, ParameterValue } from '../../../shared/schema/parameters/parameter.ts';
import { asFraction, parseParameter, shiftDecimal } from '../../../shared/schema/parameters/text.ts';
import { DataChoices } from './data-choices.ts';
import { ListPicker } from './list-picker.tsx';

const UNITS = { percent: '%', times: '×', count: '', number: '' } as const;

/** The value of the option that asks for a name to be typed. No column's name begins with a space. */
const ANOTHER = ' another';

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
  if (spec.type === 'entries') return `None. Example: ${spec.example}`;
  if (spec.type === 'date') return 'YYYY-MM-DD';
  return 'ifEmpty' in spec ? spec.ifEmpty : undefined;
}

interface Props {
  readonly id: string;
  readonly spec: ParameterSpec;
  readonly value: ParameterValue;
  readonly onChange: (value: ParameterValue) => void;
}

function TypedControl({ id, spec, value, onChange }: Props): ReactNode {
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

const optionsOf = (choices: Iterable<readonly [value: string, text: string]>): ReactNode =>
  Array.from(choices, ([value, text]) => (
    <option key={value} value={value}>
      {text}
    </option>
  ));

/** A name can also be typed, since a step may make a column that does not exist yet. */
function ColumnControl(props: Props): ReactNode {
  const { id, spec, value, onChange } = props;
  const { columns } = use(DataChoices);
  const [isTyped, setTyped] = useState(false);
  const typedId = `${id}-typed`;
  const ifEmpty = placeholderOf(spec);
  const choices = new Map([...(ifEmpty ? [['', ifEmpty] as const] : []), ...columns]);
  if (!choices.has(String(value))) choices.set(String(value), String(value));
  return (
    <span className="column-input">
      <select
        id={id}
        value={isTyped ? ANOTHER : String(value)}
        onChange={({ target }) => {
          setTyped(target.value === ANOTHER);
          if (target.value !== ANOTHER) onChange(target.value);
        }}
      >
        {optionsOf([...choices, [ANOTHER, 'Another name…']])}
      </select>
      {isTyped && (
        <>
          <label className="visually-hidden" htmlFor={typedId}>
            Name of the column
          </label>
          <TypedControl {...props} id={typedId} />
        </>
      )}
    </span>
  );
}

/** Each column is added from a list, and its weight is then typed beside it. */
function ColumnsControl(props: Props): ReactNode {
  const { value, onChange } = props;
  const { columns } = use(DataChoices);
  const entries = typeof value === 'object' ? value : [];
  return (
    <span className="column-input">
      <TypedControl {...props} />
      <select
        aria-label="Add a column"
        value=""
        onChange={({ target }) => onChange([...entries, target.value])}
      >
        {optionsOf([['', 'Add a column…'], ...columns])}
      </select>
    </span>
  );
}

export function Control(props: Props): ReactNode {
  const { id, spec, value, onChange } = props;
  const hasColumns = use(DataChoices).columns.size > 0;
  if (spec.type === 'boolean')
    return (
      <input
        id={id}
        type="checkbox"
        checked={value === true}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  if (spec.type === 'choice')
    return (
      <select id={id} value={String(value)} onChange={({ target }) => onChange(target.value)}>
        {optionsOf(Object.entries(spec.choices))}
      </select>
    );
  if (spec.type === 'countries' || spec.type === 'sectors')
    return (
      <ListPicker
        id={id}
        of={spec.type}
        chosen={typeof value === 'object' ? value : []}
        onChange={onChange}
      />
    );
  if (hasColumns && 'isColumn' in spec && spec.isColumn)
    return spec.type === 'entries' ? <ColumnsControl {...props} /> : <ColumnControl {...props} />;
  return <TypedControl {...props} />;
}
