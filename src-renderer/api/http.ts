import type { Failure } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';

interface Call {
  readonly json?: unknown;
  readonly body?: ArrayBuffer;
  /** Names the work, so that it can be followed and cancelled. */
  readonly job?: string | undefined;
}

/** A job may be many requests, as an upload is. Once it has been cancelled, no further one is sent. */
const cancelledJobs = new Set<string>();

export async function send(method: string, path: string, { json, body, job }: Call = {}): Promise<Response> {
  if (job && cancelledJobs.has(job)) throw new InputError('Cancelled.');
  const response = await fetch(`api/${path}`, {
    method,
    headers: {
      ...(job && { 'X-Job': job }),
      ...(json !== undefined && { 'Content-Type': 'application/json' }),
    },
    body: json === undefined ? body : JSON.stringify(json),
  }).catch(() => {
    throw new InputError(
      'Index Workbench is no longer running. Start it again, and open the address it prints.',
    );
  });
  if (!response.ok) throw new InputError(((await response.json()) as Failure).problems);
  return response;
}

export const call = async <Result>(...args: Parameters<typeof send>): Promise<Result> =>
  (await send(...args)).json() as Promise<Result>;

export function cancel(job: string): Promise<Response> {
  cancelledJobs.add(job);
  return send('DELETE', `jobs/${job}`);
}
