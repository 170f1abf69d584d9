import type { Table } from '../core/table.ts';

/** The data that went into a run. The record outlives the dataset. */
export interface RunInput {
  readonly role: string;
  /** Null for a file, or once the dataset has been deleted. */
  readonly versionId: number | null;
  readonly name: string;
  readonly versionNumber: number | null;
  readonly asOf: string | null;
  readonly hash: string;
}

/** One version of a dataset, with the day that it describes. */
export interface Dated {
  readonly asOf: string | null;
  readonly table: Table;
}
