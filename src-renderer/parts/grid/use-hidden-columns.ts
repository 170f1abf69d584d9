import { useMemo, useState } from 'react';
import type { Table } from '../../../shared/core/table.ts';

/** The names of the columns that the user has hidden. Tables with the same columns share the choice, in every run. */
export function useHiddenColumns(table: Table): [readonly string[], (names: readonly string[]) => void] {
  const key = `hidden-columns:${table.map(({ name }) => name).join()}`;
  const [latest, setLatest] = useState<{ key: string; names: readonly string[] } | null>(null);
  const hidden = useMemo(
    () => (latest?.key === key ? latest.names : (localStorage.getItem(key)?.split('\n') ?? [])),
    [key, latest],
  );
  const hide = (names: readonly string[]): void => {
    if (names.length > 0) localStorage.setItem(key, names.join('\n'));
    else localStorage.removeItem(key);
    setLatest({ key, names });
  };
  return [hidden, hide];
}
