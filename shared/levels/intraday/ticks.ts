import { type Day, toDay, toIso } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { InputError } from '../../core/errors.ts';
import { type InputRow, inputRows } from '../../core/input-rows.ts';
import type { Table } from '../../core/table.ts';
import type { Prices } from '../../market/prices.ts';

export interface Tick {
  readonly row: InputRow;
  /** Since midnight. */
  readonly second: number;
  /** A security, or for the kind "fx" a currency. */
  readonly id: string;
  readonly price: number;
  readonly kind: string;
}

export const toSecond = (time: string): number =>
  time.split(':').reduce((total, part, i) => total + Number(part) * 60 ** (2 - i), 0);

export const toTime = (second: number): string =>
  [second / 3600, (second / 60) % 60, second % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');

/** One day's ticks in order of time; by default the latest day's. */
export function ticksOf(table: Table, date: string): { day: Day; ticks: Tick[] } {
  const rows = inputRows('ticks', table);
  const day = date
    ? toDay(date)
    : rows.reduce((latest, row) => Math.max(latest, row.day('date')!), -Infinity);
  const ticks = rows
    .filter((row) => row.day('date') === day)
    .map((row) => ({
      row,
      second: toSecond(row.text('time')!),
      id: row.text('security_id')!,
      price: row.number('price')!,
      kind: row.text('kind') ?? 'trade',
    }));
  if (ticks.length === 0) throw new InputError(`There are no ticks on ${toIso(day)}.`);
  return { day, ticks: ticks.sort((a, b) => a.second - b.second) };
}

/** The prices up to that day, where a security that traded and has no official close takes the given price. */
export function closingOn(prices: Prices, day: Day, lastTrades: ReadonlyMap<string, number>): Prices {
  return prices.map((series) => {
    const last = lastAtOrBefore(series.days, day);
    const trade = lastTrades.get(series.id);
    const hasRow = series.days[last] === day;
    const length = last + 1 + Number(trade !== undefined && !hasRow);
    const resized = (values: Float64Array): Float64Array =>
      Float64Array.from({ length }, (_, at) => (at <= last ? values[at]! : NaN));
    const cut = {
      ...series,
      days: Int32Array.from({ length }, (_, at) => (at <= last ? series.days[at]! : day)),
      price: resized(series.price),
    };
    for (const name of ['shares', 'inclusion_factor', 'paf'] as const)
      if (series[name]) cut[name] = resized(series[name]);
    if (trade !== undefined && !(cut.price[length - 1]! > 0)) cut.price[length - 1] = trade;
    return cut;
  });
}
