/** Workspaces as files on the disk. Nothing here opens one. */
import { readdirSync, type Stats, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { backupFolder } from '../../db/backups.ts';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { migrationBackup } from '../../db/open.ts';
import { type Folder, WORKSPACE_EXTENSION, type WorkspaceFile } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { fileFault } from '../files.ts';

export const hasExtension = (path: string): boolean => path.toLowerCase().endsWith(`.${WORKSPACE_EXTENSION}`);

export const withExtension = (path: string): string =>
  hasExtension(path) ? path : `${path}.${WORKSPACE_EXTENSION}`;

/** A path as it is typed or pasted into the window, where no shell removes quotes or expands "~". */
export const typedPath = (text: string): string =>
  resolve(text.replace(/^"(.*)"$/, '$1').replace(/^~(?=$|[\\/])/, homedir));

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Those that are there. */
export function describeFiles(files: readonly string[]): WorkspaceFile[] {
  return files.flatMap((file) => {
    const stats = statsOf(file);
    return stats?.isFile()
      ? [{ file, name: basename(file), bytes: stats.size, modifiedAt: stats.mtime.toISOString() }]
      : [];
  });
}

export function listFolder(path: string): Folder {
  let names: string[];
  try {
    names = readdirSync(path).filter((name) => !name.startsWith('.'));
  } catch (error) {
    throw new InputError([{ file: path, cause: `The folder cannot be read: ${fileFault(error)}.` }]);
  }
  const entries = names
    .sort((a, b) => compareText(a.toLowerCase(), b.toLowerCase()))
    .map((name) => ({ name, path: join(path, name) }));
  return {
    path,
    separator: sep,
    parent: dirname(path) === path ? null : dirname(path),
    folders: entries.filter((entry) => statsOf(entry.path)?.isDirectory()),
    workspaces: describeFiles(entries.map((entry) => entry.path).filter(hasExtension)),
  };
}

/** Those in its folder of backups and those that migrations made, newest first. */
export function backupsOf(file: string): WorkspaceFile[] {
  const folder = backupFolder(file);
  return [
    ...(statsOf(folder)?.isDirectory() ? listFolder(folder).workspaces : []),
    ...describeFiles(MIGRATIONS.map((_, format) => migrationBackup(file, format))),
  ].sort((a, b) => compareText(b.modifiedAt, a.modifiedAt));
}
