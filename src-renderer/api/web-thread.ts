import { Thread, type ThreadTasks } from '../../shared/core/threads.ts';

/** The caller makes the worker, because Vite bundles only a `new Worker(new URL(…))` that it can see whole. */
export function webThread<Tasks extends ThreadTasks>(worker: Worker): Thread<Tasks> {
  return new Thread({
    endpoint: worker,
    // The event has no message when the script could not be fetched.
    onCrash: (listener) =>
      worker.addEventListener('error', ({ message }) => listener(message || 'its code could not be loaded.')),
    terminate: () => worker.terminate(),
  });
}
