import type { ReactNode } from 'react';

export interface Figure {
  readonly label: string;
  readonly value: string;
  /** Under the value, such as its change. */
  readonly note?: string;
  readonly isAlarming?: boolean;
}

/** A row of headline numbers. */
export function Figures({ figures }: { figures: readonly Figure[] }): ReactNode {
  return (
    <dl className="figures">
      {figures.map(({ label, value, note, isAlarming }) => (
        <div key={label} className={isAlarming ? 'alarming' : undefined}>
          <dt>{label}</dt>
          <dd>{value}</dd>
          {note !== undefined && <dd className="note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
