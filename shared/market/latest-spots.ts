import type { IsoDate } from '../core/calendar/day.ts';
import { inputRows } from '../core/input-rows.ts';
import { compareText } from '../core/math/compare.ts';
import type { Table } from '../core/table.ts';

/** Each currency's last spot in a table of FX quotes, on or before the day if one is given. */
export function latestSpots(fx: Table, until?: IsoDate): Record<string, number> {
  const spots = inputRows('fx', fx)
    .filter((row) => row.number('spot') !== null && (!until || row.text('date')! <= until))
    .sort((a, b) => compareText(a.text('date')!, b.text('date')!));
  return Object.fromEntries(spots.map((row) => [row.text('currency')!, row.number('spot')!]));
}
