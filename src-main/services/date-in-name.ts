import { basename } from 'node:path';
import { type IsoDate, isoDate } from '../../shared/core/calendar/day.ts';

/** The date in a file's name, as in universe-2025-05-16.csv or 20250516.csv. */
export function dateInName(path: string): IsoDate | null {
  const [, year, month, day] = /(?<!\d)(\d{4})[-_.]?(\d\d)[-_.]?(\d\d)(?!\d)/.exec(basename(path)) ?? [];
  return year === undefined ? null : isoDate(Number(year), Number(month), Number(day));
}
