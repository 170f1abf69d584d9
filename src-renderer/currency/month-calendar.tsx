import type { ReactNode } from 'react';
import { type Day, dayOfMonth, monthStart, toIso, weekdayOf } from '../../shared/core/calendar/day.ts';
import { range } from '../../shared/core/math/groups.ts';
import type { Month } from '../../shared/currency/schedule.ts';

interface Props {
  readonly month: Month;
  readonly day: Day;
  readonly businessDays: ReadonlySet<Day>;
  /** The days on which a quote of this currency was filled. */
  readonly filled: ReadonlySet<Day>;
  readonly onPick: (day: Day) => void;
}

const MONTH_NAME = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

export function MonthCalendar({
  month: { weightDay, rollDay, endDay },
  day,
  businessDays,
  filled,
  onPick,
}: Props): ReactNode {
  const first = weightDay - weekdayOf(weightDay);
  const cells = range(Math.ceil((endDay - first + 1) / 7) * 7).map((i) => first + i);
  const notes = new Map([
    [weightDay, 'M−2'],
    [rollDay, 'M−1'],
    [endDay, 'Roll'],
  ]);
  return (
    <section className="panel" aria-label="Calendar">
      <div className="toolbar">
        <h3>{MONTH_NAME.format(new Date(toIso(day)))}</h3>
        <span className="muted push small">Shaded: odd days. Dot: a filled quote</span>
      </div>
      <div className="calendar">
        {['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'].map((name) => (
          <span key={name} className="muted">
            {name}
          </span>
        ))}
        {cells.map((each) => (
          <button
            key={each}
            type="button"
            tabIndex={-1}
            aria-label={[toIso(each), notes.get(each)].filter(Boolean).join(', ')}
            aria-current={each === day ? 'date' : undefined}
            disabled={!businessDays.has(each)}
            className={[
              each > day && each <= endDay && 'odd',
              each < monthStart(day) && 'muted',
              filled.has(each) && 'filled',
            ]
              .filter(Boolean)
              .join(' ')}
            onClick={() => onPick(each)}
          >
            {dayOfMonth(each)}
            <small>{notes.get(each)}</small>
          </button>
        ))}
      </div>
    </section>
  );
}
