import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../shared/errors.ts';
import type { Table } from '../shared/tables/table.ts';

export const pack = (value: unknown): Buffer => gzipSync(JSON.stringify(value), { level: 1 });

/** Gzip's checksum makes damage show here rather than as a wrong number. */
export function unpack(blob: Buffer): unknown {
  try {
    return JSON.parse(gunzipSync(blob).toString());
  } catch {
    throw new InputError('This part of the workspace is damaged. Restore the workspace from a backup.');
  }
}

/** Of the names and values alone: a change of label or display format is not a change of data. */
export function contentHash(table: Table): string {
  const hash = createHash('sha256');
  for (const { name, values } of table) hash.update(JSON.stringify([name, values]));
  return hash.digest('hex');
}
