/** A shared run is a workspace that holds that run and its inputs alone. */
import { resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { AddedRun, Dataset, DatasetVersion } from '../shared/api/workspace.ts';
import { InputError } from '../shared/core/errors.ts';
import type { ReportProgress } from '../shared/core/progress.ts';
import { RUN_KINDS } from '../shared/runs/kinds.ts';
import type { RunEntry } from '../shared/runs/run.ts';
import { checkContents, checkVersion } from './check.ts';
import { Datasets } from './datasets.ts';
import { refuseToReplace, throughDraft } from './drafts.ts';
import { writing } from './journal.ts';
import { openDatabase, readDatabase } from './open.ts';
import { inserter, type Row } from './rows.ts';
import { Runs } from './runs.ts';
import { Contents, type StoredData } from './versions/contents.ts';
import type { Workspace } from './workspace.ts';

/** The run, with each input whose version was deleted pointing at the same data if that has been imported again. */
export function withInputsAtHand({ runs, db }: Workspace, id: number): RunEntry {
  const run = runs.entry(id);
  const byHash = db.prepare<[string], number>('SELECT id FROM dataset_version WHERE hash = ?').pluck();
  const inputs = run.inputs.map((input) => {
    const versionId = input.versionId ?? byHash.get(input.hash);
    if (versionId === undefined)
      throw new InputError(`This needs the data of "${run.name}", but "${input.name}" has been deleted.`);
    return { ...input, versionId };
  });
  return { ...run, inputs };
}

export function shareRun(workspace: Workspace, id: number, file: string): void {
  refuseToReplace(file);
  const run = withInputsAtHand(workspace, id);
  // Damage is better found here than by the colleague.
  workspace.runs.get(id);
  for (const { versionId, hash } of run.inputs) checkVersion(workspace.datasets, versionId!, hash);
  throughDraft(file, (draft) => {
    const db = openDatabase(draft);
    try {
      workspace.db.transaction(() => db.transaction(copyRuns)(workspace.db, db, [run]))();
    } finally {
      db.close();
    }
  });
}

/** Adds every run of another workspace, with its inputs. That file stays as it is. */
export function addRuns({ db, file: own }: Workspace, file: string, progress?: ReportProgress): AddedRun[] {
  if (resolve(file) === own) throw new InputError([{ file, cause: 'This is the workspace itself.' }]);
  return readDatabase(file, (source) => {
    checkContents(source, file, progress);
    const runs = new Runs(source).list().reverse();
    if (runs.length === 0) throw new InputError([{ file, cause: 'This workspace holds no run.' }]);
    const unknown = runs.find(({ kind }) => !RUN_KINDS.includes(kind));
    if (unknown) {
      const cause = `"${unknown.name}" is a kind of run that this release lacks. Update Index Workbench to add it.`;
      throw new InputError([{ file, cause }]);
    }
    return writing(db, () => copyRuns(source, db, runs));
  });
}

const rowsOf = (db: Database, table: string, column: string, value: number): Iterable<Row> =>
  db.prepare<[number], Row>(`SELECT * FROM ${table} WHERE ${column} = ?`).iterate(value);

function copyRuns(source: Database, target: Database, runs: readonly RunEntry[]): AddedRun[] {
  const twinOf = target
    .prepare<[Row], number>('SELECT id FROM run WHERE created_at = :created_at AND result = :result')
    .pluck();
  const rowOf = ({ id }: RunEntry): Row => [...rowsOf(source, 'run', 'id', id)][0]!;
  const twins = runs.map((run) => twinOf.get(rowOf(run)));
  const needed = runs.flatMap(({ inputs }, i) => (twins[i] ? [] : inputs.map(({ versionId }) => versionId)));
  const versionIds = new Map(
    new Datasets(source).list().flatMap((dataset) => {
      const versions = dataset.versions.filter(({ id }) => needed.includes(id)).reverse();
      const ids = versions.length > 0 ? placeVersions(source, target, { ...dataset, versions }) : [];
      return versions.map(({ id }, i) => [id as number | null, ids[i]] as const);
    }),
  );

  const [addRun, addInput] = [inserter(target, 'run'), inserter(target, 'run_input')];
  return runs.map((run, i) => {
    if (twins[i]) return { id: twins[i], name: run.name, isNew: false };
    const id = addRun({ ...rowOf(run), id: null });
    for (const row of rowsOf(source, 'run_input', 'run_id', run.id)) {
      const { versionId } = run.inputs[row.position as number]!;
      addInput({ ...row, run_id: id, version_id: versionIds.get(versionId) ?? null });
    }
    return { id, name: run.name, isNew: true };
  });
}

/**
 * The ids of these versions in the target. They join no dataset that is there, since that would change what its
 * newest version is: either one holds them all already, or they get their own.
 */
function placeVersions(source: Database, target: Database, { kind, name, versions }: Dataset): number[] {
  const present = new Datasets(target).list().filter((dataset) => dataset.kind === kind);
  for (const dataset of present) {
    const twinOf = ({ hash, asOf }: DatasetVersion): number | undefined =>
      dataset.versions.find((each) => each.hash === hash && each.asOf === asOf)?.id;
    const twins = versions.map(twinOf);
    if (twins.every((id) => id !== undefined)) return twins;
  }

  let freeName = name;
  for (let n = 2; present.some((dataset) => dataset.name === freeName); n++) freeName = `${name} (${n})`;
  const datasetId = inserter(target, 'dataset')({ id: null, kind, name: freeName });
  const addVersion = inserter(target, 'dataset_version');
  let previous: StoredData | undefined;
  // The data is stored anew, since the bases that it rests on in the source are not to go with it.
  return versions.map((version) => {
    const [row] = rowsOf(source, 'dataset_version', 'id', version.id);
    const versionId = addVersion({ ...row, id: null, dataset_id: datasetId, content: Buffer.alloc(0) });
    const data = new Contents(source).read(version.id);
    new Contents(target).write(versionId, data, previous);
    previous = { ...data, versionId };
    return versionId;
  });
}
