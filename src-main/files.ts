import { randomUUID } from 'node:crypto';
import { accessSync, constants, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../shared/core/errors.ts';

const FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program, such as Excel, has it open',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

export function fileFault(error: unknown): string {
  return FAULTS[codeOf(error)] ?? messageOf(error);
}

/** Windows refuses to replace a folder, a read-only file and a file that is open, all with the same code. */
function replacementFault(path: string, error: unknown): string {
  const stats =
    ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error)) && statSync(path, { throwIfNoEntry: false });
  if (!stats) return fileFault(error);
  if (stats.isDirectory()) return 'it is a folder';
  try {
    accessSync(path, constants.W_OK);
  } catch {
    return 'it is read-only';
  }
  return 'it is open in another program, such as Excel. Close it there, or choose another name';
}

/** Beside the file, since a rename cannot cross disks. Its name is short, so that a long name still fits. */
const draftFor = (path: string): string => join(dirname(path), `.${randomUUID()}.tmp`);

/** Removes the draft, and says why it did not become the file. */
function abandon(draft: string, path: string, error: unknown): InputError {
  if (codeOf(error) !== 'ENOTDIR') rmSync(draft, { force: true });
  const isRename = (error as NodeJS.ErrnoException).syscall === 'rename';
  const fault = isRename ? replacementFault(path, error) : fileFault(error);
  return new InputError([{ file: path, cause: `The file cannot be written: ${fault}.` }]);
}

/** The file gets all of the content, or stays as it was. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const draft = draftFor(path);
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch (error) {
    throw abandon(draft, path, error);
  }
}

/** As `writeWhole`, with the content of another file, and without holding up the thread. */
export async function copyWhole(source: string, path: string): Promise<void> {
  const draft = draftFor(path);
  try {
    await copyFile(source, draft);
    renameSync(draft, path);
  } catch (error) {
    throw abandon(draft, path, error);
  }
}
