import { RotateCcw } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { count } from '../../shared/core/format.ts';
import { hinted } from '../parts/hint.ts';
import type { Change } from './changes.ts';
import type { Editing } from './scenario.ts';

/** It stands under the controls, so that a new line never moves the slider that is being dragged. */
export function ChangeList({
  changes,
  change,
}: Pick<Editing, 'change'> & { changes: readonly Change[] }): ReactNode {
  const section = useRef<HTMLElement>(null);
  return (
    <section ref={section} className="change-list" aria-label="Changes from the base" tabIndex={-1}>
      <h3>{changes.length > 0 ? count(changes.length, 'change') : 'No change'} from the base</h3>
      <ul className="scrolls">
        {changes.map(({ id, label, from, to, reset }) => (
          <li key={id} className="row" {...hinted(`${label}\nFrom: ${from}\nTo: ${to}`)}>
            <span className="ellipsis grows">{label}</span>
            <span className="ellipsis values">
              {from} → <strong>{to}</strong>
            </span>
            <button
              type="button"
              className="quiet"
              aria-label={`Reset ${label}`}
              onClick={() => {
                section.current?.focus();
                change(reset());
              }}
            >
              <RotateCcw size={13} aria-hidden />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
