/**
 * A workspace at rest is one plain file with SQLite's rollback journal, under which a write keeps readers waiting.
 * While a window has it open, it has a write-ahead log instead, under which no read waits.
 */
import { realpathSync } from 'node:fs';
import Database from 'better-sqlite3';

/** How long to wait for another program's write, in milliseconds. */
export const PATIENCE = 30_000;

/** How long to wait for readers before the log is left for the next write to empty. */
const CHECKPOINT_PATIENCE = 200;

export const hasLog = (db: Database.Database): boolean =>
  db.pragma('journal_mode', { simple: true }) === 'wal';

/** For a pragma that loses nothing if the file is busy, read-only or on a full disk. */
function tryPragma(db: Database.Database, pragma: string, patience: number): void {
  db.pragma(`busy_timeout = ${patience}`);
  try {
    db.pragma(pragma);
  } catch (error) {
    if (!(error instanceof Database.SqliteError)) throw error;
  } finally {
    db.pragma(`busy_timeout = ${PATIENCE}`);
  }
}

/** Not on a Windows network share: the log rests on shared memory, which two machines do not have. */
export function startLog(db: Database.Database): void {
  if (realpathSync.native(db.name).startsWith('\\\\')) return;
  tryPragma(db, 'journal_mode = WAL', PATIENCE);
  // A connection counts as using the log only once it has read.
  db.pragma('user_version');
}

/** SQLite ends the log only if no other connection is using it. */
export function closeDatabase(db: Database.Database): void {
  if (!db.open) return;
  tryPragma(db, 'journal_mode = DELETE', 0);
  db.close();
}

/** Stores everything that the work stores, or nothing. The log is then emptied, so that the file is whole between writes. */
export function writing<Result>(db: Database.Database, work: () => Result): Result {
  const result = db.transaction(work).immediate();
  if (!db.inTransaction && hasLog(db)) tryPragma(db, 'wal_checkpoint(TRUNCATE)', CHECKPOINT_PATIENCE);
  return result;
}

/** The work sees the workspace as it was at one moment. */
export const reading = <Result>(db: Database.Database, work: () => Result): Result => db.transaction(work)();
