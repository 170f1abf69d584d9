/** The rules that look back at a security's dividends of earlier years. */
import { addMonths, type Day, toIso } from '../../core/calendar/day.ts';
import { type CorporateEvent, shareMultiple } from '../../market/events.ts';
import { isFee, standingPayments } from './amendments.ts';
import { AMENDMENTS, type Dividend, type Payment, scaled, SIZE_TESTED } from './dividend.ts';

/** How far from a year earlier an ex-date may lie and still be the same period. */
const SAME_PERIOD_DAYS = 45;

/** Section 2.3.6: last year's dividend for the same period, adjusted for capital changes, or else nothing. */
export function lastYearsPayments(
  exDay: Day,
  earlier: readonly Dividend[],
  events: readonly CorporateEvent[],
): Payment[] {
  const yearBefore = addMonths(exDay, -12);
  const distance = (each: Dividend): number => Math.abs(each.exDay - yearBefore);
  const [nearest] = earlier
    .filter((each) => each.isInYield && distance(each) <= SAME_PERIOD_DAYS)
    .sort((a, b) => distance(a) - distance(b));
  if (!nearest) return [];

  const known = earlier.filter((each) => each.exDay === nearest.exDay && each.dueDay <= exDay);
  // An amendment is of the whole payment for its ex-date, so the recurring part can no longer be told apart.
  const counted = known.some(({ kind }) => AMENDMENTS.has(kind))
    ? known
    : known.filter((each) => each.isInYield);
  // An amount is for a share before any event of its own day.
  const multiple = shareMultiple(events, nearest.exDay - 1, exDay - 1);
  return scaled(
    standingPayments(counted).filter((each) => !isFee(each)),
    1 / multiple,
  );
}

const yearOf = (day: Day): number => Number(toIso(day).slice(0, 4));

/** Section 2.2.2: a special dividend counts toward the yield from its third year running. */
export function isThirdYearRunning(exDay: Day, earlier: readonly Dividend[]): boolean {
  const years = earlier
    .filter(({ kind }) => SIZE_TESTED.has(kind))
    .map((each) => yearOf(exDay) - yearOf(each.exDay));
  return years.includes(1) && years.includes(2);
}
