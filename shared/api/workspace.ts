import { z } from 'zod';
import { isIsoDate } from '../calendar/day.ts';
import type { Problem } from '../errors.ts';
import type { TableKind } from '../tables/kinds.ts';
import type { Mapping } from '../tables/mapping.ts';
import type { Table } from '../tables/table.ts';

export const nameSchema = z
  .string()
  .trim()
  .min(1, 'A name cannot be empty.')
  .max(200, 'A name can have 200 characters at most.');

export const dateSchema = z.string().refine(isIsoDate, 'A date must be a real day, written as YYYY-MM-DD.');

export const renameRequest = z.strictObject({ name: nameSchema });

export interface WorkspaceInfo {
  readonly file: string;
  readonly formatVersion: number;
}

export interface DatasetVersion {
  readonly id: number;
  /** From 1, within its dataset. */
  readonly number: number;
  /** SHA-256 of the content. */
  readonly hash: string;
  /** The day the data describes, if one was given. */
  readonly asOf: string | null;
  readonly rowCount: number;
  /** The file's name, or what else it came from. */
  readonly source: string;
  readonly createdAt: string;
}

export interface Dataset {
  readonly id: number;
  readonly kind: TableKind;
  readonly name: string;
  /** Newest first. */
  readonly versions: readonly DatasetVersion[];
  /** The names of the saved runs that took any version as an input. */
  readonly usedBy: readonly string[];
}

/** How a version came to be, kept with it. */
export interface Provenance {
  readonly mapping: Mapping;
  /** The file's row for each row of the table. */
  readonly rows?: readonly number[] | undefined;
  readonly warnings: readonly Problem[];
  readonly leftOut: readonly Problem[];
}

export interface DatasetContent extends Provenance {
  readonly table: Table;
}

export interface StoredVersion {
  readonly datasetId: number;
  readonly version: DatasetVersion;
}

export interface Progress {
  readonly label: string;
  /** From 0 to 1. */
  readonly fraction: number;
}

export type ReportProgress = (progress: Progress) => void;

/** The body of every response that is not a success. */
export interface Failure {
  readonly problems: readonly Problem[];
}
