import { Decimal as Base } from 'decimal.js';

/** Twenty digits: three more than a double can show, so that twenty years of daily chaining loses none of those. */
export const Decimal = Base.clone({ precision: 20, rounding: Base.ROUND_HALF_EVEN });

export type Decimal = Base;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

/** A decimal holds its digits in words of seven, and its point falls between two of them. */
const WORD = 1e7;

/** The same as `new Decimal(value)`. A quote has few digits, and is not turned into text and parsed as others are. */
export function decimalOf(value: number): Decimal {
  const scaled = Math.round(value * WORD);
  if (!(value > 0 && value < WORD) || scaled / WORD !== value) return new Decimal(value);
  const whole = Math.floor(value);
  const fraction = scaled - whole * WORD;
  const decimal: { e: number; d: number[] } & Decimal = new Decimal(whole || fraction);
  if (whole === 0) decimal.e -= 7;
  else if (fraction > 0) decimal.d = [whole, fraction];
  return decimal;
}

/** Within a few units of the last place, at a tenth of the cost of `toNumber`, which goes through text. */
export function approximate({ s: sign, e: exponent, d: words }: Decimal): number {
  let value = 0;
  for (let i = words.length - 1; i >= 0; i--) value = value / WORD + words[i]!;
  for (let shift = Math.floor(exponent / 7); shift !== 0; shift -= Math.sign(shift))
    value = shift > 0 ? value * WORD : value / WORD;
  return sign * value;
}
