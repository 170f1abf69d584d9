import { z } from 'zod';
import type { Problem } from '../core/errors.ts';
import type { Table } from '../core/table.ts';
import { nameSchema } from '../schema/fields.ts';
import type { TableKind } from '../schema/tables/kinds.ts';
import type { Mapping } from '../schema/tables/mapping.ts';

export const renameRequest = z.strictObject({ name: nameSchema });

export interface WorkspaceInfo {
  readonly file: string;
  readonly formatVersion: number;
}

export const WORKSPACE_EXTENSION = 'iwb';

const pathSchema = z
  .string()
  .trim()
  .min(1, 'Name a file.')
  .refine((path) => !path.includes('\0'), 'This is not a path.');

export const fileRequest = z.strictObject({ file: pathSchema });

export const backupRequest = fileRequest.partial();

export const addRunsRequest = z.strictObject({ uploadId: z.string() });

/** A workspace or a backup, as the disk has it. */
export interface WorkspaceFile {
  readonly file: string;
  readonly name: string;
  readonly bytes: number;
  readonly modifiedAt: string;
}

export interface WorkspaceOverview extends WorkspaceFile {
  /** The others, the last opened first. */
  readonly recent: readonly WorkspaceFile[];
  /** Newest first. */
  readonly backups: readonly WorkspaceFile[];
}

/** What a chooser of workspaces shows of a folder. */
export interface Folder {
  readonly path: string;
  readonly separator: string;
  readonly parent: string | null;
  readonly folders: readonly { readonly name: string; readonly path: string }[];
  readonly workspaces: readonly WorkspaceFile[];
}

export interface Restored {
  /** Where the workspace as it was is kept; null if there was none. */
  readonly kept: string | null;
}

export interface Checked {
  readonly versions: number;
  readonly runs: number;
}

/** A saved value that a repeat of its run did not give again. */
export interface Difference {
  readonly place: string;
  readonly saved: string;
  readonly repeated: string;
}

export interface Verification {
  readonly savedEngine: string;
  readonly engine: string;
  readonly inputs: number;
  readonly valuesCompared: number;
  readonly differenceCount: number;
  /** The first few. */
  readonly differences: readonly Difference[];
}

export interface AddedRun {
  readonly id: number;
  readonly name: string;
  /** False if the workspace had it already. */
  readonly isNew: boolean;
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
  /** Sentences that say how the file was understood. A version stored by an earlier release has none. */
  readonly inWords?: readonly string[];
}

export interface DatasetContent extends Provenance {
  readonly table: Table;
}

export interface StoredVersion {
  readonly datasetId: number;
  readonly version: DatasetVersion;
}

/** The body of every response that is not a success. */
export interface Failure {
  readonly problems: readonly Problem[];
}
