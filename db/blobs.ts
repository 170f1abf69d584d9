import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../shared/core/errors.ts';

export const damaged = (): InputError =>
  new InputError('This part of the workspace is damaged. Restore the workspace from a backup.');

export const pack = (value: unknown): Buffer => gzipSync(JSON.stringify(value), { level: 1 });

/** Deflate shrinks nothing by more than this, so a larger size in a blob is damage. */
const MOST_COMPRESSION = 1032;

/** Into one buffer, of the size that gzip gives in its last four bytes. Otherwise it is joined from many small ones. */
export function gunzip(blob: Buffer): Buffer {
  const size = Math.min(blob.readUInt32LE(blob.length - 4), MOST_COMPRESSION * blob.length);
  return gunzipSync(blob, { chunkSize: size + constants.Z_MIN_CHUNK });
}

/** Gzip's checksum makes damage show here rather than as a wrong number. */
export function unpack(blob: Buffer): unknown {
  try {
    return JSON.parse(gunzip(blob).toString());
  } catch {
    throw damaged();
  }
}
