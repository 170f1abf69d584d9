import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../shared/core/errors.ts';
import { makeFolderFor, writeCopy, writeCopyUnderLock } from './drafts.ts';
import { DamagedError, explainFault } from './faults.ts';
import { hasLog, PATIENCE, startLog } from './journal.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { tablesOf } from './rows.ts';

/** "IWKB", in the file's header: it tells our files from other programs' databases. */
const APPLICATION_ID = 0x49574b42;

/** A file up to this size has every page checked when it is opened, which takes a few milliseconds. */
const SMALL_FILE_BYTES = 4e6;

/** In a larger file these are, since they are short and have no checksums. All else is checked when it is read. */
const SHORT_TABLES = ['dataset', 'run_input', 'saved_mapping', 'match_decision'];

export interface OpenOptions {
  /** Refuse a file that is missing or empty, rather than start a workspace in it. */
  readonly mustExist?: boolean;
  /** For a connection that stays open and must never wait to read. See journal.ts. */
  readonly writeAhead?: boolean;
  readonly migrations?: readonly string[];
}

export const formatVersion = (db: Database.Database): number =>
  db.pragma('user_version', { simple: true }) as number;

export const migrationBackup = (file: string, format: number): string => `${file}.format-${format}.bak`;

/** Opens or creates a workspace, and brings it up to date. */
export function openDatabase(file: string, options: OpenOptions = {}): Database.Database {
  const { migrations = MIGRATIONS } = options;
  const db = connect(file, options);
  try {
    if (formatVersion(db) < migrations.length) db.transaction(() => migrate(db, migrations)).immediate();
    if (options.writeAhead) startLog(db);
    return db;
  } catch (error) {
    db.close();
    throw explainFault(error, file);
  }
}

/** Reads a file that must not change, such as a backup or a colleague's. An older format is migrated in a copy. */
export function readDatabase<Result>(file: string, work: (db: Database.Database) => Result): Result {
  let db = connect(file, { mustExist: true });
  let folder: string | undefined;
  try {
    if (formatVersion(db) < MIGRATIONS.length) {
      folder = mkdtempSync(join(tmpdir(), 'index-workbench-'));
      const copy = join(folder, 'copy.iwb');
      writeCopy(db, copy);
      db.close();
      db = connect(copy, {});
      upgrade(db, MIGRATIONS);
    }
    db.pragma('query_only = ON');
    return db.transaction(work)(db);
  } finally {
    db.close();
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

function connect(file: string, options: OpenOptions): Database.Database {
  if (!options.mustExist) makeFolderFor(file);
  else if (!existsSync(file)) throw new InputError([{ file, cause: 'There is no such file.' }]);
  let db: Database.Database | undefined;
  try {
    db = new Database(file, { timeout: PATIENCE });
    db.pragma('foreign_keys = ON');
    db.pragma('trusted_schema = OFF');
    db.pragma('cell_size_check = ON');
    // Otherwise a write to the log would not be flushed to the disk before it is reported as done.
    db.pragma('synchronous = FULL');
    db.transaction(admit)(db, options);
    return db;
  } catch (error) {
    db?.close();
    throw explainFault(error, file);
  }
}

/** Refuses, having written nothing, a file that is not a sound workspace of a format that this release knows. */
function admit(db: Database.Database, { mustExist, migrations = MIGRATIONS }: OpenOptions): void {
  const refuse = (cause: string): InputError => new InputError([{ file: db.name, cause }]);
  if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    if (db.prepare('SELECT 1 FROM sqlite_schema').get())
      throw refuse("This is another program's database, not a workspace.");
    if (mustExist) throw refuse('This file is empty, and not a workspace.');
    return;
  }
  const format = formatVersion(db);
  if (format > migrations.length) {
    throw refuse(
      `A newer release wrote this workspace (format ${format}; this one reads up to ${migrations.length}). Update Index Workbench to open it.`,
    );
  }
  if (!hasColumnsOf(db, migrations.slice(0, format)) || !passesQuickLook(db)) throw new DamagedError(db.name);
}

/** Of one table, or of the whole file. */
export const hasSoundPages = (db: Database.Database, table?: string): boolean =>
  db.pragma(`quick_check(${table ?? 1})`, { simple: true }) === 'ok';

function passesQuickLook(db: Database.Database): boolean {
  const pragma = (name: string): number => db.pragma(name, { simple: true }) as number;
  if (pragma('page_count') * pragma('page_size') <= SMALL_FILE_BYTES) return hasSoundPages(db);
  // SQLite itself notices a file that lacks whole pages, but not one that lacks the end of its last.
  // A page that is still in the log may rightly be incomplete in the file.
  if (!hasLog(db) && statSync(db.name).size % pragma('page_size') !== 0) return false;
  return tablesOf(db).every((table) => !SHORT_TABLES.includes(table) || hasSoundPages(db, table));
}

function hasColumnsOf(db: Database.Database, migrations: readonly string[]): boolean {
  const columnsOf = (each: Database.Database): string[] =>
    each
      .prepare<[], string>(
        "SELECT t.name || '.' || c.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'",
      )
      .pluck()
      .all();
  const model = new Database(':memory:');
  upgrade(model, migrations);
  const wanted = columnsOf(model);
  model.close();
  const found = new Set(columnsOf(db));
  return wanted.every((column) => found.has(column));
}

/** Under the write lock, so that of two programs that open an old file at once, only one backs up and migrates. */
function migrate(db: Database.Database, migrations: readonly string[]): void {
  const format = formatVersion(db);
  if (format >= migrations.length) return;
  if (format > 0) writeCopyUnderLock(db, migrationBackup(db.name, format));
  upgrade(db, migrations);
}

function upgrade(db: Database.Database, migrations: readonly string[]): void {
  for (const sql of migrations.slice(formatVersion(db))) db.exec(sql);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${migrations.length}`);
}
