import { InputError } from '../../shared/core/errors.ts';
import type { ReviewData } from '../../shared/runs/review.ts';
import type { Answer, Question, Tasks } from './worker.ts';

export type ResultOf<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

/** A web worker that holds one review's data. */
export class Engine {
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;

  constructor(data: ReviewData) {
    this.worker.onmessage = ({ data: answer }: MessageEvent<Answer>) => this.waiting.get(answer.id)?.(answer);
    this.worker.onerror = () => {
      for (const [id, settle] of this.waiting)
        settle({ id, problems: [{ cause: 'The calculation stopped. Open the lab again.' }] });
    };
    this.ask('load', data).catch(() => undefined);
  }

  ask<Task extends keyof Tasks>(task: Task, input: Parameters<Tasks[Task]>[0]): Promise<ResultOf<Task>> {
    const id = ++this.lastId;
    this.worker.postMessage({ id, task, input } satisfies Question);
    return new Promise((resolve, reject) => {
      this.waiting.set(id, (answer) => {
        this.waiting.delete(id);
        if ('result' in answer) resolve(answer.result as ResultOf<Task>);
        else reject(new InputError(answer.problems));
      });
    });
  }

  /** Whatever was asked is never answered. */
  stop(): void {
    this.worker.terminate();
  }
}
