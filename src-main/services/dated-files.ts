import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/core/errors.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { isTableName } from '../../shared/schema/tables/file-names.ts';
import { dateInName } from './date-in-name.ts';

export interface DatedFile {
  readonly path: string;
  readonly asOf: string | null;
}

function dated(path: string): DatedFile & { asOf: string } {
  const asOf = dateInName(path);
  if (asOf) return { path, asOf };
  throw new InputError([
    {
      file: path,
      cause:
        'A backtest must know the day that this describes. Put it in the name, as in universe-2025-05-16.csv.',
    },
  ]);
}

/** A file, or the tables in a folder, each with the as-of date in its name; oldest first. */
export function datedFiles(source: string): DatedFile[] {
  const stats = statSync(source, { throwIfNoEntry: false });
  if (!stats) throw new InputError([{ file: source, cause: 'There is no such file or folder.' }]);
  if (!stats.isDirectory()) return [dated(source)];
  // A name that starts with a dot or a tilde is the system's, or Excel's lock on an open workbook.
  const files = readdirSync(source)
    .filter(isTableName)
    .map((name) => dated(join(source, name)))
    .sort((a, b) => compareText(a.asOf, b.asOf));
  const twice = files.find(({ asOf }, i) => asOf === files[i - 1]?.asOf);
  if (twice)
    throw new InputError([
      { file: twice.path, cause: `Another file of the folder is also dated ${twice.asOf}.` },
    ]);
  if (files.length === 0)
    throw new InputError([{ file: source, cause: 'The folder holds no CSV or Excel file.' }]);
  return files;
}
