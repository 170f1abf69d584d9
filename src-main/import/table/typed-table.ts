import type { Table } from '../../../shared/core/table.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import type { GridRow } from '../grid/grid.ts';
import type { Conventions } from '../values/cell.ts';
import type { Binding } from './bindings.ts';

/** A table whose cells have been read, with the way back to the file for a message. */
export interface TypedTable {
  readonly kind: TableKind;
  readonly table: Table;
  /** The file's row for each row of the table. */
  readonly rows: readonly GridRow[];
  readonly bindings: readonly Binding[];
  readonly conventions: Conventions;
}

export const bindingOf = ({ bindings }: TypedTable, name: string): Binding | undefined =>
  bindings.find(({ spec }) => spec.name === name);
