import { X } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { parseExposureLimit } from '../../../shared/methodologies/general/optimize/exposures.ts';
import { ColumnControl, optionsOf } from './column-controls.tsx';
import { DataChoices } from './data-choices.ts';
import { type ControlProps, entriesOf } from './typed-control.tsx';

const SIDES = { '>=': 'At least', '<=': 'At most' };

const BASES = {
  parent: "the parent's",
  'parent+': "the parent's +",
  'parent-': "the parent's −",
  'parent*': "the parent's ×",
  '': 'the number',
};

const COLUMN = { type: 'text', label: 'Column', default: '' } as const;

/** An entry such as "pb<=parent*0.5" in its parts. It may be half written, so the number stays as it was typed. */
type Parts = Record<'column' | 'side' | 'base' | 'number', string>;

function partsOf(entry: string): Parts {
  const [, column = entry, side = '>=', base = '', number = ''] =
    /^([^<>=]*)([<>]=)\s*(parent\s*[-+*]?)?\s*(.*)$/.exec(entry) ?? [];
  return { column: column.trim(), side, base: base.replace(/\s/g, ''), number };
}

const entryOf = ({ column, side, base, number }: Parts): string =>
  `${column}${side}${base}${base === 'parent' ? '' : number}`;

interface LimitProps {
  readonly id: string;
  readonly entry: string;
  /** Null removes it. */
  readonly onChange: (entry: string | null) => void;
}

function Limit({ id, entry, onChange }: LimitProps): ReactNode {
  const parts = partsOf(entry);
  const change = (changed: Partial<Parts>): void => onChange(entryOf({ ...parts, ...changed }));
  return (
    <div className="exposure-limit" role="group" aria-label={`Limit on ${parts.column}`}>
      <label className="visually-hidden" htmlFor={id}>
        {COLUMN.label}
      </label>
      <ColumnControl
        id={id}
        spec={COLUMN}
        value={parts.column}
        onChange={(column) => change({ column: String(column) })}
      />
      <button type="button" className="quiet" aria-label="Remove the limit" onClick={() => onChange(null)}>
        <X size={13} aria-hidden />
      </button>
      <span className="row">
        <select
          aria-label="Side"
          value={parts.side}
          onChange={({ target }) => change({ side: target.value })}
        >
          {optionsOf(Object.entries(SIDES))}
        </select>
        <select
          aria-label="Measured from"
          value={parts.base}
          onChange={({ target: { value: base } }) =>
            change({ base, number: parts.number || (base === 'parent*' ? '1' : '0') })
          }
        >
          {optionsOf(Object.entries(BASES))}
        </select>
        {parts.base !== 'parent' && (
          <input
            aria-label="Number"
            inputMode="decimal"
            aria-invalid={parseExposureLimit(entry) === null}
            value={parts.number}
            onChange={({ target }) => change({ number: target.value })}
          />
        )}
      </span>
    </div>
  );
}

/** A new limit starts at the parent's exposure. */
export function ExposureLimits({ id, value, onChange }: ControlProps): ReactNode {
  const { columns, numeric } = use(DataChoices);
  const entries = entriesOf(value);
  return (
    <>
      <span className="column-input">
        <select id={id} value="" onChange={({ target }) => onChange([...entries, `${target.value}>=parent`])}>
          {optionsOf([['', 'Add a limit on…'], ...[...columns].filter(([name]) => numeric.has(name))])}
        </select>
      </span>
      {entries.map((entry, place) => (
        <Limit
          key={place}
          id={`${id}-${place}`}
          entry={entry}
          onChange={(next) => onChange(entries.toSpliced(place, 1, ...(next === null ? [] : [next])))}
        />
      ))}
    </>
  );
}
