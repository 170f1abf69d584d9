import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { openDatabase } from '../../db/open.ts';
import { Workspace } from '../../db/workspace.ts';
import { createRun } from '../../src-main/services/runs.ts';
import { scratch } from '../support/files.ts';
import { ranked, universe } from '../support/reviews.ts';

function open(file = scratch('test.iwb')) {
  const workspace = new Workspace(file);
  onTestFinished(() => workspace.close());
  return workspace;
}

const store = ({ datasets }, sizes, name = 'EM') =>
  datasets.add({ kind: 'universe', name, asOf: null, source: 'test', table: universe(ranked(sizes)) });
const run = (workspace, { version }) =>
  createRun(workspace, {
    kind: 'review',
    name: 'May',
    definition: { methodology: 'em-value-factor-select' },
    inputs: { universe: version.id },
  });

describe('datasets', () => {
  test('gain a version when their content changes, and only then', () => {
    const workspace = open();
    expect(
      [
        [1, 2],
        [1, 2],
        [1, 3],
      ].map((sizes) => store(workspace, sizes).version.number),
    ).toEqual([1, 1, 2]);
    const [, first] = workspace.datasets.list()[0].versions;
    expect(workspace.datasets.content(first.id).table).toEqual(universe(ranked([1, 2])));
  });

  test('take any text as a name, but not one that is in use', () => {
    const workspace = open();
    const name = "'); DROP TABLE dataset; --";
    store(workspace, [1], name);
    expect(() => workspace.datasets.rename(store(workspace, [1]).datasetId, name)).toThrow('already called');
    expect(workspace.datasets.list().map((each) => each.name)).toEqual([name, 'EM']);
  });
});

describe('runs', () => {
  test('survive a restart, and repeat to the last digit from what they record', () => {
    const before = open();
    const { id } = run(before, store(before, [20, 15, 65]));
    before.close();

    const after = open(before.file);
    const saved = after.runs.get(id);
    const again = createRun(after, { ...saved, inputs: { universe: saved.inputs[0].versionId } });
    expect(saved.summary.constituents).toBe(2);
    expect(after.runs.get(again.id).result).toEqual(saved.result);
  });

  test('keep their result and the hash of their data when the dataset is deleted', () => {
    const workspace = open();
    const stored = store(workspace, [20, 15, 65]);
    const { id } = run(workspace, stored);
    expect(workspace.datasets.get(stored.datasetId).usedBy).toEqual(['May']);
    workspace.datasets.delete(stored.datasetId);
    expect(workspace.runs.get(id)).toMatchObject({
      inputs: [{ versionId: null, hash: stored.version.hash }],
      result: { kind: 'initial' },
    });
  });

  test('that fail store nothing', () => {
    const workspace = open();
    expect(() => workspace.atomically(() => run(workspace, store(workspace, [50, 50])))).toThrow(
      'Nothing is selected',
    );
    expect([workspace.datasets.list(), workspace.runs.list()]).toEqual([[], []]);
  });
});

describe('opening', () => {
  const newer = (file) => openDatabase(file, [...MIGRATIONS, 'CREATE TABLE later (x)']).close();

  test.each([
    ['a newer format', newer, 'A newer release'],
    [
      "another program's database",
      (file) => new Database(file).exec('CREATE TABLE theirs (x)').close(),
      "another program's",
    ],
    [
      'a file that is no database',
      (file) => writeFileSync(file, 'security_id,weight\n'.repeat(50)),
      'not a workspace',
    ],
  ])('refuses %s, and leaves it untouched', (_, make, message) => {
    const file = scratch('test.iwb');
    make(file);
    const bytes = readFileSync(file);
    expect(() => new Workspace(file)).toThrow(message);
    expect(readFileSync(file).equals(bytes)).toBe(true);
  });

  test('backs up before it migrates, and a migration that fails changes nothing', () => {
    const workspace = open();
    store(workspace, [1, 2]);
    workspace.close();
    expect(() =>
      openDatabase(workspace.file, [...MIGRATIONS, 'DELETE FROM dataset; SELECT nonsense']),
    ).toThrow();
    for (const file of [workspace.file, `${workspace.file}.format-${MIGRATIONS.length}.bak`]) {
      expect(open(file).datasets.list()).toHaveLength(1);
    }
  });
});
