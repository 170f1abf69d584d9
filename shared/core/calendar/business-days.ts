import { InputError } from '../errors.ts';
import { type Day, type IsoDate, monthStart, SATURDAY, toDay, toIso, weekdayOf } from './day.ts';

/** Longer is a mistyped year. */
const LONGEST_SPAN = 150 * 366;

/** Weekdays, less any holidays. */
export class BusinessDays {
  private readonly holidays: ReadonlySet<Day>;

  constructor(holidays: readonly IsoDate[] = []) {
    this.holidays = new Set(holidays.map(toDay));
  }

  includes(day: Day): boolean {
    return weekdayOf(day) < SATURDAY && (this.holidays.size === 0 || !this.holidays.has(day));
  }

  onOrAfter(day: Day): Day {
    while (!this.includes(day)) day++;
    return day;
  }

  onOrBefore(day: Day): Day {
    while (!this.includes(day)) day--;
    return day;
  }

  /** So many business days later, or earlier if negative. */
  shift(day: Day, by: number): Day {
    for (let i = 0; i < Math.abs(by); i++) day = by > 0 ? this.onOrAfter(day + 1) : this.onOrBefore(day - 1);
    return day;
  }

  lastOfMonth(day: Day, monthsLater = 0): Day {
    return this.onOrBefore(monthStart(day, monthsLater + 1) - 1);
  }

  /** Both ends included. */
  between(first: Day, last: Day): Day[] {
    if (last - first > LONGEST_SPAN) {
      throw new InputError(
        `From ${toIso(first)} to ${toIso(last)} is more than the limit of 150 years. Is a year mistyped?`,
      );
    }
    const days: Day[] = [];
    for (let day = first; day <= last; day++) if (this.includes(day)) days.push(day);
    return days;
  }
}

/** With no holidays. */
export const WEEKDAYS = new BusinessDays();
