import { getColumn, type Table } from '../table.ts';
import { type Day, toDay } from './day.ts';

/** Values on some days, in order of day. */
export interface Series {
  readonly days: readonly Day[];
  readonly values: readonly number[];
}

/** The position of the last day that is not after the given one, or −1. */
export function lastAtOrBefore(days: ArrayLike<Day>, day: Day): number {
  let low = 0;
  let high = days.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (days[middle]! <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function daysOf(table: Table, name = 'date'): Day[] {
  // A table in order of date repeats each many times over.
  let [date, day]: [unknown, Day] = [undefined, 0];
  return getColumn(table, name).values.map((each) =>
    each === date ? day : (day = toDay(String((date = each)))),
  );
}

/** From the rows that have a value. Of two on one day the later row wins. */
export function seriesOf(days: readonly Day[], values: readonly unknown[], rows: readonly number[]): Series {
  const series = { days: [] as Day[], values: [] as number[] };
  for (let i = 0; i < rows.length && values.length > 0; i++) {
    const row = rows[i]!;
    const value = values[row];
    if (typeof value !== 'number') continue;
    if (series.days.length > 0 && days[row]! < series.days.at(-1)!)
      return seriesOf(
        days,
        values,
        rows.toSorted((a, b) => days[a]! - days[b]!),
      );
    series.days.push(days[row]!);
    series.values.push(value);
  }
  return series;
}

/** Only what can bear on that span: its own values, and the last one before it. */
export function trim({ days, values }: Series, first: Day, last: Day): Series {
  const [start, end] = [Math.max(0, lastAtOrBefore(days, first)), lastAtOrBefore(days, last) + 1];
  return { days: days.slice(start, end), values: values.slice(start, end) };
}
