import { randomUUID } from 'node:crypto';
import type { Restored } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import type { Progress, ReportProgress } from '../../shared/core/progress.ts';
import type { Thread } from '../../shared/core/threads.ts';
import type { JOB_THREAD } from './job-thread.ts';
import { nodeThread } from './node-thread.ts';
import type { TaskInput, TaskName, TaskResult } from './tasks.ts';

type JobThread = Thread<typeof JOB_THREAD>;

interface Job {
  readonly thread: JobThread;
  progress: Progress | null;
}

/** Runs tasks on worker threads. Cancelling ends the thread, and SQLite rolls back whatever it had begun. */
export class JobRunner {
  private readonly workerUrl: URL;
  private readonly file: string;
  private readonly jobs = new Map<string, Job>();
  /** One thread is kept between jobs, since starting one takes longer than most of them. */
  private idle: JobThread | undefined;

  constructor(workerUrl: URL, workspaceFile: string) {
    this.workerUrl = workerUrl;
    this.file = workspaceFile;
  }

  run<Name extends TaskName>(task: Name, input: TaskInput<Name>, id?: string): Promise<TaskResult<Name>> {
    return this.start(
      (thread, report) => thread.call('perform', this.file, task, input, report) as Promise<TaskResult<Name>>,
      id,
    );
  }

  restore(backup: string, id?: string): Promise<Restored> {
    return this.start((thread, report) => thread.call('restore', this.file, backup, report), id);
  }

  /** Null if the job has reported none, or is not running. */
  progress(id: string): Progress | null {
    return this.jobs.get(id)?.progress ?? null;
  }

  async cancel(id: string): Promise<void> {
    await this.jobs.get(id)?.thread.stop();
  }

  async close(): Promise<void> {
    await Promise.all([this.idle?.stop(), ...[...this.jobs.keys()].map((id) => this.cancel(id))]);
  }

  private async start<Result>(
    work: (thread: JobThread, report: ReportProgress) => Promise<Result>,
    id: string = randomUUID(),
  ): Promise<Result> {
    if (this.jobs.has(id)) throw new InputError('A job with this id is already running.');
    const job: Job = { thread: this.takeThread(), progress: null };
    this.jobs.set(id, job);
    try {
      return await work(job.thread, (progress) => void (job.progress = progress));
    } catch (error) {
      // After a fault of our own, the thread's state cannot be trusted.
      if (!(error instanceof InputError)) await job.thread.stop();
      throw error;
    } finally {
      this.jobs.delete(id);
      if (this.idle?.isRunning) await job.thread.stop();
      else this.idle = job.thread;
    }
  }

  private takeThread(): JobThread {
    const { idle } = this;
    this.idle = undefined;
    return idle?.isRunning ? idle : nodeThread(this.workerUrl, 'job');
  }
}
