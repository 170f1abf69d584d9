import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { startServer } from '../../src-main/hosts/serve/server.ts';
import { RecentWorkspaces } from '../../src-main/workspaces/recent.ts';
import { scratch } from './files.ts';

export const PARTS = {
  rendererFolder: fileURLToPath(new URL('../../src-renderer', import.meta.url)),
  workerUrl: new URL('../../dist/node/worker.js', import.meta.url),
};

/** The real server and workers, on a workspace of its own. */
export async function serve(workspaceFile = scratch('test.iwb')) {
  const server = await startServer(
    {
      workspaceFile,
      recent: new RecentWorkspaces(scratch('recent.json')),
      ...PARTS,
    },
    0,
  );
  onTestFinished(() => server.close());
  const url = new URL(server.url);
  const token = url.searchParams.get('token');

  const send = (method, path, body?, headers = {}) =>
    fetch(new URL(path, url), {
      method,
      headers: { Authorization: `Bearer ${token}`, ...headers },
      body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
    });
  const call = async (...args) => (await send(...args)).json();
  const store = async (kind, content, more = {}) => {
    const { id } = await call('POST', '/api/uploads?name=input.csv', content);
    return call('POST', '/api/imports', { uploadId: id, kind, name: kind, ...more });
  };
  return { url, token, send, call, store };
}
