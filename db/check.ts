import type { Database } from 'better-sqlite3';
import type { Checked } from '../shared/api/workspace.ts';
import { attempt, InputError } from '../shared/core/errors.ts';
import type { ReportProgress } from '../shared/core/progress.ts';
import { damaged } from './blobs.ts';
import { contentHash } from './content-hash.ts';
import { Datasets } from './datasets.ts';
import { DamagedError, explainFault } from './faults.ts';
import { NotFoundError } from './not-found.ts';
import { Runs } from './runs.ts';

type Part = readonly [label: string, read: () => unknown];

export function checkVersion(datasets: Datasets, id: number, hash: string): void {
  if (contentHash(datasets.content(id).table, datasets.prices(id)) !== hash) throw damaged();
}

/** Reads every version against its hash and every run against its checksum, and names those that fail. */
export function checkContents(db: Database, file: string, progress?: ReportProgress): Checked {
  try {
    return checkParts(db, file, progress);
  } catch (error) {
    throw explainFault(error, file);
  }
}

function checkParts(db: Database, file: string, progress?: ReportProgress): Checked {
  if (
    db.pragma('integrity_check(1)', { simple: true }) !== 'ok' ||
    db.prepare('PRAGMA foreign_key_check').get()
  )
    throw new DamagedError(file);

  const [datasets, runs] = [new Datasets(db), new Runs(db)];
  const versions = datasets
    .list()
    .flatMap(({ name, versions }) =>
      versions.map(({ id, number, hash }): Part => [
        `Version ${number} of "${name}"`,
        () => checkVersion(datasets, id, hash),
      ]),
    );
  const saved = db
    .prepare<[], { id: number; name: string }>('SELECT id, name FROM run')
    .all()
    .map(({ id, name }): Part => [`The run "${name}"`, () => runs.get(id)]);

  const broken = [...versions, ...saved].filter(([, read], i, all) => {
    progress?.({ label: 'Checking', fraction: i / all.length });
    const outcome = attempt(read);
    // Another program may delete a part while this one reads on.
    return outcome instanceof InputError && !(outcome instanceof NotFoundError);
  });
  if (broken.length > 0)
    throw new InputError(broken.map(([label]) => ({ file, cause: `${label} is damaged.` })));
  return { versions: versions.length, runs: saved.length };
}
