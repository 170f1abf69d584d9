import { WEEKDAYS } from '../../../shared/core/calendar/business-days.ts';
import { isIsoDate, type IsoDate, isoDate, toDay, toIso } from '../../../shared/core/calendar/day.ts';
import type { DateMove } from '../../../shared/schema/tables/mapping.ts';
import { type Cells, looseKey, type RawCell } from '../source.ts';

export type DateOrder = 'dmy' | 'mdy';

/** English, then the German, French, Spanish, Portuguese, Italian and Dutch starts that differ. */
const MONTHS = [
  /^(jan|ene|gen)/,
  /^(feb|fev)/,
  /^(mar|mrz|mrt)/,
  /^(apr|avr|abr)/,
  /^(may|mai|mag|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^(sep|set)/,
  /^(oct|okt|out|ott)/,
  /^nov/,
  /^(dec|dez|dic)/,
];

const monthNumber = (name: string): number => MONTHS.findIndex((start) => start.test(looseKey(name))) + 1;

/** Two digits are read as a year from 1950 to 2049. */
const fullYear = (year: string): number =>
  Number(year) + (year.length > 2 ? 0 : Number(year) < 50 ? 2000 : 1900);

/** Days since the end of 1899. The first 60 are skipped: Excel counts a 29 February 1900 among them. */
export function fromExcelSerial(serial: number): IsoDate | null {
  if (!(serial >= 61 && serial < 110_000)) return null;
  return new Date(Date.UTC(1899, 11, 30 + Math.floor(serial + 1e-6))).toISOString().slice(0, 10);
}

const TIME = /[T\s,]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([ap]m)?\s*(Z|UTC|GMT|[+-]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]?\s+/i;
/** pandas writes 20240131.0 for such a date in a column that has gaps. */
const YEAR_FIRST = /^(\d{4})(?:[-/.年]\s?(\d\d?)[-/.月]\s?(\d\d?)[.日]?|(\d\d)(\d\d)(?:[.,]0+)?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])\s?(\d\d?)\2\s?(\d{4}|\d\d)$/;
const DAY_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-/.\s]*(\p{L}{3,})[-/.,\s]*(\d{4}|\d\d)$/u;
const NAME_DAY = /^(\p{L}{3,})[-/.\s]*(\d\d?)(?:st|nd|rd|th)?[-/.,\s]+(\d{4}|\d\d)$/u;

// A file per security has the same few thousand dates in each.
const KNOWN = { dmy: new Map<RawCell, IsoDate>(), mdy: new Map<RawCell, IsoDate>() };
const MOST_KNOWN = 50_000;

/** The day as written; a time or zone after it is ignored. The order matters only for the likes of 01/02/2024. */
export function parseDate(cell: RawCell, order: DateOrder): IsoDate | null {
  const known = KNOWN[order];
  const found = known.get(cell);
  if (found) return found;
  const date = parseNewDate(cell, order);
  if (known.size >= MOST_KNOWN) known.clear();
  // A copy, since a slice of a file's text would keep all of it in memory.
  if (date) known.set(cell === date ? date : structuredClone(cell), date);
  return date;
}

export const isDate = (cell: RawCell): boolean => (parseDate(cell, 'dmy') ?? parseDate(cell, 'mdy')) !== null;

/** Midnight on an exchange east of Greenwich is the day before in UTC, from 11:00 in New Zealand to 23:00 in Europe. */
export const isLateUtcStamp = (cell: RawCell): boolean =>
  /[T\s](1[1-9]|2[0-3]):\d\d(:\d\d([.,]\d+)?)?\s*(Z|UTC|GMT|\+00:?00)$/i.test(String(cell));

/** The day that a cell counts for, given the day that it names. */
export function moveDate(date: IsoDate, cell: RawCell, move: DateMove | undefined): IsoDate {
  if (move === 'weekend-to-friday') return toIso(WEEKDAYS.onOrBefore(toDay(date)));
  return move === 'utc-to-next-day' && isLateUtcStamp(cell) ? toIso(toDay(date) + 1) : date;
}

function parseNewDate(cell: RawCell, order: DateOrder): IsoDate | null {
  if (typeof cell === 'string' && isIsoDate(cell)) return cell;
  if (String(cell).length > 60) return null;
  const text = String(cell).replace(TIME, '').replace(WEEKDAY, '').replaceAll(' de ', ' ');
  if (/^\d{5}([.,]\d+)?$/.test(text)) return fromExcelSerial(parseInt(text, 10));

  let parts: RegExpExecArray | null;
  if ((parts = /^(\d{4})-(0\d|1[0-2])$/.exec(text))) {
    // A month stands for its close.
    const first = isoDate(Number(parts[1]), Number(parts[2]), 1);
    return first && toIso(WEEKDAYS.lastOfMonth(toDay(first)));
  }
  if ((parts = YEAR_FIRST.exec(text))) {
    return isoDate(Number(parts[1]), Number(parts[2] ?? parts[4]), Number(parts[3] ?? parts[5]));
  }
  if ((parts = YEAR_LAST.exec(text))) {
    const [day, month] = order === 'dmy' ? [parts[1], parts[3]] : [parts[3], parts[1]];
    return isoDate(fullYear(parts[4]!), Number(month), Number(day));
  }
  if ((parts = DAY_NAME.exec(text)))
    return isoDate(fullYear(parts[3]!), monthNumber(parts[2]!), Number(parts[1]));
  if ((parts = NAME_DAY.exec(text)))
    return isoDate(fullYear(parts[3]!), monthNumber(parts[1]!), Number(parts[2]));
  return null;
}

export interface OrderEvidence {
  /** The order that most cells can only be read in; null if no cell tells. */
  readonly order: DateOrder | null;
  /** The first cell that reads as two different days. */
  readonly ambiguous: number | null;
}

/** The order that the cell can be read in; null if the order makes no difference. */
function orderOf(cell: RawCell): DateOrder | 'either' | null {
  if (typeof cell === 'number' || !/^\D*\d\d?[-/.]\s?\d/.test(cell)) return null;
  const [dmy, mdy] = [parseDate(cell, 'dmy'), parseDate(cell, 'mdy')];
  if (dmy === mdy) return null;
  return dmy && mdy ? 'either' : dmy ? 'dmy' : 'mdy';
}

export function weighDateOrders(cells: Cells): OrderEvidence {
  const votes = { dmy: 0, mdy: 0 };
  let ambiguous: number | null = null;
  let previous: RawCell | undefined;
  let order: ReturnType<typeof orderOf> = null;
  for (let i = 0; i < cells.length && Math.abs(votes.dmy - votes.mdy) < 200; i++) {
    const cell = cells.at(i)!;
    if (cell !== previous) order = orderOf((previous = cell));
    if (order === 'either') ambiguous ??= i;
    else if (order) votes[order]++;
  }
  return { order: votes.dmy + votes.mdy === 0 ? null : votes.dmy >= votes.mdy ? 'dmy' : 'mdy', ambiguous };
}

/** As HH:MM:SS, from text with or without a date before it, or from a workbook's fraction of a day. */
export function parseTime(cell: RawCell): string | null {
  if (typeof cell === 'number')
    return cell >= 0 && cell < 1
      ? new Date(Math.round(cell * 86_400) * 1000).toISOString().slice(11, 19)
      : null;
  const [, hours, minutes, seconds = '00', half] =
    /(?:^|[T\s])([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)?\s*(?:([ap])m)?$/i.exec(cell) ?? [];
  if (hours === undefined) return null;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, '0')}:${minutes!}:${seconds}`;
}
