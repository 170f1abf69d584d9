import { type Format, FORMATS } from './formats.ts';
import type { Cell } from './table.ts';

/** The digits of size × 10^places, rounded half up from its shortest decimal form, so that 1.005 gives 101 and not 100. */
function roundedDigits(size: number, places: number): string {
  const [mantissa, exponent] = size.toExponential().split('e');
  const digits = mantissa!.replace('.', '');
  const kept = Number(exponent) + 1 + places;
  if (kept < 0) return '0';
  return String(BigInt(digits.slice(0, kept).padEnd(kept, '0')) + BigInt(digits.charAt(kept) >= '5'));
}

/**
 * One spelling on every machine, so that a shared explanation reads the same to everyone. It is that of
 * Intl.NumberFormat for en-US, which is not used because its first call takes 20 ms of every command.
 */
export function decimal(value: number, digits: number, leastDigits: number = digits): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞');
  const rounded = roundedDigits(Math.abs(value), digits);
  const padded = rounded.padStart(digits + 1, '0');
  const point = padded.length - digits;
  const whole = padded.slice(0, point).replace(/\B(?=(\d{3})+$)/g, ',');
  const fraction = padded.slice(point).replace(/0+$/, '').padEnd(leastDigits, '0');
  return `${value < 0 && rounded !== '0' ? '-' : ''}${whole}${fraction && `.${fraction}`}`;
}

/** To so many significant digits, without trailing zeros. */
export function figure(value: number, significant: number): string {
  const whole = value === 0 || !Number.isFinite(value) ? 1 : Math.floor(Math.log10(Math.abs(value))) + 1;
  return decimal(value, Math.min(20, Math.max(0, significant - whole)), 0);
}

export function percent(fraction: number, digits = 2): string {
  return `${decimal(fraction * 100, digits)}%`;
}

/** A setting as it was typed, without padding: 2.5%, 30%. */
export function exactPercent(fraction: number): string {
  return `${exact(fraction * 100)}%`;
}

export function exact(value: number): string {
  return decimal(value, 8, 0);
}

/** A number inside a formula, where a bare minus sign would read as a subtraction. */
export function operand(value: number, digits = 4): string {
  const text = decimal(value, digits);
  return text.startsWith('-') ? `(${text})` : text;
}

export function count(n: number, singular: string, plural = `${singular}s`): string {
  return `${decimal(n, 0)} ${n === 1 ? singular : plural}`;
}

export const securities = (n: number): string => count(n, 'security', 'securities');

/** "A, B and C", or "A, B and 7 more" past the limit. */
export function listOf(items: readonly string[], limit = 6, conjunction = 'and'): string {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1) ?? ''}`;
}

/** A small amount or exchange rate gets more decimals than its format has, so that it keeps its digits. */
function formatNumber(value: number, format: Format): string {
  const { unit, decimals } = FORMATS[format];
  const size = Math.abs(value);
  if (decimals === null) return decimal(value, 6, 0);
  if (unit === 'fraction') return percent(value, decimals);
  if (unit === 'money' && size < 1) return decimal(value, 6, decimals);
  if (unit === 'price') return decimal(value, size >= 1000 ? 2 : size >= 0.1 ? decimals : 8);
  return decimal(value, decimals);
}

export function formatCell(value: Cell, format: Format): string {
  if (value === null) return '';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string') return value;
  return formatNumber(value, format);
}
