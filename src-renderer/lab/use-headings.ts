import { useMemo } from 'react';
import type { Table } from '../../shared/core/table.ts';

/** A table's columns without their values. It keeps its identity for as long as the columns are the same. */
export function useHeadings(table: Table): Table {
  const text = JSON.stringify(table.map(({ name, label, format }) => ({ name, label, format, values: [] })));
  return useMemo(() => JSON.parse(text) as Table, [text]);
}
