/** Some rows of a batch, as a linked list. Linking the rows of every security takes half as long as sorting them. */
export interface Picks {
  readonly count: number;
  readonly first: number;
  /** For each picked row, the one after it. */
  readonly next: Int32Array;
}

/** The rows that have each key. All the lists share `next`, which must be as long as the keys. */
export function pickByKey(rows: Int32Array, keys: Int32Array, keyCount: number, next: Int32Array): Picks[] {
  const [firsts, counts] = [new Int32Array(keyCount), new Int32Array(keyCount)];
  link(rows, keys, firsts, counts, next);
  return Array.from(counts, (count, key) => ({ count, first: firsts[key]!, next }));
}

function link(
  rows: Int32Array,
  keys: Int32Array,
  firsts: Int32Array,
  counts: Int32Array,
  next: Int32Array,
): void {
  for (let at = rows.length - 1; at >= 0; at--) {
    const row = rows[at]!;
    const key = keys[row]!;
    next[row] = firsts[key]!;
    firsts[key] = row;
    counts[key]!++;
  }
}

/** Those of the rows that have a figure in any of the columns, or all of them if no column is given. */
export function pickFilled(rows: Int32Array, columns: readonly Float64Array[], next: Int32Array): Picks {
  const [main] = columns;
  const hasAny = (row: number): boolean => columns.some((values) => values[row]! >= 0);
  let first = 0;
  let count = 0;
  for (let at = rows.length - 1; at >= 0; at--) {
    const row = rows[at]!;
    if (main && !(main[row]! >= 0) && !hasAny(row)) continue;
    next[row] = first;
    first = row;
    count++;
  }
  return { count, first, next };
}

export function hasFigure(figures: Float64Array, { count, first, next }: Picks): boolean {
  for (let i = 0, row = first; i < count; i++, row = next[row]!) if (figures[row]! >= 0) return true;
  return false;
}

export function copyPicked<Numbers extends Int32Array | Float64Array>(
  source: Numbers,
  { count, first, next }: Picks,
  target: Numbers,
  start: number,
): void {
  for (let at = start, row = first; at < start + count; at++, row = next[row]!) target[at] = source[row]!;
}
