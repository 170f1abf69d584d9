import type { Hono } from 'hono';
import { refuseToReplace } from '../../db/drafts.ts';
import { Workspace } from '../../db/workspace.ts';
import type { Restored } from '../../shared/api/workspace.ts';
import { attempt } from '../../shared/core/errors.ts';
import { JobRunner } from '../jobs/runner.ts';
import type { RecentWorkspaces } from '../workspaces/recent.ts';

interface Options {
  readonly recent: RecentWorkspaces;
  readonly workerUrl: URL;
  readonly routesFor: (workspace: Workspace, jobs: JobRunner) => Hono;
}

/** Routes belong to one connection, so that a request never begins in one workspace and ends in another. */
interface Connection {
  readonly workspace: Workspace;
  readonly routes: Hono;
}

/** The workspace that the app has open, with its jobs and its routes. */
export class CurrentWorkspace {
  file!: string;
  jobs!: JobRunner;
  readonly recent: RecentWorkspaces;
  private readonly options: Options;
  /** There is none during a restore, nor after one that left the file unreadable. */
  private connection: Connection | undefined;
  /** Settles when the opening or restoring that was asked for last has ended. */
  private lastChange: Promise<unknown> = Promise.resolve();

  constructor(file: string, options: Options) {
    this.options = options;
    this.recent = options.recent;
    this.adopt(new Workspace(file, { writeAhead: true }));
  }

  /** Waits while a restore is under way. */
  async routes(): Promise<Hono> {
    for (let awaited; !this.connection && awaited !== this.lastChange;) await (awaited = this.lastChange);
    this.connection ??= this.connect(new Workspace(this.file, { mustExist: true, writeAhead: true }));
    return this.connection.routes;
  }

  /** A file that is refused leaves the present workspace open. */
  open(file: string, { isNew = false } = {}): Promise<void> {
    return this.inTurn(async () => {
      if (isNew) refuseToReplace(file);
      const next = new Workspace(file, { mustExist: !isNew, writeAhead: true });
      const closed = this.close();
      this.adopt(next);
      attempt(() => this.recent.choose(this.file));
      await closed;
    });
  }

  /** Closes everything first: a damaged workspace is renamed, which Windows forbids while it is open. */
  restore(backup: string, jobId?: string): Promise<Restored> {
    return this.inTurn(async () => {
      await this.close();
      return this.jobs.restore(backup, jobId);
    });
  }

  /** Cancels the jobs. The connection closes after theirs, because the last to close ends the write-ahead log. */
  async close(): Promise<void> {
    const { connection, jobs } = this;
    this.connection = undefined;
    await jobs.close();
    connection?.workspace.close();
  }

  private inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    const result = this.lastChange.then(change);
    this.lastChange = result.catch(() => undefined);
    return result;
  }

  private adopt(workspace: Workspace): void {
    this.file = workspace.file;
    this.jobs = new JobRunner(this.options.workerUrl, workspace.file);
    this.connection = this.connect(workspace);
    this.recent.note(workspace.file);
  }

  private connect(workspace: Workspace): Connection {
    return { workspace, routes: this.options.routesFor(workspace, this.jobs) };
  }
}
