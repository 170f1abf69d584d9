import { type ReactNode, useState } from 'react';
import type { WorkspaceFile } from '../../shared/api/workspace.ts';
import { count } from '../../shared/core/format.ts';
import { useJob } from '../api/use-job.ts';
import { ActionDialog, DialogButton } from '../parts/dialogs.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { workspaceApi } from './api.ts';
import { FileDialog } from './file-dialog.tsx';
import { FileTable } from './file-table.tsx';
import { showNewContent } from './follow.ts';

const RESTORING = {
  title: 'Restore a backup',
  verb: 'Restore',
  isDangerous: true,
} as const;

const WHAT_IS_KEPT = 'What the workspace holds now is first kept as another backup.';

async function restore(file: string): Promise<void> {
  await workspaceApi.restore(file);
  showNewContent('/workspace');
}

const backUp = async (file?: string, job?: string): Promise<string> =>
  `Backed up to ${(await workspaceApi.backUp(file, job)).file}.`;

async function check(job: string): Promise<string> {
  const { versions, runs } = await workspaceApi.check(job);
  return `The workspace is sound: ${count(versions, 'dataset version')} and ${count(runs, 'run')} were read whole.`;
}

export function Backups({ backups }: { backups: readonly WorkspaceFile[] }): ReactNode {
  const [news, setNews] = useState<string>();
  const job = useJob((work: (job: string) => Promise<string>, id) => work(id), setNews);
  return (
    <section className="stack">
      <div className="row">
        <h2 className="grows">Backups</h2>
        <JobProgress job={job} />
        <button
          type="button"
          disabled={job.isRunning}
          onClick={() => job.start((id) => backUp(undefined, id))}
        >
          Back up now
        </button>
        <DialogButton label="Back up to…">
          {(close) => (
            <FileDialog
              title="Back up to a file"
              verb="Back up"
              action={(file) => backUp(file).then(setNews)}
              onClose={close}
            />
          )}
        </DialogButton>
        <DialogButton label="Restore from…">
          {(close) => (
            <FileDialog {...RESTORING} action={restore} onClose={close}>
              <p>{WHAT_IS_KEPT}</p>
            </FileDialog>
          )}
        </DialogButton>
        <button type="button" disabled={job.isRunning} onClick={() => job.start(check)}>
          Check for damage
        </button>
      </div>
      <ErrorNotice error={job.error} />
      {news && !job.error && !job.isRunning && <Notice tone="good">{news}</Notice>}
      {backups.length === 0 ? (
        <p className="muted">
          There is no backup beside this workspace yet. One on another drive is safer still.
        </p>
      ) : (
        <FileTable
          files={backups}
          action={({ file, name }) => (
            <DialogButton label="Restore" className="quiet" description={`Restore ${name}`}>
              {(close) => (
                <ActionDialog {...RESTORING} action={() => restore(file)} onClose={close}>
                  <p>Replace all datasets, runs and mappings with those of “{name}”?</p>
                  <p>{WHAT_IS_KEPT}</p>
                </ActionDialog>
              )}
            </DialogButton>
          )}
        />
      )}
    </section>
  );
}
