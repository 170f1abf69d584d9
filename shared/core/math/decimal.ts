import { Decimal as Base } from 'decimal.js';

/** Twenty digits: three more than a double can show, so that twenty years of daily chaining loses none of those. */
export const Decimal = Base.clone({ precision: 20, rounding: Base.ROUND_HALF_EVEN });

export type Decimal = Base;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

/** Within a few units of the last place, at a tenth of the cost of `toNumber`, which goes through text. */
export function approximate({ s: sign, e: exponent, d: words }: Decimal): number {
  // Each word holds seven digits, and the decimal point falls between two words.
  let value = 0;
  for (let i = words.length - 1; i >= 0; i--) value = value / 1e7 + words[i]!;
  for (let shift = Math.floor(exponent / 7); shift !== 0; shift -= Math.sign(shift))
    value = shift > 0 ? value * 1e7 : value / 1e7;
  return sign * value;
}
