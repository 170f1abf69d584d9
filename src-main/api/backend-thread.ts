/** The backend's own thread. A Request and a Response cannot cross threads, so they do so as plain records. */
import { transfer } from 'comlink';
import type { Hono } from 'hono';
import { DamagedError } from '../../db/faults.ts';
import { RecentWorkspaces } from '../workspaces/recent.ts';
import { createApp, workspaceApp } from './app.ts';
import { CurrentWorkspace } from './current-workspace.ts';
import { Uploads } from './uploads.ts';

interface Settings {
  readonly workspaceFile: string;
  readonly recentFile: string;
  readonly rendererFolder: string;
  readonly workerUrl: string;
}

interface PlainRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: [string, string][];
}

interface PlainResponse {
  readonly status: number;
  readonly headers: [string, string][];
  readonly body: ArrayBuffer | null;
}

/** Gives the next chunk of a request's body, or nothing at its end. */
type NextChunk = () => Promise<Uint8Array | undefined>;

const uploads = new Uploads();
let current: CurrentWorkspace;
let app: Hono;

/** Returns the damage, if the workspace has any, because an error's subclass does not cross threads. */
function start(settings: Settings): { file: string; cause: string } | null {
  try {
    current = new CurrentWorkspace(settings.workspaceFile, {
      recent: new RecentWorkspaces(settings.recentFile),
      workerUrl: new URL(settings.workerUrl),
      routesFor: (workspace, jobs) => workspaceApp({ workspace, jobs, uploads }),
    });
  } catch (error) {
    if (error instanceof DamagedError) return { file: error.file, cause: error.problems[0]!.cause };
    throw error;
  }
  app = createApp(current, uploads, settings.rendererFolder);
  return null;
}

/** A chunk is fetched only when a route reads it, so a body of any size is never held whole. */
function streamOf(nextChunk: NextChunk): ReadableStream<Uint8Array> {
  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const chunk = await nextChunk();
    if (chunk) stream.enqueue(chunk);
    else stream.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

async function answer({ url, ...head }: PlainRequest, nextChunk?: NextChunk): Promise<PlainResponse> {
  const request = new Request(url, { ...head, body: nextChunk ? streamOf(nextChunk) : null, duplex: 'half' });
  const response = await app.fetch(request);
  const body = response.body && (await response.arrayBuffer());
  return transfer({ status: response.status, headers: [...response.headers], body }, body ? [body] : []);
}

export const BACKEND_THREAD = {
  start,
  fetch: answer,
  workspaceFile: (): string => current.file,
  open: (file: string, options?: { isNew?: boolean }): Promise<void> => current.open(file, options),
  async close(): Promise<void> {
    await current.close();
    uploads.close();
  },
};
