/** The inputs of parameters that name columns of the data. */
import { type ReactNode, use, useState } from 'react';
import { DataChoices } from './data-choices.ts';
import { type ControlProps, entriesOf, placeholderOf, TypedControl } from './typed-control.tsx';

/** The value of the option that asks for a name to be typed. No column's name begins with a space. */
const ANOTHER = ' another';

export const optionsOf = (choices: Iterable<readonly [value: string, text: string]>): ReactNode =>
  Array.from(choices, ([value, text]) => (
    <option key={value} value={value}>
      {text}
    </option>
  ));

/** A name can also be typed, since a step may make a column that does not exist yet. */
export function ColumnControl(props: ControlProps): ReactNode {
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
export function ColumnsControl(props: ControlProps): ReactNode {
  const { value, onChange } = props;
  const { columns } = use(DataChoices);
  const entries = entriesOf(value);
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
