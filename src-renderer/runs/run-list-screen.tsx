import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { type AddedRun, WORKSPACE_EXTENSION } from '../../shared/api/workspace.ts';
import { count, listOf } from '../../shared/core/format.ts';
import { useRuns } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { FileButton } from '../parts/form/file-button.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { workspaceApi } from '../workspace/api.ts';
import { RunTable } from './run-table.tsx';

function describeAdded(runs: readonly AddedRun[]): string {
  const fresh = runs.filter(({ isNew }) => isNew).map(({ name }) => `“${name}”`);
  const known = runs.length - fresh.length;
  return [
    fresh.length > 0 ? `Added ${listOf(fresh, 3)}.` : '',
    known > 0 ? `This workspace already had ${count(known, 'run')} of the file.` : '',
  ].join(' ');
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
              <RunTable runs={runs} />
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
