import './worked-figure.css';
import { type ReactNode, useId, useState } from 'react';
import type { Working } from '../../shared/core/working.ts';
import { hinted } from './hint.ts';

/** Lines of arithmetic, each with its formula and the actual numbers beneath. */
export function Workings({ workings }: { workings: readonly Working[] }): ReactNode {
  return (
    <dl className="workings">
      {workings.map(({ label, formula, numbers, result }, i) => (
        <div key={i}>
          <dt>{label}</dt>
          <dd className="result">{result}</dd>
          {formula && <dd className="formula">= {formula}</dd>}
          {numbers && <dd className="formula numbers">= {numbers}</dd>}
        </div>
      ))}
    </dl>
  );
}

export const formulaHint = (workings: readonly Working[]): string =>
  workings.map(({ label, formula, result }) => `${label} = ${formula ?? result}`).join('\n');

/** A figure that opens its formula, with the numbers in it, or the reason that it is empty. */
export function WorkedFigure({
  workings,
  children,
}: {
  workings: readonly Working[];
  children: ReactNode;
}): ReactNode {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="worked"
        popoverTarget={id}
        {...hinted(`${formulaHint(workings)}\nClick for the numbers.`)}
      >
        {children}
      </button>
      <div
        id={id}
        className="worked-popover"
        popover="auto"
        role="note"
        onBeforeToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {isOpen && <Workings workings={workings} />}
      </div>
    </>
  );
}
