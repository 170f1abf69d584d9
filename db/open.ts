import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../shared/core/errors.ts';
import { makeFolderFor, writeCopy, writeCopyUnderLock } from './drafts.ts';
import { DamagedError, explainFault } from './faults.ts';
import { MIGRATIONS } from './migrations/index.ts';

/** "IWKB", in the file's header: it tells our files from other programs' databases. */
const APPLICATION_ID = 0x49574b42;

/** How long to wait for another program's write, in milliseconds. */
const PATIENCE = 30_000;

export interface OpenOptions {
  /** Refuse a file that is missing or empty, rather than start a workspace in it. */
  readonly mustExist?: boolean;
  /** This process has opened the file before, so its pages need not be read through again. */
  readonly isChecked?: boolean;
  readonly migrations?: readonly string[];
}

export const formatVersion = (db: Database.Database): number =>
  db.pragma('user_version', { simple: true }) as number;

export const migrationBackup = (file: string, format: number): string => `${file}.format-${format}.bak`;

/**
 * Opens or creates a workspace, and brings it up to date. It keeps SQLite's rollback journal rather than a
 * write-ahead log, so that between writes the one file is the whole workspace and can be copied.
 */
export function openDatabase(file: string, options: OpenOptions = {}): Database.Database {
  const { migrations = MIGRATIONS } = options;
  const db = connect(file, options);
  try {
    if (formatVersion(db) < migrations.length) db.transaction(() => migrate(db, migrations)).immediate();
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
      db = connect(copy, { isChecked: true });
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
    db.transaction(admit)(db, options);
    return db;
  } catch (error) {
    db?.close();
    throw explainFault(error, file);
  }
}

/** Refuses, having written nothing, a file that is not a sound workspace of a format that this release knows. */
function admit(db: Database.Database, { mustExist, isChecked, migrations = MIGRATIONS }: OpenOptions): void {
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
  if (!isChecked) checkStructure(db, migrations.slice(0, format));
}

/** A command opens its workspace once for each input, and this reads every page. */
let lastFoundSound: string | undefined;

function checkStructure(db: Database.Database, migrations: readonly string[]): void {
  const { ino, size, ctimeNs } = statSync(db.name, { bigint: true });
  const state = [db.name, ino, size, ctimeNs].join();
  if (state === lastFoundSound) return;
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok' || !hasColumnsOf(db, migrations))
    throw new DamagedError(db.name);
  lastFoundSound = state;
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
