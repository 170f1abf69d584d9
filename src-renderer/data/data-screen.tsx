import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { Dataset } from '../../shared/api/workspace.ts';
import { count } from '../../shared/core/format.ts';
import { TABLE_KINDS, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { useDatasets } from '../api/queries.ts';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { DatasetView } from './dataset-view.tsx';

function Browser({ datasets, versionId }: { datasets: readonly Dataset[]; versionId: number }): ReactNode {
  const byKind = TABLE_KINDS.map((kind) => ({
    kind,
    members: datasets.filter((each) => each.kind === kind),
  })).filter(({ members }) => members.length > 0);
  const dataset =
    datasets.find(({ versions }) => versions.some(({ id }) => id === versionId)) ?? byKind[0]?.members[0];
  if (!dataset) {
    return (
      <Empty title="No data yet">
        <p>
          <Link href="/import">Import a file</Link>, or <Link href="/">load the demo data</Link>.
        </p>
      </Empty>
    );
  }
  return (
    <div className="screen-body data-browser">
      <nav className="panel scrolls dataset-list" aria-label="Datasets">
        {byKind.map(({ kind, members }) => (
          <Fragment key={kind}>
            <h2>{tableSpec(kind).label}</h2>
            {members.map(({ id, name, versions }) => (
              <Link
                key={id}
                href={`/data/${versions[0]!.id}`}
                aria-current={id === dataset.id ? 'page' : undefined}
              >
                {name}
                <span className="muted">
                  {count(versions[0]!.rowCount, 'row')}, {count(versions.length, 'version')}
                </span>
              </Link>
            ))}
          </Fragment>
        ))}
      </nav>
      <DatasetView
        key={dataset.id}
        dataset={dataset}
        version={dataset.versions.find(({ id }) => id === versionId) ?? dataset.versions[0]!}
      />
    </div>
  );
}

export function DataScreen({ versionId }: { versionId: number }): ReactNode {
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>Data</h1>
        <Link className="button" href="/import">
          Import a file
        </Link>
      </header>
      <Loaded query={useDatasets()}>
        {(datasets) => <Browser datasets={datasets} versionId={versionId} />}
      </Loaded>
    </div>
  );
}
