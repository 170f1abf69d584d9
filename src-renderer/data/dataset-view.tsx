import { type ReactNode, useMemo } from 'react';
import { Link, useLocation } from 'wouter';
import type { Dataset, DatasetContent, DatasetVersion } from '../../shared/api/workspace.ts';
import { rowCount } from '../../shared/core/table.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import { api } from '../api/client.ts';
import { useContent } from '../api/queries.ts';
import { CurrencyWeightsButton } from '../currency/weights-button.tsx';
import { DialogButton, NameDialog } from '../parts/dialogs.tsx';
import { ExportButtons } from '../parts/export-buttons.tsx';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { usualRunFor } from '../runs/form-start.ts';
import { DeleteDialog } from './delete-dialog.tsx';
import { PriceBrowser } from './price-browser.tsx';
import { problemTables } from './problem-tables.ts';
import { isSeries, SeriesChart } from './series-chart.tsx';

function Content({
  kind,
  versionId,
  content,
}: {
  kind: TableKind;
  versionId: number;
  content: DatasetContent;
}): ReactNode {
  const tables = useMemo(
    () => [
      { title: 'Rows', columns: content.table },
      ...problemTables({ 'Left out': content.leftOut, Warnings: content.warnings }),
    ],
    [content],
  );
  if (kind === 'prices') return <PriceBrowser versionId={versionId} tables={tables} />;
  return (
    <Panes id="dataset">
      <TableTabs tables={tables} />
      {isSeries(kind) && rowCount(content.table) > 0 && <SeriesChart kind={kind} table={content.table} />}
    </Panes>
  );
}

export function DatasetView({ dataset, version }: { dataset: Dataset; version: DatasetVersion }): ReactNode {
  const [, navigate] = useLocation();
  const content = useContent(version.id);
  const use = usualRunFor(dataset.kind);
  return (
    <div className="view">
      <div className="panel padded stack tight">
        <div className="row">
          <h2 className="ellipsis">{dataset.name}</h2>
          <span className="push" />
          {use && (
            <Link className="button primary" href={`/new/${use}/version/${version.id}`}>
              Use in a run
            </Link>
          )}
          {dataset.kind === 'universe' && (
            <CurrencyWeightsButton source={{ datasetId: dataset.id }} title={dataset.name} />
          )}
          <ExportButtons what="versions" id={version.id} title={dataset.name} />
          <DialogButton label="Rename">
            {(close) => (
              <NameDialog
                title="Rename dataset"
                verb="Rename"
                initial={dataset.name}
                action={(name) => api.renameDataset(dataset.id, name)}
                onClose={close}
              />
            )}
          </DialogButton>
          <DialogButton label="Delete">
            {(close) => <DeleteDialog dataset={dataset} version={version} onClose={close} />}
          </DialogButton>
        </div>
        <div className="row">
          <Select
            hideLabel
            label="Version"
            value={String(version.id)}
            onChange={(id) => navigate(`/data/${id}`)}
            options={dataset.versions.map(({ id, number, asOf }) => [
              String(id),
              `Version ${number}${asOf ? `, as of ${asOf}` : ''}`,
            ])}
          />
          <span className="muted ellipsis" title={`SHA-256 ${version.hash}`}>
            {version.source} · hash {version.hash.slice(0, 12)}
          </span>
        </div>
        {content.data?.inWords && <p className="muted">{content.data.inWords.join(' ')}</p>}
      </div>
      <Loaded query={content}>
        {(loaded) => <Content key={version.id} kind={dataset.kind} versionId={version.id} content={loaded} />}
      </Loaded>
    </div>
  );
}
