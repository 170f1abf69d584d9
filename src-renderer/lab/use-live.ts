import { useEffect, useRef, useState } from 'react';
import type { ReviewData, ReviewDefinition } from '../../shared/runs/review.ts';
import { Engine, type ResultOf } from './engine.ts';

type LiveTask = 'review' | 'readings' | 'feasibility';

export interface Live<Result> {
  /** The last that there was, which may be of an earlier definition. */
  readonly result: Result | undefined;
  /** Why the present definition has no result. */
  readonly error: Error | null;
  /** Whether the result is not that of the present definition. It must then not look current. */
  readonly isStale: boolean;
}

/** Follows a definition as it changes. While the worker is busy only the newest waits, so a drag never queues up. */
export function useLive<Task extends LiveTask>(
  task: Task,
  data: ReviewData,
  definition: ReviewDefinition,
): Live<ResultOf<Task>> {
  const [state, setState] = useState<{ of?: ReviewDefinition; result?: ResultOf<Task>; error?: Error }>({});
  const want = useRef<(definition: ReviewDefinition) => void>(null);

  useEffect(() => {
    const engine = new Engine(data);
    let [isBusy, next]: [boolean, ReviewDefinition | null] = [false, null];
    const ask = (of: ReviewDefinition): void => {
      next = isBusy ? of : null;
      if (isBusy) return;
      isBusy = true;
      void engine
        .ask<LiveTask>(task, of)
        .then(
          (result) => setState({ of, result: result as ResultOf<Task> }),
          (error: unknown) => setState(({ result }) => ({ of, result, error: error as Error })),
        )
        .then(() => {
          isBusy = false;
          if (next) ask(next);
        });
    };
    want.current = ask;
    return () => engine.stop();
  }, [task, data]);
  useEffect(() => want.current?.(definition), [task, data, definition]);

  const isAnswered = state.of === definition;
  return {
    result: state.result,
    error: (isAnswered && state.error) || null,
    isStale: !isAnswered || state.error !== undefined,
  };
}
