import { resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { WorkspaceInfo } from '../shared/api/workspace.ts';
import { Datasets } from './datasets.ts';
import { Decisions } from './decisions.ts';
import { explainFault } from './faults.ts';
import { closeDatabase, writing } from './journal.ts';
import { formatVersion, openDatabase, type OpenOptions } from './open.ts';
import { Runs } from './runs.ts';

/** One SQLite file that holds an analyst's datasets and runs. */
export class Workspace {
  readonly file: string;
  readonly datasets: Datasets;
  readonly runs: Runs;
  readonly decisions: Decisions;
  /** For this folder alone: SQL stays in it. */
  readonly db: Database;

  constructor(file: string, options?: OpenOptions) {
    this.file = resolve(file);
    this.db = openDatabase(this.file, options);
    this.datasets = new Datasets(this.db);
    this.runs = new Runs(this.db);
    this.decisions = new Decisions(this.db);
  }

  info(): WorkspaceInfo {
    return { file: this.file, formatVersion: formatVersion(this.db) };
  }

  /** Everything that the work stores, or nothing. */
  atomically<Result>(work: () => Result): Result {
    return writing(this.db, work);
  }

  close(): void {
    closeDatabase(this.db);
  }
}

export async function withWorkspace<Result>(
  file: string,
  work: (workspace: Workspace) => Result | Promise<Result>,
  options?: OpenOptions,
): Promise<Result> {
  const workspace = new Workspace(file, options);
  try {
    return await work(workspace);
  } catch (error) {
    throw explainFault(error, workspace.file);
  } finally {
    workspace.close();
  }
}
