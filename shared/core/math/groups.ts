export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) numbers.push(i);
  return numbers;
}

export function rowsWhere(flags: readonly boolean[]): number[] {
  const rows: number[] = [];
  for (let row = 0; row < flags.length; row++) if (flags[row]) rows.push(row);
  return rows;
}

/** The rows that share each key, with the keys in ascending order and the rows in the order given. */
export function groupRows(
  keys: readonly string[],
  rows: readonly number[] = range(keys.length),
): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    const key = keys[row]!;
    const members = groups.get(key);
    if (members) members.push(row);
    else groups.set(key, [row]);
  }
  // Sorting without a comparison is by code unit too, and far quicker.
  const inOrder = new Map<string, number[]>();
  for (const key of [...groups.keys()].sort()) inOrder.set(key, groups.get(key)!);
  return inOrder;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const members = groups.get(key);
    if (members) members.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
