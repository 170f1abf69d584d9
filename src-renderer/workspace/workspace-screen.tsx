import './workspace.css';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { WorkspaceFile, WorkspaceOverview } from '../../shared/api/workspace.ts';
import { count } from '../../shared/core/format.ts';
import { useDatasets, useRuns } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { DialogButton } from '../parts/dialogs.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { workspaceApi } from './api.ts';
import { Backups } from './backups.tsx';
import { FileDialog } from './file-dialog.tsx';
import { fileSize, FileTable } from './file-table.tsx';
import { showNewContent } from './follow.ts';

const open = (file: string): Promise<void> => workspaceApi.open(file).then(() => showNewContent());
const create = (file: string): Promise<void> => workspaceApi.create(file).then(() => showNewContent());

function Current({ name, file, bytes }: WorkspaceOverview): ReactNode {
  const [datasets, runs] = [useDatasets().data, useRuns().data];
  return (
    <section className="card">
      <h2>{name}</h2>
      <p>{file}</p>
      {datasets && runs && (
        <p>
          It holds {count(datasets.length, 'dataset')} and {count(runs.length, 'run')} in {fileSize(bytes)}.
          Every change is saved as it is made.
        </p>
      )}
    </section>
  );
}

function Recent({ files }: { files: readonly WorkspaceFile[] }): ReactNode {
  const opening = useJob(open);
  return (
    <section className="stack">
      <h2>Recent workspaces</h2>
      <ErrorNotice error={opening.error} />
      {files.length === 0 ? (
        <p className="muted">Other workspaces that you make or open will be listed here.</p>
      ) : (
        <FileTable
          files={files}
          action={({ file, name }) => (
            <button
              type="button"
              className="quiet"
              aria-label={`Open ${name}`}
              onClick={() => opening.start(file)}
            >
              Open
            </button>
          )}
        />
      )}
    </section>
  );
}

export function WorkspaceScreen(): ReactNode {
  const query = useQuery({ queryKey: ['list', 'overview'], queryFn: workspaceApi.overview });
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>Workspace</h1>
        <DialogButton label="New…">
          {(close) => <FileDialog title="New workspace" verb="Create" action={create} onClose={close} />}
        </DialogButton>
        <DialogButton label="Open…">
          {(close) => (
            <FileDialog title="Open a workspace or a shared run" verb="Open" action={open} onClose={close} />
          )}
        </DialogButton>
      </header>
      <div className="screen-body scrolls">
        <Loaded query={query}>
          {(overview) => (
            <div className="workspace">
              <Current {...overview} />
              <Recent files={overview.recent} />
              <Backups backups={overview.backups} />
            </div>
          )}
        </Loaded>
      </div>
    </div>
  );
}
