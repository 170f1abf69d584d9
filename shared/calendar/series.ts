import { getColumn, type Table, textsOf } from '../tables/table.ts';
import { type Day, toDay } from './day.ts';

/** Values on some days, in order of day. */
export interface Series {
  readonly days: readonly Day[];
  readonly values: readonly number[];
}

/** The position of the last day that is not after the given one, or −1. */
export function lastAtOrBefore(days: ArrayLike<Day>, day: Day): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (days[middle]! <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export const daysOf = (table: Table, name = 'date'): Day[] => textsOf(getColumn(table, name)).map(toDay);

/** From the rows that have a value. Of two on one day the later row wins. */
export function seriesOf(days: readonly Day[], values: readonly unknown[], rows: readonly number[]): Series {
  const present = rows.filter((row) => typeof values[row] === 'number').sort((a, b) => days[a]! - days[b]!);
  return { days: present.map((row) => days[row]!), values: present.map((row) => values[row] as number) };
}

/** Only what can bear on that span: its own values, and the last one before it. */
export function trim({ days, values }: Series, first: Day, last: Day): Series {
  const [start, end] = [Math.max(0, lastAtOrBefore(days, first)), lastAtOrBefore(days, last) + 1];
  return { days: days.slice(start, end), values: values.slice(start, end) };
}
