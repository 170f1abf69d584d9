/** The script of the app's worker threads. Each loads only the code of its role. */
import { workerData } from 'node:worker_threads';
import { serveParent } from './node-thread.ts';

const ROLES = {
  backend: async () => (await import('../api/backend-thread.ts')).BACKEND_THREAD,
  job: async () => (await import('./job-thread.ts')).JOB_THREAD,
};

// Not awaited: a chunk that the bundler made may import this module, and would wait for it forever.
void ROLES[workerData as keyof typeof ROLES]().then(serveParent);
