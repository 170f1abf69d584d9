import { webThread } from '../api/web-thread.ts';
import type { Source, Tasks } from './worker.ts';

export type ResultOf<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

/** A web worker that holds the data of one review or backtest. */
export class Engine {
  private readonly thread = webThread<Tasks>(
    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );
  private isStopped = false;

  constructor(source: Source) {
    this.ask('load', source).catch(() => undefined);
  }

  ask<Task extends keyof Tasks>(task: Task, ...input: Parameters<Tasks[Task]>): Promise<ResultOf<Task>> {
    return new Promise((resolve, reject) => {
      this.thread
        .call(task, ...input)
        .then(
          resolve,
          (error: unknown) =>
            this.isStopped || reject(error instanceof Error ? error : new Error(String(error))),
        );
    });
  }

  /** Whatever was asked is never answered. */
  stop(): void {
    this.isStopped = true;
    void this.thread.stop();
  }
}
