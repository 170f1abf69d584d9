import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Upload } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { fileFault } from '../files.ts';
import { megabytes, type SourceFile } from '../import/source.ts';

/** The oldest go once there are more files than one import may have, or more bytes than this. */
const KEPT_BYTES = 2 * LIMITS.priceFileBytes;

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

interface UploadedFile extends SourceFile {
  /** In bytes, as its sender stated it. A file that comes whole need not state one. */
  readonly size: number | undefined;
  received: number;
}

const refusal = (file: string, cause: string): InputError => new InputError([{ file, cause }]);

function checkSize({ name, size }: UploadedFile, bytes: number): void {
  if (bytes > LIMITS.priceFileBytes)
    throw refusal(name, `The file is larger than the limit of ${megabytes(LIMITS.priceFileBytes)}.`);
  if (size !== undefined && bytes > size) throw refusal(name, 'More was sent than the size that was stated.');
}

/** On Windows a virus scanner may hold a new file for a moment. What stays behind is in the temporary folder. */
function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  } catch (error) {
    console.error(`${path} could not be removed: ${fileFault(error)}.`);
  }
}

/** Files between the drop and the import, in a private temporary folder. The user's name for one is never a path. */
export class Uploads {
  private folder: string | undefined;
  private readonly files = new Map<string, UploadedFile>();
  private bytes = 0;

  /** Takes a whole file, or the first piece of one whose size is stated. */
  async add(name: string, chunks: Chunks, size?: number): Promise<Upload> {
    this.folder ??= mkdtempSync(join(tmpdir(), 'index-workbench-'));
    const id = randomUUID();
    const file = { path: join(this.folder, id), name, size, received: 0 };
    checkSize(file, size ?? 0);
    this.files.set(id, file);
    await this.append(id, 0, chunks);
    return { id, name };
  }

  /** A piece that fails or comes out of order drops the whole file, so that none with a gap is ever read. */
  async append(id: string, offset: number, chunks: Chunks): Promise<void> {
    const file = this.find(id);
    try {
      if (offset !== file.received)
        throw refusal(file.name, `The next piece must start at byte ${file.received}, not ${offset}.`);
      await pipeline(this.counted(file, chunks), createWriteStream(file.path, { flags: 'a' }));
    } catch (error) {
      this.drop(id, file);
      if (error instanceof InputError) throw error;
      throw refusal(file.name, `The file could not be taken in: ${fileFault(error)}.`);
    }
    this.dropOldest();
  }

  get(id: string): SourceFile {
    const { path, name, size, received } = this.find(id);
    if (size !== undefined && received < size)
      throw refusal(name, 'Only part of the file has arrived. Choose it again.');
    return { path, name };
  }

  close(): void {
    if (this.folder) remove(this.folder);
  }

  private find(id: string): UploadedFile {
    const file = this.files.get(id);
    if (!file) throw new InputError('The file is no longer at hand. Choose it again.');
    return file;
  }

  private async *counted(file: UploadedFile, chunks: Chunks): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      checkSize(file, file.received + chunk.length);
      file.received += chunk.length;
      this.bytes += chunk.length;
      yield chunk;
    }
  }

  private dropOldest(): void {
    for (const [id, file] of this.files) {
      if (this.bytes <= KEPT_BYTES && this.files.size <= LIMITS.files) return;
      this.drop(id, file);
    }
  }

  private drop(id: string, { path, received }: UploadedFile): void {
    if (this.files.delete(id)) this.bytes -= received;
    remove(path);
  }
}
