import { existsSync, renameSync, statSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { type Restored, WORKSPACE_EXTENSION } from '../shared/api/workspace.ts';
import { InputError, messageOf } from '../shared/core/errors.ts';
import type { ReportProgress } from '../shared/core/progress.ts';
import { checkContents } from './check.ts';
import { makeFolderFor, refuseToReplace, writeCopy, writeCopyUnderLock } from './drafts.ts';
import { DamagedError, explainFault } from './faults.ts';
import { closeDatabase, writing } from './journal.ts';
import { hasSoundPages, openDatabase, readDatabase } from './open.ts';
import { inserter, type Row, tablesOf } from './rows.ts';
import type { Workspace } from './workspace.ts';

export function backupFolder(file: string): string {
  const { dir, name } = parse(resolve(file));
  return join(dir, `${name}-backups`);
}

function nextBackup(file: string, suffix = `.${WORKSPACE_EXTENSION}`): string {
  const moment = new Date().toISOString().replace(/:|\.\d+/g, '');
  for (let n = 1; ; n++) {
    const path = join(backupFolder(file), `${parse(file).name}-${moment}${n > 1 ? `-${n}` : ''}${suffix}`);
    if (!existsSync(path)) return path;
  }
}

/** Checks first, since a backup that cannot be restored is worse than none. Returns the backup's path. */
export function backUp({ db, file }: Workspace, target?: string, progress?: ReportProgress): string {
  const backup = resolve(target ?? nextBackup(file));
  refuseToReplace(backup);
  checkContents(db, file, progress);
  progress?.({ label: 'Copying', fraction: 1 });
  writeCopy(db, backup);
  return backup;
}

/** Gives the workspace the backup's content, and keeps what it held among its backups. */
export function restore(file: string, backup: string, progress?: ReportProgress): Restored {
  if (resolve(file) === resolve(backup))
    throw new InputError([{ file, cause: 'A workspace cannot be restored from itself.' }]);
  return readDatabase(backup, (source) => {
    checkContents(source, backup, progress);
    progress?.({ label: 'Restoring', fraction: 1 });
    const isThere = Boolean(statSync(file, { throwIfNoEntry: false })?.size);
    const kept = isThere ? nextBackup(file, `-before-restore.${WORKSPACE_EXTENSION}`) : null;
    try {
      overwrite(file, source, kept);
      return { kept };
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
    }
    const aside = moveAside(file);
    overwrite(file, source, null);
    return { kept: aside };
  });
}

/** Under one lock, so that nothing is stored between the copy that is kept and the overwriting. */
function overwrite(file: string, source: Database, kept: string | null): void {
  const db = openDatabase(file);
  try {
    writing(db, () => {
      if (!hasSoundPages(db)) throw new DamagedError(file);
      if (kept !== null) writeCopyUnderLock(db, kept);
      replaceRows(db, source);
    });
  } catch (error) {
    throw explainFault(error, file);
  } finally {
    closeDatabase(db);
  }
}

function moveAside(file: string): string {
  const kept = nextBackup(file, '.damaged');
  makeFolderFor(kept);
  try {
    for (const ending of ['', '-journal'])
      if (existsSync(file + ending)) renameSync(file + ending, kept + ending);
  } catch (error) {
    throw new InputError([{ file, cause: `The damaged file cannot be moved aside (${messageOf(error)}).` }]);
  }
  return kept;
}

/** Row by row rather than file for file, so that a program that has the workspace open goes on with the new content. */
function replaceRows(db: Database, source: Database): void {
  const tables = tablesOf(db);
  db.pragma('defer_foreign_keys = ON');
  for (const table of tables.toReversed()) db.exec(`DELETE FROM "${table}"`);
  for (const table of tables) {
    const insert = inserter(db, table);
    for (const row of source.prepare<[], Row>(`SELECT * FROM "${table}"`).iterate()) insert(row);
  }
}
