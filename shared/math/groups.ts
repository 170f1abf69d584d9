import { compareText } from './compare.ts';

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

export const rowsWhere = (flags: readonly boolean[]): number[] =>
  range(flags.length).filter((row) => flags[row]);

/** The rows that share each key, with the keys in ascending order and the rows in the order given. */
export function groupRows(
  keys: readonly string[],
  rows: readonly number[] = range(keys.length),
): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const row of rows) {
    const key = keys[row]!;
    const members = groups.get(key);
    if (members) members.push(row);
    else groups.set(key, [row]);
  }
  return new Map([...groups].sort(([a], [b]) => compareText(a, b)));
}
