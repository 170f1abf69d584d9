import { onTestFinished } from 'vitest';
import { Workspace } from '../../db/workspace.ts';
import { createRun } from '../../src-main/services/runs.ts';
import { scratch } from './files.ts';
import { ranked, universe } from './reviews.ts';

export function open(file = scratch('test.iwb')) {
  const workspace = new Workspace(file);
  onTestFinished(() => workspace.close());
  return workspace;
}

export const store = ({ datasets }, sizes, name = 'EM', asOf = null) =>
  datasets.add({ kind: 'universe', name, asOf, source: 'test', table: universe(ranked(sizes)) });

export const run = (workspace, { version }, name = 'May') =>
  createRun(workspace, {
    kind: 'review',
    name,
    definition: { methodology: 'em-value-factor-select' },
    inputs: { universe: version.id },
  });

/** A closed workspace with one universe of that many securities, and a review of it. */
export function stocked(securities = 10) {
  const workspace = open();
  run(
    workspace,
    store(
      workspace,
      Array.from({ length: securities }, (_, i) => 100 + i),
    ),
  );
  workspace.close();
  return workspace.file;
}

/** Everything that a workspace holds, read in full. */
export function contentOf(file) {
  const workspace = new Workspace(file, { mustExist: true });
  try {
    const { datasets, runs } = workspace;
    return {
      datasets: datasets.list().map((dataset) => ({
        ...dataset,
        contents: dataset.versions.map(({ id }) => [datasets.content(id), datasets.prices(id)]),
      })),
      runs: runs.list().map(({ id }) => runs.get(id)),
    };
  } finally {
    workspace.close();
  }
}
