import { listOf } from '../../../shared/core/format.ts';
import type { Cell } from '../../../shared/core/table.ts';
import { shiftDecimal } from '../../../shared/schema/parameters/text.ts';
import type { ColumnSpec } from '../../../shared/schema/tables/kinds.ts';
import type { DateMove } from '../../../shared/schema/tables/mapping.ts';
import { looseKey, quote, type RawCell, startsWithDigit } from '../source.ts';
import { parseCountry } from './countries.ts';
import { type DateOrder, moveDate, parseDate, parseTime } from './dates.ts';
import { type DecimalMark, isInfinite, isMissing, parseNumber } from './numbers.ts';
import { parseSector } from './sectors.ts';

export interface Conventions {
  readonly decimal: DecimalMark;
  readonly dateOrder: DateOrder;
  readonly moveDates?: DateMove | undefined;
}

/** Why a cell cannot be taken. Returned rather than thrown: a file may have thousands. */
export class Rejection {
  readonly cause: string;

  constructor(cause: string) {
    this.cause = cause;
  }
}

/** Far beyond any real figure, and near enough that squares and inverses stay finite. */
const MAGNITUDES = { least: 1e-100, most: 1e100 };

const BOOLEANS = [
  [true, /^(true|yes|y|t|x|1|wahr|ja|vrai|verdadero)$/i],
  [false, /^(false|no|n|f|0|falsch|nein|faux|falso)$/i],
] as const;

/** Hundredths of a pound, rand or shekel, and thousandths of a dinar, where the case of the last letter is all that tells. */
const SUBUNITS: Readonly<Record<string, string>> = {
  GBp: 'GBX',
  ZAc: 'ZAC',
  ILa: 'ILA',
  ILs: 'ILA',
  KWd: 'KWF',
};

/** An East Asian keyboard types its letters in full width. */
function parseCurrency(text: string): string | null {
  const code = text.normalize('NFKC');
  return /^[a-z]{3}$/i.test(code) ? (SUBUNITS[code] ?? code.toUpperCase()) : null;
}

function readNumber(
  cell: RawCell,
  spec: ColumnSpec,
  mark: DecimalMark,
  inPercent: boolean,
): number | Rejection {
  const parsed = parseNumber(cell, mark);
  if (!parsed) {
    if (String(cell).startsWith('='))
      return new Rejection(`${quote(cell)} is a formula that has not been calculated.`);
    const isOtherMark = parseNumber(cell, mark === 'point' ? 'comma' : 'point');
    return new Rejection(
      `${quote(cell)} is not a number${isOtherMark ? ` in a file that uses a decimal ${mark}` : ''}.`,
    );
  }
  const size = Math.abs(parsed.value);
  if (size > MAGNITUDES.most || (size > 0 && size < MAGNITUDES.least)) {
    return new Rejection(`${quote(cell)} is too ${size > 1 ? 'large' : 'small'} to be a real figure.`);
  }
  if (spec.sign === 'positive' && parsed.value <= 0) {
    return new Rejection(
      `${spec.label} must be positive, but ${quote(cell)} is ${size === 0 ? 'zero' : 'negative'}.`,
    );
  }
  if (spec.sign === 'not-negative' && parsed.value < 0) {
    return new Rejection(`${spec.label} cannot be negative, but is ${quote(cell)}.`);
  }
  const value = (inPercent && !parsed.hadPercentSign ? shiftDecimal(parsed.value, -2) : parsed.value) + 0;
  return value > (spec.most ?? Infinity)
    ? new Rejection(
        `${spec.label} is a fraction of at most ${spec.most!}, but is ${quote(cell)}. Is the column in percent?`,
      )
    : value;
}

export function readCell(
  cell: RawCell,
  spec: ColumnSpec,
  conventions: Conventions,
  inPercent = false,
): Cell | Rejection {
  const text = String(cell);
  // No mark of a missing figure starts with a digit.
  if (spec.type === 'number' && startsWithDigit(text))
    return readNumber(cell, spec, conventions.decimal, inPercent);
  const isAbsent =
    spec.type === 'text' || spec.type === 'country'
      ? /^(|#N\/A.*)$/.test(text)
      : isMissing(cell) || (!spec.required && isInfinite(cell));
  if (isAbsent && spec.type !== 'sector')
    return spec.required && !spec.sparse ? new Rejection(`${spec.label} is missing.`) : null;

  switch (spec.type) {
    case 'text':
      return text;
    case 'number':
      return readNumber(cell, spec, conventions.decimal, inPercent);
    case 'country':
      return (
        parseCountry(text) ??
        new Rejection(`${quote(cell)} is an unknown country. Use its ISO code or its name.`)
      );
    case 'sector':
      return (
        parseSector(text) ??
        new Rejection(`${quote(cell)} is an unknown sector. Use a GICS sector's name or code.`)
      );
    case 'currency':
      return parseCurrency(text) ?? new Rejection(`${quote(cell)} is not a three-letter currency code.`);
    case 'choice':
      return (
        spec.choices?.find((choice) => looseKey(choice) === looseKey(text)) ??
        new Rejection(`${quote(cell)} is none of ${listOf(spec.choices ?? [], 40, 'or')}.`)
      );
    case 'time':
      return parseTime(cell) ?? new Rejection(`${quote(cell)} is not a time of day, such as 09:30:15.`);
    case 'date': {
      const date = parseDate(cell, conventions.dateOrder);
      return date
        ? moveDate(date, cell, conventions.moveDates)
        : new Rejection(`${quote(cell)} is not a date.`);
    }
    case 'boolean':
      return (
        BOOLEANS.find(([, pattern]) => pattern.test(text))?.[0] ??
        new Rejection(`${quote(cell)} is neither true nor false.`)
      );
  }
}
