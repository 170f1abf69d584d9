import { expect } from 'vitest';

/** For toEqual: these numbers to that many decimals, and anything else exactly. */
export const close = (values, digits = 12) =>
  values.map((value) => (typeof value === 'number' ? expect.closeTo(value, digits) : value));
