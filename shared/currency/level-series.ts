import type { BusinessDays } from '../core/calendar/business-days.ts';
import { daysOf, type Series, seriesOf } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { range } from '../core/math/groups.ts';
import { getColumn, type Table } from '../core/table.ts';

/**
 * A table of levels. Monthly files often date a month's close on its last calendar day, so a level on a
 * weekend or holiday counts for the business day before, unless that day has one of its own.
 */
export function levelSeries(levels: Table, calendar: BusinessDays): Series {
  const days = daysOf(levels);
  const given = seriesOf(days, getColumn(levels, 'level').values, range(days.length));
  const moved = given.days.map((day) => calendar.onOrBefore(day));
  const kept = range(moved.length).filter((i) => moved[i] !== moved[i - 1]);
  if (kept.length === 0) throw new InputError('The table of levels has no level.');
  return { days: kept.map((i) => moved[i]!), values: kept.map((i) => given.values[i]!) };
}
