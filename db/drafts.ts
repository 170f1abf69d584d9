import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError, messageOf } from '../shared/core/errors.ts';
import { explainFault } from './faults.ts';

export function makeFolderFor(file: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw new InputError([{ file, cause: `Its folder cannot be made (${messageOf(error)}).` }]);
  }
}

/** Any file that is there may be someone's only copy of a workspace. */
export function refuseToReplace(file: string): void {
  if (existsSync(file))
    throw new InputError([{ file, cause: 'There is already a file of this name. Choose another.' }]);
}

/** The database gets its name only once it is whole and on the disk. */
export function throughDraft(file: string, write: (draft: string) => void): void {
  makeFolderFor(file);
  const draft = `${file}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    write(draft);
    const descriptor = openSync(draft, 'r+');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, file);
  } catch (error) {
    for (const leftover of [draft, `${draft}-journal`].filter(existsSync)) rmSync(leftover);
    throw explainFault(error, file);
  }
}

/** A copy of one moment, whatever other programs are writing. */
export function writeCopy(db: Database.Database, file: string): void {
  throughDraft(file, (draft) => db.prepare('VACUUM INTO ?').run(draft));
}

/** For a transaction that is about to write. It cannot copy its own database, but another connection may still read. */
export function writeCopyUnderLock({ name }: Database.Database, file: string): void {
  const reader = new Database(name, { readonly: true });
  try {
    writeCopy(reader, file);
  } finally {
    reader.close();
  }
}
