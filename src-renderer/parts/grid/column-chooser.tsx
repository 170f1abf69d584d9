import { Columns3 } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import type { Table } from '../../../shared/core/table.ts';
import { definitionOf } from '../../../shared/runs/glossary/glossary.ts';
import { hinted } from '../hint.ts';

interface Props {
  readonly table: Table;
  readonly hidden: readonly string[];
  readonly onHide: (names: readonly string[]) => void;
}

/** The first column says which row is which, so it cannot be hidden. */
function Choices({ table, hidden, onHide }: Props): ReactNode {
  const others = table.slice(1);
  return (
    <>
      <div className="row">
        <button type="button" className="link" onClick={() => onHide([])}>
          Show all
        </button>
        <button type="button" className="link" onClick={() => onHide(others.map(({ name }) => name))}>
          Hide all
        </button>
      </div>
      {others.map((column, place) => (
        <label key={place} className="row" {...hinted(definitionOf(column, table))}>
          <input
            type="checkbox"
            checked={!hidden.includes(column.name)}
            onChange={({ target }) =>
              onHide(
                target.checked ? hidden.filter((name) => name !== column.name) : [...hidden, column.name],
              )
            }
          />
          {column.label}
        </label>
      ))}
    </>
  );
}

export function ColumnChooser(props: Props): ReactNode {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const { length } = props.hidden;
  return (
    <>
      <button
        type="button"
        className="quiet"
        aria-label={length > 0 ? `Columns, ${length} hidden` : 'Columns'}
        title="Choose the columns"
        popoverTarget={id}
      >
        <Columns3 size={15} aria-hidden />
        {length > 0 && <span className="small">{length} hidden</span>}
      </button>
      <div
        id={id}
        className="column-chooser"
        popover="auto"
        role="group"
        aria-label="Columns on show"
        onBeforeToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {isOpen && <Choices {...props} />}
      </div>
    </>
  );
}
