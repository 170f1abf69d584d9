import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError, messageOf } from '../shared/errors.ts';
import { MIGRATIONS } from './migrations/index.ts';

/** "IWKB", in the file's header: it tells our files from other programs' databases. */
const APPLICATION_ID = 0x49574b42;

const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^SQLITE_NOTADB/, 'This is not a workspace file.'],
  [/^SQLITE_CORRUPT/, 'The workspace is damaged. Restore it from a backup.'],
  [/^SQLITE_FULL/, 'The disk is full. Nothing was stored.'],
  [/^SQLITE_IOERR/, 'The disk could not be read or written, and may be full. Nothing was stored.'],
  [/^SQLITE_(BUSY|LOCKED)/, 'Another program is holding the workspace. Try again when it has finished.'],
  [/^SQLITE_READONLY/, 'The workspace is read-only.'],
  [/^SQLITE_CANTOPEN/, 'The workspace cannot be opened. Is it a file, in a folder that you may write to?'],
];

/** An error that comes from the state of the file or the disk, in words; any other as it is. */
export function explainFault(error: unknown, file: string): unknown {
  const fault = error instanceof Database.SqliteError && FAULTS.find(([code]) => code.test(error.code));
  return fault ? new InputError([{ file, cause: fault[1] }]) : error;
}

export const formatVersion = (db: Database.Database): number =>
  db.pragma('user_version', { simple: true }) as number;

/**
 * Opens or creates a workspace, and brings it up to date. It keeps SQLite's rollback journal rather than a
 * write-ahead log, so that between writes the one file is the whole workspace and can be copied.
 */
export function openDatabase(file: string, migrations: readonly string[] = MIGRATIONS): Database.Database {
  let db: Database.Database | undefined;
  try {
    try {
      mkdirSync(dirname(file), { recursive: true });
    } catch (error) {
      throw new InputError([{ file, cause: `Its folder cannot be made (${messageOf(error)}).` }]);
    }
    db = new Database(file, { timeout: 30_000 });
    db.pragma('foreign_keys = ON');
    migrate(db, file, migrations);
    return db;
  } catch (error) {
    db?.close();
    throw explainFault(error, file);
  }
}

function migrate(db: Database.Database, file: string, migrations: readonly string[]): void {
  const { isOurs, version } = db.transaction(() => ({
    isOurs:
      db.pragma('application_id', { simple: true }) === APPLICATION_ID ||
      db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined,
    version: formatVersion(db),
  }))();
  if (!isOurs)
    throw new InputError([{ file, cause: "This is another program's database, not a workspace." }]);
  if (version > migrations.length) {
    const cause = `A newer release wrote this workspace (format ${version}; this one reads up to ${migrations.length}). Update Index Workbench to open it.`;
    throw new InputError([{ file, cause }]);
  }
  if (version === migrations.length) return;

  if (version > 0) {
    const backup = `${file}.format-${version}.bak`;
    rmSync(backup, { force: true });
    db.prepare('VACUUM INTO ?').run(backup);
  }
  db.transaction(() => {
    // Read again under the lock, in case another process has just done the same.
    for (const sql of migrations.slice(formatVersion(db))) db.exec(sql);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}
