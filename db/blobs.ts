import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../shared/core/errors.ts';

export const damaged = (): InputError =>
  new InputError('This part of the workspace is damaged. Restore the workspace from a backup.');

export const pack = (value: unknown): Buffer => gzipSync(JSON.stringify(value), { level: 1 });

/** Gzip's checksum makes damage show here rather than as a wrong number. */
export function unpack(blob: Buffer): unknown {
  try {
    return JSON.parse(gunzipSync(blob).toString());
  } catch {
    throw damaged();
  }
}
