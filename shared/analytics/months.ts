/** From levels on any days to levels at month ends. */
import { WEEKDAYS } from '../core/calendar/business-days.ts';
import { type Day, dayOfMonth, daysInMonth, monthStart, toIso } from '../core/calendar/day.ts';
import { lastAtOrBefore, type Series } from '../core/calendar/series.ts';

/** A calendar month as a count from January of year 0. */
export type Month = number;

const JANUARY_1970: Month = 1970 * 12;
const DAYS_A_RATE_YEAR = 360;

export function monthOf(day: Day): Month {
  const date = toIso(day);
  return Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;
}

const firstDayOf = (month: Month): Day => monthStart(0, month - JANUARY_1970);

/** As 2024-03. */
export const monthName = (month: Month): string => toIso(firstDayOf(month)).slice(0, 7);

export interface MonthEnd {
  readonly day: Day;
  readonly value: number;
}

/** The last value of each month that has one, in order of month. */
export type MonthEnds = ReadonlyMap<Month, MonthEnd>;

export const monthEnds = ({ days, values }: Series): MonthEnds =>
  new Map(days.map((day, i) => [monthOf(day), { day, value: values[i]! }]));

/** The last month that is over at the close of this day. */
export const lastMonthOverBy = (day: Day): Month =>
  day >= WEEKDAYS.lastOfMonth(day) ? monthOf(day) : monthOf(day) - 1;

/**
 * The last month whose closing level a series has. A monthly file may date each close on any day of its month, such
 * as the first, so its last month is whole unless it is dated earlier in the month than the one before.
 */
export function lastWholeMonth({ days }: Series): Month {
  const [last, before] = [days.at(-1)!, days.at(-2) ?? NaN];
  const isMonthly = last - before >= 28 && dayOfMonth(last) >= dayOfMonth(before);
  return isMonthly ? monthOf(last) : lastMonthOverBy(last);
}

/** The series up to and including a day. */
export function until({ days, values }: Series, last: Day): Series {
  const end = lastAtOrBefore(days, last) + 1;
  return { days: days.slice(0, end), values: values.slice(0, end) };
}

/** What a deposit earns in a month, at a yearly rate that counts actual days over 360. */
export const depositReturn = (rate: number, month: Month): number =>
  (rate * daysInMonth(firstDayOf(month))) / DAYS_A_RATE_YEAR;

/** A month or a year of a series, from the last level before it, or from the first level of all. */
interface CalendarPeriod {
  readonly name: string;
  readonly start: MonthEnd;
  readonly end: MonthEnd;
}

/** The first and the last may be parts of a period. One that follows a period with no level is left out. */
export function calendarPeriods(series: Series, length: 'month' | 'year'): CalendarPeriod[] {
  const periodOf = (day: Day): number => (length === 'month' ? monthOf(day) : Math.floor(monthOf(day) / 12));
  const points = series.days.map((day, i): MonthEnd => ({ day, value: series.values[i]! }));
  const ends = new Map(points.map((point) => [periodOf(point.day), point]));
  return [...ends].flatMap(([period, end], i) => {
    const start = i === 0 ? points[0] : ends.get(period - 1);
    const name = length === 'month' ? monthName(period) : String(period);
    return start && start !== end ? [{ name, start, end }] : [];
  });
}
