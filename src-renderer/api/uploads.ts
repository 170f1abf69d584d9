import type { Upload } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import { sum } from '../../shared/core/math/sum.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { call, send } from './http.ts';

/** Electron reads a request's whole body into memory before the backend sees it, so no request carries more. */
const PIECE_BYTES = 8 * 2 ** 20;

/** A browser allows six connections to a server. Two stay free for the lists and for progress. */
const FILES_AT_ONCE = 4;

function readPiece(file: File, offset: number): Promise<ArrayBuffer> {
  const cause =
    'The file cannot be read. It may be a folder, have changed since it was chosen, or be locked by another program.';
  return file
    .slice(offset, offset + PIECE_BYTES)
    .arrayBuffer()
    .catch(() => Promise.reject(new InputError([{ file: file.name, cause }])));
}

/** `onSent` is told the size of each piece that has arrived. */
export async function upload(file: File, job?: string, onSent?: (bytes: number) => void): Promise<Upload> {
  const first = await readPiece(file, 0);
  const query = `name=${encodeURIComponent(file.name)}&size=${file.size}`;
  const started = await call<Upload>('POST', `uploads?${query}`, { body: first, job });
  onSent?.(first.byteLength);
  for (let offset = PIECE_BYTES; offset < file.size; offset += PIECE_BYTES) {
    const body = await readPiece(file, offset);
    await send('PATCH', `uploads/${started.id}?offset=${offset}`, { body, job });
    onSent?.(body.byteLength);
  }
  return started;
}

/** Gives the uploads in the order of the files. After a failure no further file is begun. */
export async function uploadAll(
  files: readonly File[],
  progress?: ReportProgress,
  job?: string,
): Promise<Upload[]> {
  const total = sum(files.map(({ size }) => size)) || 1;
  const waiting = [...files.entries()];
  const uploads: Upload[] = [];
  let sent = 0;

  async function takeTurns(): Promise<void> {
    for (let next; (next = waiting.shift());) {
      const [at, file] = next;
      uploads[at] = await upload(file, job, (bytes) => {
        sent += bytes;
        progress?.({ label: `Reading ${file.name}`, fraction: sent / total });
      });
    }
  }

  await Promise.all(Array.from({ length: FILES_AT_ONCE }, takeTurns)).finally(() => (waiting.length = 0));
  return uploads;
}
