import { skipToken, useMutation, useQuery } from '@tanstack/react-query';
import type { Progress } from '../../shared/core/progress.ts';
import { api } from './client.ts';
import { refreshLists } from './queries.ts';

export interface JobStatus {
  readonly isRunning: boolean;
  readonly progress: Progress | null;
  readonly error: Error | null;
  readonly cancel: () => void;
}

export interface Job<Input> extends JobStatus {
  readonly start: (input: Input) => void;
}

/** Work on the backend, with its progress and a way to cancel it. The lists are fresh by the time it is done. */
export function useJob<Result, Input = void>(
  work: (input: Input, job: string) => Promise<Result>,
  onDone?: (result: Result, input: Input) => void,
): Job<Input> {
  const mutation = useMutation({
    mutationFn: ({ input, id }: { input: Input; id: string }) => work(input, id),
    onSettled: refreshLists,
  });
  const id = mutation.isPending ? mutation.variables.id : undefined;
  const progress = useQuery({
    queryKey: ['job', id],
    queryFn: id === undefined ? skipToken : () => api.progress(id),
    refetchInterval: 150,
    gcTime: 0,
  });
  return {
    isRunning: mutation.isPending,
    progress: progress.data ?? null,
    error: mutation.error,
    start: (input) =>
      mutation.mutate({ input, id: crypto.randomUUID() }, { onSuccess: (result) => onDone?.(result, input) }),
    cancel: () => {
      if (id !== undefined) void api.cancel(id);
      mutation.reset();
    },
  };
}
