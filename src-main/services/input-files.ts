import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/core/errors.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { isTableName } from '../../shared/schema/tables/file-names.ts';
import { Uploads } from '../api/uploads.ts';
import { fileFault } from '../files.ts';
import { withUnpacked } from '../import/containers/archives.ts';
import type { SourceFile } from '../import/source.ts';

function filesAt(path: string): SourceFile[] {
  let names: string[];
  try {
    if (!statSync(path).isDirectory()) return [{ path, name: path }];
    names = readdirSync(path).filter(isTableName);
  } catch (error) {
    throw new InputError([{ file: path, cause: `The file cannot be read: ${fileFault(error)}.` }]);
  }
  if (names.length === 0)
    throw new InputError([
      { file: path, cause: 'This is a folder with no CSV, Excel or Parquet file in it.' },
    ]);
  return names.sort(compareText).map((name) => ({ path: join(path, name), name: join(path, name) }));
}

/** A folder or a zip stands for the tables in it, and "-" for standard input, which is kept in a file while it is read. */
export async function withFiles<Result>(
  paths: readonly string[],
  work: (files: readonly SourceFile[]) => Promise<Result>,
): Promise<Result> {
  const piped = new Uploads();
  try {
    const input = paths.includes('-')
      ? [piped.get((await piped.add('standard input', process.stdin)).id)]
      : [];
    return await withUnpacked(
      paths.flatMap((path) => (path === '-' ? input : filesAt(path))),
      work,
    );
  } finally {
    piped.close();
  }
}
