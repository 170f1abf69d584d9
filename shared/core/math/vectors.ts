/** Plain loops over vectors. V8 does not inline a typed array's own `map`, `from` or `reduce`, which take ten times as long. */

export function vectorOf(length: number, valueAt: (i: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}

export function areEqual<Value>(a: ArrayLike<Value>, b: ArrayLike<Value>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** The places of the values above 0, in order. */
export function placesAboveZero(values: Float64Array): number[] {
  const places: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i]! > 0) places.push(i);
  return places;
}

/** The largest absolute value, or 0 if there is none. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]!));
  return largest;
}
