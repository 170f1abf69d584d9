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

/** Files between the drop and the import, in a private temporary folder. The user's name for one is never a path. */
export class Uploads {
  private folder: string | undefined;
  private readonly files = new Map<string, SourceFile & { size: number }>();
  private size = 0;

  async add(name: string, body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<Upload> {
    this.folder ??= mkdtempSync(join(tmpdir(), 'index-workbench-'));
    const id = randomUUID();
    const path = join(this.folder, id);
    let size = 0;
    async function* limited(): AsyncGenerator<Uint8Array> {
      for await (const chunk of body) {
        if ((size += chunk.length) > LIMITS.priceFileBytes) {
          throw new InputError([
            {
              file: name,
              cause: `The file is larger than the limit of ${megabytes(LIMITS.priceFileBytes)}.`,
            },
          ]);
        }
        yield chunk;
      }
    }
    try {
      await pipeline(limited, createWriteStream(path));
    } catch (error) {
      rmSync(path, { force: true });
      throw error instanceof InputError
        ? error
        : new InputError([{ file: name, cause: `The file could not be taken in: ${fileFault(error)}.` }]);
    }

    this.files.set(id, { path, name, size });
    this.size += size;
    for (const [old, file] of this.files) {
      if (this.size <= KEPT_BYTES && this.files.size <= LIMITS.files) break;
      this.size -= file.size;
      this.files.delete(old);
      rmSync(file.path, { force: true });
    }
    return { id, name };
  }

  get(id: string): SourceFile {
    const file = this.files.get(id);
    if (!file) throw new InputError('The file is no longer at hand. Choose it again.');
    return file;
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
