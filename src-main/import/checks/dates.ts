/** Dates that are valid as they stand, and would put a close on the wrong day. */
import {
  type Day,
  FRIDAY,
  monthStart,
  SATURDAY,
  toDay,
  toIso,
  weekdayOf,
} from '../../../shared/core/calendar/day.ts';
import type { Problem } from '../../../shared/core/errors.ts';
import { count } from '../../../shared/core/format.ts';
import type { Grid } from '../grid/grid.ts';
import { quote } from '../source.ts';
import { isLateUtcStamp, parseDate } from '../values/dates.ts';

const isWeekend = (day: Day): boolean => weekdayOf(day) >= SATURDAY;

/** A market that seems to trade on Sunday evening and never on Friday has had its midnights turned into UTC. */
export function lateUtcStamps({ rows, headers }: Grid): Problem[] {
  const stamped = rows.slice(0, 1000).map(({ cells }) => cells.slice(0, 4).findIndex(isLateUtcStamp));
  const index = stamped.find((each) => each >= 0);
  if (index === undefined) return [];
  const late = rows.flatMap(({ number, cells }) => {
    const cell = cells[index] ?? '';
    const date = isLateUtcStamp(cell) && parseDate(cell, 'dmy');
    return date ? [{ number, cell, day: toDay(date) }] : [];
  });
  const first = late.find(({ day }) => isWeekend(day));
  if (!first || late.some(({ day }) => weekdayOf(day) === FRIDAY)) return [];
  const cause = `${quote(first.cell)} is in UTC and on a weekend, and no such stamp is on a Friday. It was read as ${toIso(first.day)}, but looks like midnight of ${toIso(first.day + 1)} at the exchange.`;
  return [{ row: first.number, column: headers[index]!, cause, option: '--move-dates utc-to-next-day' }];
}

/** Monthly data is often dated by the calendar, and levels are calculated on weekdays only. */
export function weekendMonthEnds(days: readonly Day[], whose: string): Problem[] {
  if (days.some((day) => day !== monthStart(day, 1) - 1)) return [];
  const onWeekends = [...new Set(days)].filter(isWeekend).sort((a, b) => a - b);
  if (onWeekends[0] === undefined) return [];
  const others = onWeekends.length > 1 ? `, as are ${count(onWeekends.length - 1, 'later one')}` : '';
  const cause = `The month end ${toIso(onWeekends[0])} of ${whose} is on a weekend${others}. Levels are calculated on weekdays, so it will not count in its own month.`;
  return [{ cause, option: '--move-dates weekend-to-friday' }];
}
