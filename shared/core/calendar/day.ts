/** A calendar day as YYYY-MM-DD. Never an instant, so no result depends on the time zone. */
export type IsoDate = string;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

function isInCalendar(year: number, month: number, day: number): boolean {
  const length = month === 2 && isLeapYear(year) ? 29 : (MONTH_LENGTHS[month - 1] ?? 0);
  return year >= 1000 && year <= 9999 && day >= 1 && day <= length;
}

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : String(value));

/** The day with these parts, or null if the calendar has none, such as 30 February. */
export function isoDate(year: number, month: number, day: number): IsoDate | null {
  return isInCalendar(year, month, day) ? [year, twoDigits(month), twoDigits(day)].join('-') : null;
}

export function isIsoDate(text: string): boolean {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  return parts !== null && isInCalendar(Number(parts[1]), Number(parts[2]), Number(parts[3]));
}

/**
 * A calendar day as a count from 1970-01-01, for arithmetic. The tag exists only for the compiler: it lets plain
 * arithmetic through, and refuses a `Position` where a day is meant.
 */
export type Day = number & { readonly kindOfNumber?: 'day' };

/** Calendar days, on average over the cycle of leap years. */
export const DAYS_A_YEAR = 365.25;

/** Weekdays are numbered from Monday, which is 0. */
export const [FRIDAY, SATURDAY, SUNDAY] = [4, 5, 6];

const MS_PER_DAY = 86_400_000;

/** The quotient is whole already. Rounding lets V8 hold it as an integer, where it would box a double. */
const dayOfInstant = (milliseconds: number): Day => Math.round(milliseconds / MS_PER_DAY);

// Long tables repeat a few thousand dates millions of times.
const daysByDate = new Map<IsoDate, Day>();
const datesByDay = new Map<Day, IsoDate>();

export function toDay(date: IsoDate): Day {
  let day = daysByDate.get(date);
  if (day === undefined) daysByDate.set(date, (day = dayOfInstant(Date.parse(date))));
  return day;
}

/** `toISOString` is slower, so it spells only the days outside the years 1000 to 9999. */
function spell(day: Day): IsoDate {
  const date = new Date(day * MS_PER_DAY);
  return (
    isoDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()) ??
    date.toISOString().slice(0, 10)
  );
}

export function toIso(day: Day): IsoDate {
  let date = datesByDay.get(day);
  if (date === undefined) datesByDay.set(day, (date = spell(day)));
  return date;
}

/** 0 is Monday and 6 is Sunday. */
export const weekdayOf = (day: Day): number => (((day + 3) % 7) + 7) % 7;

export const dayOfMonth = (day: Day): number => Number(toIso(day).slice(8));

/** The first day of the month that lies so many months after this day's. */
export function monthStart(day: Day, monthsLater = 0): Day {
  const date = new Date(day * MS_PER_DAY);
  return dayOfInstant(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + monthsLater, 1));
}

export const daysInMonth = (day: Day): number => monthStart(day, 1) - monthStart(day);

/** The same day of another month, or that month's last day if it is too short. */
export function addMonths(day: Day, months: number): Day {
  return Math.min(monthStart(day, months) + dayOfMonth(day) - 1, monthStart(day, months + 1) - 1);
}
