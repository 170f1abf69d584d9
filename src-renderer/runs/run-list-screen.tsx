import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { type AddedRun, WORKSPACE_EXTENSION } from '../../shared/api/workspace.ts';
import { count, listOf } from '../../shared/core/format.ts';
import { MOST_COMPARED } from '../../shared/lab/compare.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { api } from '../api/client.ts';
import { useRuns } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { ActionDialog, DialogButton } from '../parts/dialogs.tsx';
import { FileButton } from '../parts/form/file-button.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { workspaceApi } from '../workspace/api.ts';
import { listRuns, type RunSort } from './run-order.ts';
import { RunTable } from './run-table.tsx';

function describeAdded(runs: readonly AddedRun[]): string {
  const fresh = runs.filter(({ isNew }) => isNew).map(({ name }) => `“${name}”`);
  const known = runs.length - fresh.length;
  return [
    fresh.length > 0 ? `Added ${listOf(fresh, 3)}.` : '',
    known > 0 ? `This workspace already had ${count(known, 'run')} of the file.` : '',
  ].join(' ');
}

function SelectionActions({ runs }: { runs: readonly RunEntry[] }): ReactNode {
  const [, navigate] = useLocation();
  // The oldest is the base, against which the others are measured.
  const ids = runs.map(({ id }) => id).sort((a, b) => a - b);
  const kind = ['review', 'backtest'].find((each) => runs.every((run) => run.kind === each));
  const canCompare = kind !== undefined && runs.length >= 2 && runs.length <= MOST_COMPARED;
  const deleteAll = async (): Promise<void> => {
    for (const id of ids) await api.deleteRun(id);
  };
  if (runs.length === 0) return <span className="muted">Tick several runs to compare or delete them.</span>;
  return (
    <>
      <span role="status">
        {count(runs.length, 'run')} selected.{' '}
        {!canCompare && (
          <span className="muted">To compare, tick two to four reviews, or two to four backtests.</span>
        )}
      </span>
      <button
        type="button"
        disabled={!canCompare}
        onClick={() => navigate(`/compare/${kind ?? ''}s/${ids.join('-')}`)}
      >
        Compare selected
      </button>
      <DialogButton label="Delete selected">
        {(close) => (
          <ActionDialog
            title={`Delete ${count(runs.length, 'run')}`}
            verb="Delete"
            isDangerous
            action={deleteAll}
            onClose={close}
          >
            <p>
              Delete {listOf(runs.map(({ name }) => `“${name}”`))}? The datasets stay. This cannot be undone.
            </p>
          </ActionDialog>
        )}
      </DialogButton>
    </>
  );
}

function RunList({ runs }: { runs: readonly RunEntry[] }): ReactNode {
  const [search, setSearch] = useState('');
  const [sort, setSort] = useState<RunSort>({ by: 'saved', isDescending: true });
  const [ids, setIds] = useState<ReadonlySet<number>>(new Set());
  const rows = listRuns(runs, search, sort);
  return (
    <div className="stack tight">
      <div className="row">
        <input
          type="search"
          aria-label="Search runs"
          placeholder="Search runs"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <span className="push" />
        <SelectionActions runs={rows.flatMap(({ run }) => (ids.has(run.id) ? [run] : []))} />
      </div>
      {rows.length > 0 ? (
        <RunTable rows={rows} selection={{ ids, onChange: setIds }} sorting={{ sort, onChange: setSort }} />
      ) : (
        <Empty title="No run has these words">
          <p>The search looks at each run&apos;s name, kind, note and datasets.</p>
        </Empty>
      )}
    </div>
  );
}

export function RunListScreen(): ReactNode {
  const [added, setAdded] = useState<readonly AddedRun[]>();
  const adding = useJob(workspaceApi.addRuns, setAdded);
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>Runs</h1>
        <Link className="button primary" href="/new">
          Start a run
        </Link>
        <FileButton label="Add shared runs" accept={`.${WORKSPACE_EXTENSION}`} onFile={adding.start} />
        <JobProgress job={adding} />
      </header>
      <ErrorNotice error={adding.error} />
      {added && !adding.error && <Notice tone="good">{describeAdded(added)}</Notice>}
      <div className="screen-body scrolls">
        <Loaded query={useRuns()}>
          {(runs) =>
            runs.length > 0 ? (
              <RunList runs={runs} />
            ) : (
              <Empty title="No runs yet">
                <p>
                  Start a run on your own data, or <Link href="/">open the demo</Link>.
                </p>
              </Empty>
            )
          }
        </Loaded>
      </div>
    </div>
  );
}
