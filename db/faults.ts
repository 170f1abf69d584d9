import Database from 'better-sqlite3';
import { InputError } from '../shared/core/errors.ts';

export class DamagedError extends InputError {
  readonly file: string;

  constructor(file: string, cause = 'The workspace is damaged. Restore it from a backup.') {
    super([{ file, cause }]);
    this.file = file;
  }
}

const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^SQLITE_FULL/, 'The disk is full. Nothing was stored.'],
  [/^SQLITE_IOERR/, 'The disk could not be read or written, and may be full. Nothing was stored.'],
  [/^SQLITE_(BUSY|LOCKED)/, 'Another program is holding the workspace. Try again when it has finished.'],
  [/^SQLITE_READONLY/, 'The workspace is read-only.'],
  [/^SQLITE_CANTOPEN/, 'The workspace cannot be opened. Is it a file, in a folder that you may write to?'],
];

/** An error that comes from the state of the file or the disk, in words; any other as it is. */
export function explainFault(error: unknown, file: string): unknown {
  if (!(error instanceof Database.SqliteError)) return error;
  if (error.code.startsWith('SQLITE_CORRUPT')) return new DamagedError(file);
  if (error.code === 'SQLITE_NOTADB') {
    return /\.iwb$/i.test(file)
      ? new DamagedError(file, 'This is not a workspace file, or its start is damaged.')
      : new InputError([{ file, cause: 'This is not a workspace file.' }]);
  }
  const fault = FAULTS.find(([code]) => code.test(error.code));
  return fault ? new InputError([{ file, cause: fault[1] }]) : error;
}
