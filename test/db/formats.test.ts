import { copyFileSync, existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkContents } from '../../db/check.ts';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { withWorkspace } from '../../db/workspace.ts';
import { explain } from '../../shared/methodologies/explain.ts';
import { reportOf } from '../../shared/runs/calculate.ts';
import { scratch } from '../support/files.ts';
import { valuesOf } from '../support/tables.ts';

/** Each was written by the release of its format, and is never written again. */
test.each(MIGRATIONS.map((_, i) => i + 1))('a workspace of format %i opens whole', async (format) => {
  const file = scratch('old.iwb');
  copyFileSync(new URL(`../fixtures/workspaces/format-${format}.iwb`, import.meta.url), file);
  await withWorkspace(file, ({ db, datasets, runs, decisions }) => {
    checkContents(db, file);
    expect(decisions.list().map(({ id }) => id)).toEqual(format < 4 ? [] : ['A']);
    const saved = Object.fromEntries(runs.list().map(({ id, name }) => [name, runs.get(id)]));
    expect(explain(saved.Review.result, 'A').weight).toBeCloseTo(2 / 3, 12);
    expect(valuesOf(reportOf(saved.Hedge).sheets[0].columns, 'level').at(-1)).toBe(137.5);
    for (const run of Object.values(saved)) expect(reportOf(run).sheets.length).toBeGreaterThan(1);
    expect(datasets.mappings.list().map(({ name }) => name)).toEqual(format < 3 ? [] : ['Desk']);
    for (const { kind, versions } of datasets.list()) {
      expect(datasets.content(versions[0].id).table.length).toBeGreaterThan(1);
      if (kind === 'prices') expect([...datasets.prices(versions[0].id)[0].price]).toEqual([10, 12.5]);
    }
  });
  expect(existsSync(`${file}.format-${format}.bak`)).toBe(format < MIGRATIONS.length);
});
