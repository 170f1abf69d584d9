import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Engine, type ResultOf } from './engine.ts';
import type { Source, Tasks } from './worker.ts';

type LiveTask = 'review' | 'risk' | 'backtest' | 'readings' | 'feasibility';

export interface Live<Result> {
  /** The last that there was, which may answer an earlier question. */
  readonly result: Result | undefined;
  /** Why the present question has no answer. */
  readonly error: Error | null;
  /** Whether the result is not that of the present question. It must then not look current. */
  readonly isStale: boolean;
}

/**
 * Follows a question as it changes. While the worker is busy only the newest waits, so a drag never queues up. With no
 * question, the worker keeps its data and rests.
 */
export function useLive<Task extends LiveTask>(
  task: Task,
  source: Source | undefined,
  question: Parameters<Tasks[Task]>[0] | null,
): Live<ResultOf<Task>> {
  type Question = NonNullable<typeof question>;
  const [state, setState] = useState<{ of?: Question; result?: ResultOf<Task>; error?: Error }>({});
  const want = useRef<(question: Question) => void>(null);

  useEffect(() => {
    if (!source) return undefined;
    const engine = new Engine(source);
    let [isBusy, next]: [boolean, Question | null] = [false, null];
    const settle = (update: Parameters<typeof setState>[0]): void => {
      // The worker starts on the next question while this answer is drawn.
      isBusy = false;
      if (next) ask(next);
      // Without this, the charts would be drawn a frame after the figures.
      flushSync(() => setState(update));
    };
    const ask = (of: Question): void => {
      next = isBusy ? of : null;
      if (isBusy) return;
      isBusy = true;
      void engine.ask(task, ...([of] as Parameters<Tasks[Task]>)).then(
        (result) => settle(() => ({ of, result })),
        (error: unknown) => settle(({ result }) => ({ of, result, error: error as Error })),
      );
    };
    want.current = ask;
    return () => engine.stop();
  }, [task, source]);
  useEffect(() => {
    if (question) want.current?.(question);
  }, [task, source, question]);

  const isAnswered = state.of === question;
  return {
    result: state.result,
    error: (isAnswered && state.error) || null,
    isStale: !isAnswered || state.error !== undefined,
  };
}
