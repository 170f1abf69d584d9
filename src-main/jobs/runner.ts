import { randomUUID } from 'node:crypto';
import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../../shared/core/errors.ts';
import type { Progress } from '../../shared/core/progress.ts';
import type { Assignment, Reply } from './messages.ts';
import type { TaskInput, TaskName, TaskResult } from './tasks.ts';

interface Job {
  readonly worker: Worker;
  progress: Progress | null;
}

/** Runs tasks on worker threads. Cancelling ends the thread, and SQLite rolls back whatever it had begun. */
export class JobRunner {
  private readonly workerUrl: URL;
  private readonly file: string;
  private readonly jobs = new Map<string, Job>();
  /** One worker is kept warm between jobs. */
  private idle: Worker | null = null;

  constructor(workerUrl: URL, workspaceFile: string) {
    this.workerUrl = workerUrl;
    this.file = workspaceFile;
  }

  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    id: string = randomUUID(),
  ): Promise<TaskResult<Name>> {
    if (this.jobs.has(id)) throw new InputError('A job with this id is already running.');
    const worker = this.idle ?? new Worker(this.workerUrl);
    this.idle = null;
    const job: Job = { worker, progress: null };
    this.jobs.set(id, job);

    const reply = await new Promise<Exclude<Reply, { type: 'progress' }>>((resolve) => {
      worker.on('message', (message: Reply) => {
        if (message.type === 'progress') job.progress = message.progress;
        else resolve(message);
      });
      worker.once('error', (error) => resolve({ type: 'failed', error }));
      worker.once('exit', () => resolve({ type: 'refused', problems: [{ cause: 'Cancelled.' }] }));
      worker.postMessage({ file: this.file, task, input } satisfies Assignment);
    });

    const wasCancelled = !this.jobs.delete(id);
    for (const event of ['message', 'error', 'exit']) worker.removeAllListeners(event);
    if (wasCancelled || reply.type === 'failed' || !this.keepWarm(worker)) await worker.terminate();

    if (reply.type === 'done') return reply.result as TaskResult<Name>;
    throw reply.type === 'refused'
      ? new InputError(reply.problems)
      : new Error(messageOf(reply.error), { cause: reply.error });
  }

  /** Null if the job has reported none, or is not running. */
  progress(id: string): Progress | null {
    return this.jobs.get(id)?.progress ?? null;
  }

  async cancel(id: string): Promise<void> {
    const job = this.jobs.get(id);
    this.jobs.delete(id);
    await job?.worker.terminate();
  }

  async close(): Promise<void> {
    await Promise.all([this.idle?.terminate(), ...[...this.jobs.keys()].map((id) => this.cancel(id))]);
    this.idle = null;
  }

  private keepWarm(worker: Worker): boolean {
    this.idle ??= worker;
    return this.idle === worker;
  }
}
