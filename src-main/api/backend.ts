/**
 * What a host sees of the backend, which runs on a thread of its own. The host's thread only passes requests on, so
 * neither SQLite nor a large answer can freeze a window.
 */
import { DamagedError } from '../../db/faults.ts';
import { nodeThread } from '../jobs/node-thread.ts';
import type { RecentWorkspaces } from '../workspaces/recent.ts';
import type { BACKEND_THREAD } from './backend-thread.ts';
import { faultResponse } from './failure.ts';

export interface BackendOptions {
  readonly workspaceFile: string;
  readonly recent: RecentWorkspaces;
  readonly rendererFolder: string;
  readonly workerUrl: URL;
}

/** The whole app as one function of a request. A host decides who may call it. */
export interface Backend {
  fetch(request: Request): Promise<Response>;
  workspaceFile(): Promise<string>;
  /** A file that is refused leaves the present workspace open. */
  open(file: string, options?: { isNew?: boolean }): Promise<void>;
  close(): Promise<void>;
}

export async function startBackend({ recent, workerUrl, ...paths }: BackendOptions): Promise<Backend> {
  const thread = nodeThread<typeof BACKEND_THREAD>(workerUrl, 'backend');
  try {
    const damage = await thread.call('start', {
      ...paths,
      recentFile: recent.file,
      workerUrl: workerUrl.href,
    });
    if (damage) throw new DamagedError(damage.file, damage.cause);
  } catch (error) {
    await thread.stop();
    throw error;
  }

  async function forward({ method, url, headers, body }: Request): Promise<Response> {
    const reader = body?.getReader();
    const nextChunk = reader && (async () => (await reader.read()).value as Uint8Array | undefined);
    const answer = await thread.call('fetch', { method, url, headers: [...headers] }, nextChunk);
    return new Response(answer.body, answer);
  }

  return {
    fetch: (request) => forward(request).catch(faultResponse),
    workspaceFile: () => thread.call('workspaceFile'),
    open: (file, options) => thread.call('open', file, options),
    async close() {
      if (thread.isRunning) await thread.call('close').finally(() => thread.stop());
    },
  };
}
