import { expect } from 'vitest';

/** For toEqual: every number in this value to that many decimals, and anything else exactly. */
export function close(value, digits = 12) {
  if (typeof value === 'number') return expect.closeTo(value, digits);
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value, (each) => close(each, digits));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, close(each, digits)]));
}
