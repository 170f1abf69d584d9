/** Plain numbers: digits, with at most one decimal mark. Each comes out as the very double that Number() gives. */

const ZERO: u8 = 48;
const MOST_DECIMALS = 22;

/** Every one of these is exact. */
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);

function powerOfTen(exponent: i32): f64 {
  return load<f64>(POWERS_OF_TEN + usize(exponent << 3));
}

/** NaN for any other cell, and 0 for one without a digit. */
export function readNumber(start: usize, length: i32, mark: u8): f64 {
  return length > 15
    ? readLongNumber(start, start + usize(length), mark)
    : inline.always(readShortNumber(start, length, mark));
}

/** Up to 15 characters are read at once. */
export function readShortNumber(start: usize, length: i32, mark: u8): f64 {
  const digits = i8x16.sub(v128.load(start), i8x16.splat(ZERO));
  const pastEnd = 1 << length;
  const nonDigits = ~i8x16.bitmask(i8x16.le_u(digits, i8x16.splat(9))) & (pastEnd - 1);
  const wholeDigits = ctz(nonDigits | pastEnd);
  if (nonDigits != 0 && (popcnt(nonDigits) > 1 || load<u8>(start + usize(wholeDigits)) != mark)) return NaN;

  // The digits move to the right end, and those before the mark one place further, to close its gap.
  const decimals = max(length - wholeDigits - 1, 0);
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const sources = i8x16.add(places, i8x16.splat(i8(wholeDigits + decimals - 15)));
  const isWhole = i8x16.le_s(sources, i8x16.splat(i8(wholeDigits)));
  // Both sides of the division are exact, so it rounds only once.
  return valueOfDigits(i8x16.swizzle(digits, i8x16.add(sources, isWhole))) / powerOfTen(decimals);
}

/** Sixteen digits are joined into eight pairs, then into four fours, and then into two eights. */
function valueOfDigits(digits: v128): f64 {
  const tens = i16x8.mul(v128.and(digits, i16x8.splat(0xff)), i16x8.splat(10));
  const pairs = i16x8.add(tens, i16x8.shr_u(digits, 8));
  const fours = i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i16x8(10000, 1, 10000, 1, 0, 0, 0, 0));
  return f64(i32x4.extract_lane(eights, 0)) * 1e8 + f64(i32x4.extract_lane(eights, 1));
}

/** Python writes 17 digits, which are more than a double holds exactly. */
function readLongNumber(start: usize, end: usize, mark: u8): f64 {
  let digits: i64 = 0;
  let markAt: usize = 0;
  for (let at = start; at < end; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit < 10 && digits < 100_000_000_000_000_000) digits = digits * 10 + i64(digit);
    else if (load<u8>(at) == mark && markAt == 0) markAt = at;
    else return NaN;
  }
  const decimals = markAt == 0 ? 0 : i32(end - markAt - 1);
  return decimals > MOST_DECIMALS ? NaN : quotient(digits, powerOfTen(decimals));
}

/** A first quotient, corrected by its remainder. NaN if the true one is too near the middle of two doubles to tell. */
function quotient(dividend: i64, divisor: f64): f64 {
  const rounded = f64(dividend);
  const first = rounded / divisor;
  const remainder = rounded - first * divisor - errorOfProduct(first, divisor) + f64(dividend - i64(rounded));
  const correction = remainder / divisor;
  const result = first + correction * (1 + 1e-9);
  return result == first + correction * (1 - 1e-9) ? result : NaN;
}

/** What rounding takes from a × b, exactly, by Dekker's method. */
function errorOfProduct(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The first 26 bits of the value. The factor is 2²⁷ + 1. */
function upperHalf(value: f64): f64 {
  const scaled = 134_217_729 * value;
  return scaled - (scaled - value);
}
