import { type ReactNode, useState } from 'react';
import { isIsoDate } from '../../../shared/core/calendar/day.ts';

/** A date as YYYY-MM-DD, whatever the system's own order. It reports a day once a whole one has been typed. */
export function DayField({
  label = 'Date',
  value,
  onChange,
}: {
  label?: string;
  value: string;
  onChange: (date: string) => void;
}): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  return (
    <input
      className="day-field"
      aria-label={label}
      aria-invalid={draft !== null}
      value={draft ?? value}
      onBlur={() => setDraft(null)}
      onChange={({ target }) => {
        setDraft(isIsoDate(target.value) ? null : target.value);
        if (isIsoDate(target.value)) onChange(target.value);
      }}
    />
  );
}
