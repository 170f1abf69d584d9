import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pack } from '../../db/blobs.ts';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { addRuns, shareRun } from '../../db/sharing.ts';
import { RUN_KINDS } from '../../shared/runs/kinds.ts';
import { installDemo } from '../../src-main/demo/install.ts';
import { compareSaved } from '../../src-main/services/differences.ts';
import { verifyRun } from '../../src-main/services/verify.ts';
import { scratch } from '../support/files.ts';
import { contentOf, open, run, stocked, store } from '../support/workspaces.ts';

function shared(workspace, id) {
  const file = scratch('shared.iwb');
  shareRun(workspace, id, file);
  return file;
}

test('a run of every kind in the demo repeats to the last digit in the workspace of a colleague', async () => {
  const [mine, theirs] = [open(), open()];
  store(theirs, [1, 2], 'So that the ids differ');
  for (const kind of RUN_KINDS) {
    const { id, name, createdAt } = await installDemo(mine, undefined, kind);
    const [added] = addRuns(theirs, shared(mine, id));
    expect(theirs.runs.entry(added.id)).toMatchObject({ name, createdAt });
    const { differences, valuesCompared } = verifyRun(theirs, added.id);
    expect(differences, name).toEqual([]);
    expect(valuesCompared).toBeGreaterThan(10);
  }
}, 180_000);

describe('a shared file', () => {
  test('holds that run and the versions it used, in order, and nothing else', () => {
    const mine = open();
    const [may, , november] = ['2025-05-30', '2025-08-29', '2025-11-28'].map((asOf, i) =>
      store(mine, [20, 15, 65 + i], 'EM', asOf),
    );
    run(mine, store(mine, [20, 15, 99], 'Private'), 'Private');
    const [first, last] = [november, may].map((each) => mine.runs.get(run(mine, each).id));
    const { id } = mine.runs.add({ ...first, inputs: [...first.inputs, ...last.inputs] });

    const { datasets, runs } = contentOf(shared(mine, id));
    expect(datasets.map(({ name, versions }) => [name, versions.map(({ number }) => number)])).toEqual([
      ['EM', [3, 1]],
    ]);
    expect(runs.map(({ inputs }) => inputs.map(({ asOf, versionId }) => [asOf, versionId]))).toEqual([
      datasets[0].versions.map((version, i) => [['2025-11-28', '2025-05-30'][i], version.id]),
    ]);
  });

  test('adds no version to a dataset of the same name, and adds nothing a second time', () => {
    const [file, theirs] = [stocked(), open()];
    store(theirs, [1, 2]);
    expect([1, 2].map(() => addRuns(theirs, file))).toEqual(
      [true, false].map((isNew) => [{ id: 1, name: 'May', isNew }]),
    );
    expect(
      theirs.datasets.list().map(({ name, versions, usedBy }) => [name, versions.length, usedBy]),
    ).toEqual([
      ['EM', 1, []],
      ['EM (2)', 1, ['May']],
    ]);
  });

  test('uses the data that the colleague already has', () => {
    const [mine, theirs] = [open(), open()];
    store(theirs, [20, 15, 65], 'Their name');
    addRuns(theirs, shared(mine, run(mine, store(mine, [20, 15, 65])).id));
    expect(theirs.datasets.list()).toMatchObject([{ name: 'Their name', usedBy: ['May'] }]);
  });

  test('never replaces a file', () => {
    const mine = open(stocked());
    expect(() => shareRun(mine, 1, mine.file)).toThrow('already a file');
  });

  test.each(MIGRATIONS.map((_, i) => i + 1))(
    'of format %i is read untouched, and its runs repeat',
    (format) => {
      const [file, theirs] = [scratch('old.iwb'), open()];
      copyFileSync(new URL(`../fixtures/workspaces/format-${format}.iwb`, import.meta.url), file);
      const bytes = readFileSync(file);
      const added = addRuns(theirs, file);
      expect(added.length).toBeGreaterThan(1);
      const differences = added.flatMap(({ id }) => verifyRun(theirs, id).differences);
      // A later release may reword a trace, but not change its numbers.
      expect(differences.filter(({ saved }) => !saved.startsWith('"'))).toEqual([]);
      expect([readFileSync(file).equals(bytes), readdirSync(dirname(file))]).toEqual([true, ['old.iwb']]);
    },
  );
});

describe('verifying', () => {
  test('finds a saved number that is not what the rules give', () => {
    const workspace = open();
    const { id, summary } = run(workspace, store(workspace, [20, 15, 65]));
    workspace.db.prepare('UPDATE run SET summary = ?').run(JSON.stringify({ ...summary, constituents: 3 }));
    expect(verifyRun(workspace, id)).toMatchObject({
      differenceCount: 1,
      differences: [{ place: 'summary / constituents', saved: '3', repeated: '2' }],
    });
  });

  test('finds data that is not what its hash says', () => {
    const workspace = open(stocked());
    const other = workspace.datasets.content(store(workspace, [20, 15, 65]).version.id).table;
    workspace.db.prepare('UPDATE dataset_version SET content = ?').run(pack(other));
    expect(() => verifyRun(workspace, 1)).toThrow('damaged');
  });

  test('needs deleted data back, under any name', () => {
    const workspace = open();
    const stored = store(workspace, [20, 15, 65]);
    const { id } = run(workspace, stored);
    workspace.datasets.delete(stored.datasetId);
    const file = scratch('shared.iwb');
    expect(() => verifyRun(workspace, id)).toThrow('"EM" has been deleted');
    expect(() => shareRun(workspace, id, file)).toThrow('"EM" has been deleted');
    expect(existsSync(file)).toBe(false);

    store(workspace, [20, 15, 65], 'Found again');
    expect(verifyRun(workspace, id).differenceCount).toBe(0);
  });

  test('counts a last digit and a lost row, but not what a later release adds', () => {
    const column = (name, ...values) => ({ name, values });
    const saved = { table: [column('weight', 0.3, 0.7)], notes: ['a', 'b'] };
    const later = { table: [column('new', 1, 2), column('weight', 0.1 + 0.2, 0.7)], notes: ['a'], more: 1 };
    expect(compareSaved(saved, later).differences).toEqual([
      { place: 'table / weight / 1', saved: '0.3', repeated: '0.30000000000000004' },
      { place: 'notes', saved: 'a list of 2', repeated: 'a list of 1' },
    ]);
    const [cap, added] = ['cap', 'added'].map((key) => ({ key, text: '5%', isDefault: true }));
    expect(compareSaved({ parameters: [cap] }, { parameters: [added, cap] }).differenceCount).toBe(0);
    expect(compareSaved({ parameters: [cap] }, { parameters: [added] }).differenceCount).toBe(1);
  });
});
