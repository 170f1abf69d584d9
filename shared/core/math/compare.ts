/** A share this close to a threshold equals it, so that rounding noise never decides a rule. */
export const TOLERANCE = 1e-12;

export const exceeds = (share: number, threshold: number): boolean => share > threshold + TOLERANCE;

export const reaches = (share: number, threshold: number): boolean => share >= threshold - TOLERANCE;

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** By code unit, never by locale: a tie must break the same way on every machine. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
