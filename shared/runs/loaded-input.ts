import type { Table } from '../core/table.ts';
import type { MatchRecord } from '../market/matching/record.ts';
import type { Prices } from '../market/prices.ts';
import type { RunInput } from '../schema/run-input.ts';

export interface LoadedInput {
  readonly record: RunInput;
  readonly table: Table;
  readonly prices?: Prices | undefined;
  /** The file that it came from, and the file's row for each of the table's, where they are known. */
  readonly origin?: { readonly file: string; readonly rows: readonly number[] | undefined };
  /**
   * Set on every input of a run once they are joined, and their tables use one identifier for one security. Null if
   * there was nothing to record.
   */
  readonly matching?: MatchRecord | null;
}
