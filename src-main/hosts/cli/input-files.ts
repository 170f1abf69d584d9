import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../shared/core/errors.ts';
import { compareText } from '../../../shared/core/math/compare.ts';
import { Uploads } from '../../api/uploads.ts';
import { fileFault } from '../../files.ts';
import type { SourceFile } from '../../import/source.ts';

/** Not hidden files, nor the lock files that Excel leaves. */
const TABLE_FILE = /^[^.~].*\.(csv|tsv|txt|xls[xm]?)$/i;

function filesAt(path: string): SourceFile[] {
  let names: string[];
  try {
    if (!statSync(path).isDirectory()) return [{ path, name: path }];
    names = readdirSync(path).filter((name) => TABLE_FILE.test(name));
  } catch (error) {
    throw new InputError([{ file: path, cause: `The file cannot be read: ${fileFault(error)}.` }]);
  }
  if (names.length === 0)
    throw new InputError([{ file: path, cause: 'This is a folder with no CSV or Excel file in it.' }]);
  return names.sort(compareText).map((name) => ({ path: join(path, name), name: join(path, name) }));
}

/** A folder stands for the tables in it, and "-" for standard input, which is kept in a file while it is read. */
export async function withFiles<Result>(
  paths: readonly string[],
  work: (files: readonly SourceFile[]) => Promise<Result>,
): Promise<Result> {
  const piped = new Uploads();
  try {
    const input = paths.includes('-')
      ? [piped.get((await piped.add('standard input', process.stdin)).id)]
      : [];
    return await work(paths.flatMap((path) => (path === '-' ? input : filesAt(path))));
  } finally {
    piped.close();
  }
}
