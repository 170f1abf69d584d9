import { parentPort, Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { messageOf } from '../../shared/core/errors.ts';
import { serveTasks, Thread, type ThreadTasks } from '../../shared/core/threads.ts';

/** Starts the script on a worker thread, where it finds the role as `workerData`. */
export function nodeThread<Tasks extends ThreadTasks>(script: URL, role: string): Thread<Tasks> {
  const worker = new Worker(script, { workerData: role });
  return new Thread({
    endpoint: nodeEndpoint(worker),
    onCrash(listener) {
      worker.on('error', (error) => listener(messageOf(error)));
      worker.on('exit', (code) => listener(`its thread ended with code ${code}.`));
    },
    terminate: () => worker.terminate(),
  });
}

/** Answers the thread that started this one. */
export const serveParent = (tasks: ThreadTasks): void => serveTasks(tasks, nodeEndpoint(parentPort!));
