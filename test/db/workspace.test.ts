import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkContents } from '../../db/check.ts';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { openDatabase, readDatabase } from '../../db/open.ts';
import { Workspace } from '../../db/workspace.ts';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { createRun } from '../../src-main/services/runs.ts';
import { scratch } from '../support/files.ts';
import { ranked, universe } from '../support/reviews.ts';
import { contentOf, open, run, stocked, store } from '../support/workspaces.ts';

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
  const PAGE = 4096;
  const damage = (spoil) => (file) => writeFileSync(file, spoil(readFileSync(stocked(1000))));
  const newer = (file) =>
    openDatabase(file, { migrations: [...MIGRATIONS, 'CREATE TABLE later (x)'] }).close();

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
    ['a file that was cut short', damage((bytes) => bytes.subarray(0, bytes.length - 3 * PAGE)), 'damaged'],
    ['a file whose start was overwritten', damage((bytes) => bytes.fill(7, 0, 200)), 'damaged'],
    [
      'a file with a hole in its middle',
      damage((bytes) => bytes.fill(0, bytes.length / 2, bytes.length / 2 + 2 * PAGE)),
      'damaged',
    ],
    [
      'a file that lacks a table',
      (file) => openDatabase(file).exec('DROP TABLE run_input').close(),
      'damaged',
    ],
  ])('refuses %s, and leaves it untouched', (_, make, message) => {
    const file = scratch('test.iwb');
    make(file);
    const bytes = readFileSync(file);
    expect(() => new Workspace(file)).toThrow(message);
    expect(readFileSync(file).equals(bytes)).toBe(true);
  });

  test('never gives other numbers for a file in which one bit has turned', () => {
    const file = stocked(300);
    const sound = readFileSync(file);
    const numbersOf = ({ datasets, runs }) =>
      JSON.stringify([datasets.map(({ contents }) => contents), runs.map(({ result }) => result)]);
    const expected = numbersOf(contentOf(file));
    let refusals = 0;
    fc.assert(
      fc.property(fc.noBias(fc.nat(sound.length - 1)), fc.nat(7), (at, bit) => {
        const bytes = Buffer.from(sound);
        bytes[at] ^= 1 << bit;
        writeFileSync(file, bytes);
        const outcome = attempt(() => {
          readDatabase(file, (db) => checkContents(db, file));
          return numbersOf(contentOf(file));
        });
        if (outcome instanceof InputError) refusals++;
        else expect(outcome).toBe(expected);
        expect(readFileSync(file).equals(bytes)).toBe(true);
      }),
      { numRuns: 60 },
    );
    expect(refusals).toBeGreaterThan(0);
  });

  test('backs up before it migrates, and a migration that fails changes nothing', () => {
    const workspace = open();
    store(workspace, [1, 2]);
    workspace.close();
    expect(() =>
      openDatabase(workspace.file, { migrations: [...MIGRATIONS, 'DELETE FROM dataset; SELECT nonsense'] }),
    ).toThrow();
    for (const file of [workspace.file, `${workspace.file}.format-${MIGRATIONS.length}.bak`]) {
      expect(open(file).datasets.list()).toHaveLength(1);
    }
  });
});
