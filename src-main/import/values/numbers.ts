import { shiftDecimal } from '../../../shared/schema/parameters/text.ts';
import { isKnownCurrency } from '../fx/pairs.ts';
import type { Cells, RawCell } from '../source.ts';

export type DecimalMark = 'point' | 'comma';

/** How vendors and spreadsheets write "no value". In a text column these are ordinary text: NA is Namibia. */
const MISSING = /^(|#n\/a.*|#nv|n\/?a|n\.a\.?|n\.?d\.?|n\/?m|nan|null|none|\\n|[-–—]+|\.)$/i;

export const isMissing = (cell: RawCell): boolean => typeof cell === 'string' && MISSING.test(cell);

/** What a ratio with nothing under it comes to. */
export const isInfinite = (cell: RawCell): boolean => /^[-+]?(inf(inity)?|∞)$/i.test(String(cell));

/** These two forms need none of the general rules. */
const PLAIN = /^-?\d+(\.\d+)?(e[+-]\d\d)?$/;
const IN_THOUSANDS = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;

const CURRENCY = /^(?:US|HK|R|C|A)?\p{Sc}\s*|\s*\p{Sc}$/u;

// Thousands come in threes, or in the Indian way: twos and then a three.
const grouped = (mark: string): string =>
  `[1-9]\\d{0,2}(?:(?:${mark}\\d{3})+|(?:${mark}\\d{2})+${mark}\\d{3})`;
const digits = (group: string, point: string): RegExp =>
  new RegExp(
    `^(?=${point}?\\d)(${grouped(`[${group}'’\\s]`)}|\\d*)(?:${point}(\\d*))?(e[+-]?\\d{1,3})?$`,
    'i',
  );
const DIGITS = { point: digits(',', '\\.'), comma: digits('.', ',') };

export interface ParsedNumber {
  readonly value: number;
  /** If so the value is already a fraction. */
  readonly hadPercentSign: boolean;
}

const ZERO = 48;
const POINT = 46;
const COMMA = 44;
const MOST_EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/**
 * A few digits with at most one decimal mark between them, and NaN for any other cell. Both sides of the division are
 * exact, so this is the very double that Number() gives.
 */
export function shortDecimal(text: string, mark: DecimalMark): number {
  const { length } = text;
  if (length === 0 || length > MOST_EXACT_DIGITS) return NaN;
  const markCode = mark === 'point' ? POINT : COMMA;
  let digits = 0;
  let decimals = 0;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === markCode && decimals === 0 && at > 0 && at < length - 1) decimals = length - 1 - at;
    else return NaN;
  }
  return digits / POWERS_OF_TEN[decimals]!;
}

function parseFigure(cell: RawCell, mark: DecimalMark): ParsedNumber | null {
  if (typeof cell === 'number') return { value: cell, hadPercentSign: false };
  if (mark === 'point' && PLAIN.test(cell)) return { value: Number(cell), hadPercentSign: false };
  if (cell.length > 80) return null;
  if (mark === 'point' && IN_THOUSANDS.test(cell))
    return { value: Number(cell.replaceAll(',', '')), hadPercentSign: false };

  let text = cell.replace(/[！-～]/g, (wide) => wide.normalize('NFKC')).replace(/[−–]/g, '-');
  const strip = (pattern: RegExp): boolean => text !== (text = text.replace(pattern, '$1').trim());
  const stripCurrency = (): string => (text = text.replace(CURRENCY, ''));
  let hadPercentSign = strip(/()%$/);
  stripCurrency();
  const isNegative = strip(/^\((.*)\)$/) || strip(/^-(.*)/) || strip(/(.*)-$/);
  if (!isNegative) strip(/^\+(.*)/);
  stripCurrency();
  hadPercentSign ||= strip(/()%$/);
  if (!hadPercentSign) strip(/(\d)[x×]$/);

  const [, whole, fraction = '', exponent = ''] = DIGITS[mark].exec(text) ?? [];
  if (whole === undefined) return null;
  const value = Number(`${isNegative ? '-' : ''}0${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
  return {
    value: hadPercentSign && Number.isFinite(value) ? shiftDecimal(value, -2) : value,
    hadPercentSign,
  };
}

const POWERS = [
  [3, /^(k|tsd)$/i],
  [6, /^(m|mm|mn|mio|mln|million)$/i],
  [9, /^(b|bn|mrd|bln|billion)$/i],
  [12, /^(t|tn|trn|trillion)$/i],
] as const;

/** The code in "USD 12 345,60" or "12.5 EUR". */
export function currencyIn(cell: RawCell): string | undefined {
  const code = /^[A-Z]{3}(?=\s*[-+(\d])|(?<=[\d)\s])[A-Z]{3}$/.exec(String(cell))?.[0];
  return code && isKnownCurrency(code) ? code : undefined;
}

/** A figure that may have a currency code on either side, and a suffix for its size, as 1.2T has. */
export function parseNumber(cell: RawCell, mark: DecimalMark): ParsedNumber | null {
  const figure = parseFigure(cell, mark);
  if (figure || typeof cell === 'number' || cell.length > 80) return figure;
  const amount = cell.replace(currencyIn(cell) ?? '', '').trim();
  const [, digitsOnly = amount, suffix] = /^(.*\d)\s?([a-z]+)\.?$/i.exec(amount) ?? [];
  const power = suffix === undefined ? 0 : POWERS.find(([, pattern]) => pattern.test(suffix))?.[0];
  const parsed = power === undefined || digitsOnly === cell ? null : parseFigure(digitsOnly, mark);
  return parsed && Number.isFinite(parsed.value)
    ? { ...parsed, value: shiftDecimal(parsed.value, power!) }
    : null;
}

/** With either decimal mark, for a look at a file before its own has been settled. */
export const figureIn = (cell: RawCell): number | undefined =>
  (parseNumber(cell, 'point') ?? parseNumber(cell, 'comma'))?.value;

export const isNumber = (cell: RawCell): boolean => figureIn(cell) !== undefined;

export interface MarkEvidence {
  /** The mark that most cells can only be read with; null if no cell tells. */
  readonly mark: DecimalMark | null;
  /** The first cell that reads as two different numbers, such as 1,234. */
  readonly ambiguous: number | null;
}

/** A file with three decimals has millions of these, which need no parsing to be told. */
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;

export function weighDecimalMarks(cells: Cells): MarkEvidence {
  const votes = { point: 0, comma: 0 };
  let ambiguous: number | null = null;
  for (let i = 0; i < cells.length && Math.abs(votes.point - votes.comma) < 200; i++) {
    const cell = cells.at(i)!;
    if (typeof cell === 'number' || !/[.,]/.test(cell)) continue;
    if (EITHER_WAY.test(cell)) {
      ambiguous ??= i;
      continue;
    }
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
    if (point && comma) ambiguous ??= i;
    else if (point ?? comma) votes[point ? 'point' : 'comma']++;
  }
  const mark = votes.point + votes.comma === 0 ? null : votes.point >= votes.comma ? 'point' : 'comma';
  return { mark, ambiguous };
}
