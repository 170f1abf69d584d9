import type { ReactNode } from 'react';
import { type Measure, workingOf } from '../../shared/analytics/measure.ts';
import { formatCell } from '../../shared/core/format.ts';
import type { Working } from '../../shared/core/working.ts';
import { hinted } from './hint.ts';
import { formulaHint, WorkedFigure } from './workings.tsx';

export interface Figure {
  readonly label: string;
  readonly value: string;
  /** Under the value, such as its change. */
  readonly note?: string;
  readonly isAlarming?: boolean;
  /** What it is, for a figure that has no formula. */
  readonly definition?: string | undefined;
  /** With this, the value opens its formula. */
  readonly working?: Working | undefined;
}

export const figureOf = <Subject,>(measure: Measure<Subject>, subject: Subject): Figure => ({
  label: measure.label,
  value: formatCell(measure.of(subject), measure.format) || '–',
  working: workingOf(measure, subject),
});

/** A row of headline numbers. */
export function Figures({ figures }: { figures: readonly Figure[] }): ReactNode {
  return (
    <dl className="figures">
      {figures.map(({ label, value, note, isAlarming, definition, working }) => (
        <div key={label} className={isAlarming ? 'alarming' : undefined}>
          <dt
            tabIndex={definition ? 0 : undefined}
            {...hinted(definition ?? (working && formulaHint([working])))}
          >
            {label}
          </dt>
          <dd>{working ? <WorkedFigure workings={[working]}>{value}</WorkedFigure> : value}</dd>
          {note !== undefined && <dd className="note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
