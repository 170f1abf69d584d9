import type { ReactNode } from 'react';
import type { Working } from '../../shared/core/working.ts';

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
