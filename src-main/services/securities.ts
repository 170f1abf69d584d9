/** The securities of a workspace, for the search and for each one's page. */
import { NotFoundError } from '../../db/not-found.ts';
import type { Workspace } from '../../db/workspace.ts';
import type { Dataset } from '../../shared/api/workspace.ts';
import {
  knownSecurities,
  type KnownSecurity,
  type SecuritySource,
} from '../../shared/lab/known-securities.ts';
import { type SavedIndex, type SecurityPage, securityPage } from '../../shared/lab/security-page.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';

/** The kinds of table that say something of a security, with those that identify it best first. */
const KINDS: readonly TableKind[] = [
  'universe',
  'securities',
  'fundamentals',
  'current',
  'prices',
  'dividends',
  'events',
];

function sourceOf({ datasets }: Workspace, { name, kind }: Dataset, versionId: number): SecuritySource {
  return { dataset: name, kind, versionId, table: datasets.content(versionId).table };
}

/** The newest version of each dataset. */
function sourcesIn(workspace: Workspace): SecuritySource[] {
  const datasets = workspace.datasets.list();
  return KINDS.flatMap((kind) =>
    datasets
      .filter((dataset) => dataset.kind === kind)
      .map((dataset) => sourceOf(workspace, dataset, dataset.versions[0]!.id)),
  );
}

function* savedIndexes({ runs }: Workspace): Generator<SavedIndex> {
  for (const { id, kind } of runs.list())
    if (kind === 'review' || kind === 'backtest') yield runs.get(id) as SavedIndex;
}

export const listSecurities = (workspace: Workspace): KnownSecurity[] =>
  knownSecurities(sourcesIn(workspace));

export function describeSecurity(
  workspace: Workspace,
  { versionId, id }: { versionId: number; id: string },
): SecurityPage {
  const { dataset } = workspace.datasets.locate(versionId);
  const page =
    KINDS.includes(dataset.kind) &&
    securityPage(sourceOf(workspace, dataset, versionId), id, {
      sources: sourcesIn(workspace),
      runs: savedIndexes(workspace),
      decisions: workspace.decisions.list(),
    });
  if (!page) throw new NotFoundError(`security "${id}" in "${dataset.name}"`);
  return page;
}
