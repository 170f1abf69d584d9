import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../shared/core/errors.ts';

const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
};

/** A file system error in plain words. */
export function fileFault(error: unknown): string {
  return FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

/** The file is afterwards either whole or as it was. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') rmSync(draft, { force: true });
    throw new InputError([{ file: path, cause: `The file cannot be written: ${fileFault(error)}.` }]);
  }
}
