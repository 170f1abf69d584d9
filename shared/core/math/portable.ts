/**
 * JavaScript engines may round Math.log, Math.exp and powers differently. These use only the operations that every engine
 * rounds alike, so that weights calculated in the window equal those of the command line to the last digit.
 */

const bits = new DataView(new ArrayBuffer(8));
const EXPONENT_BIAS = 1023;

/** Exact, for a whole power from −1022 to 1023. */
function twoTo(power: number): number {
  bits.setUint32(0, (power + EXPONENT_BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** Twice the series of artanh, on what is left of the number when a power of 2 is taken out. */
export function log(value: number): number {
  if (!(value > 1e-300 && value < 1e300)) return Math.log(value);
  bits.setFloat64(0, value * Math.SQRT2);
  const power = (bits.getUint32(0) >>> 20) - EXPONENT_BIAS;
  const rest = value * twoTo(-power);
  const ratio = (rest - 1) / (rest + 1);
  let series = 0;
  for (let odd = 21; odd > 0; odd -= 2) series = 1 / odd + ratio * ratio * series;
  return power * Math.LN2 + 2 * ratio * series;
}

/** Taylor's series, on what is left of the number when a multiple of ln 2 is taken out. */
export function exp(value: number): number {
  if (!(Math.abs(value) < 700)) return Math.exp(value);
  const power = Math.round(value / Math.LN2);
  const rest = value - power * Math.LN2;
  let series = 1;
  for (let term = 14; term > 0; term--) series = 1 + (rest * series) / term;
  return series * twoTo(power);
}

/** By squaring for a whole exponent, so that 10 to the power 3 is exactly 1,000. */
export function pow(base: number, exponent: number): number {
  if (exponent === 0.5) return Math.sqrt(base);
  if (!Number.isSafeInteger(exponent)) return exp(exponent * log(base));
  let result = 1;
  for (let left = Math.abs(exponent), square = base; left > 0; left = Math.floor(left / 2), square *= square)
    if (left % 2 === 1) result *= square;
  return exponent < 0 ? 1 / result : result;
}
