import { type ReactNode, Suspense, useMemo, useState } from 'react';
import { Link } from 'wouter';
import { describeNewer, type NewerInput, newerInputs, rerunRequest } from '../../shared/api/newer-data.ts';
import { count, listOf } from '../../shared/core/format.ts';
import { rowCount } from '../../shared/core/table.ts';
import { reportDifferences } from '../../shared/lab/report-differences.ts';
import { reportOf } from '../../shared/runs/calculate.ts';
import type { Run, RunEntry } from '../../shared/runs/run.ts';
import { api } from '../api/client.ts';
import { useDatasets, useRuns, useWholeRuns } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { Dialog } from '../parts/dialogs.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { onDemand } from '../parts/on-demand.ts';

// The list of runs is on the first screen, which does not wait for the grid.
const TableTabs = onDemand(async () => (await import('../parts/grid/table-tabs.tsx')).TableTabs);

function useNewerInputs(id: number): NewerInput[] {
  const [{ data: datasets = [] }, { data: runs = [] }] = [useDatasets(), useRuns()];
  const run = runs.find((each) => each.id === id);
  return run ? newerInputs(run, datasets, runs) : [];
}

function Differences({ runs: [before, after] }: { runs: readonly Run[] }): ReactNode {
  const { sheets } = useMemo(() => reportDifferences(reportOf(before!), reportOf(after!)), [before, after]);
  const changed = rowCount(sheets[0].columns);
  return (
    <>
      <Notice tone={changed > 0 ? 'info' : 'good'}>
        {changed > 0
          ? `The newer data changes ${count(changed, 'row')} of the result.`
          : 'The newer data leaves the result as it was.'}{' '}
        It is saved as “{after!.name}”.
      </Notice>
      {changed > 0 && (
        <Suspense>
          <TableTabs tables={sheets} />
        </Suspense>
      )}
    </>
  );
}

function RerunDialog({
  run,
  madeId,
  onClose,
}: {
  run: RunEntry;
  madeId: number;
  onClose: () => void;
}): ReactNode {
  return (
    <Dialog title={`“${run.name}” on newer data`} onClose={onClose}>
      <div className="stack wide rerun">
        <Loaded query={useWholeRuns([run.id, madeId])}>{(runs) => <Differences runs={runs} />}</Loaded>
        <div className="row end">
          <button type="button" onClick={onClose}>
            Close
          </button>
          {(run.kind === 'review' || run.kind === 'backtest') && (
            <Link className="button" href={`/compare/${run.kind}s/${run.id}-${madeId}`}>
              Compare the two
            </Link>
          )}
          <Link className="button primary" href={`/runs/${madeId}`}>
            Open the new run
          </Link>
        </div>
      </div>
    </Dialog>
  );
}

/** Says that a run's data has a newer version, reruns it on that in one click, and shows what changed. */
export function NewerData({ run, isBanner = false }: { run: RunEntry; isBanner?: boolean }): ReactNode {
  const newer = useNewerInputs(run.id);
  const [madeId, setMadeId] = useState<number | null>(null);
  const rerun = useJob(
    async (inputs: readonly NewerInput[], job) =>
      api.createRun(rerunRequest(await api.run(run.id), inputs), job),
    ({ id }) => setMadeId(id),
  );
  const reason = `${listOf(newer.map(describeNewer), 3)}.`;
  const offer = rerun.isRunning ? (
    <JobProgress job={rerun} />
  ) : (
    <button type="button" className="link" title={reason} onClick={() => rerun.start(newer)}>
      Rerun on newer data
    </button>
  );
  return (
    <>
      {(newer.length > 0 || rerun.isRunning) &&
        (isBanner ? (
          <div className="banner">
            <Notice tone="info">
              {reason} {offer}
            </Notice>
          </div>
        ) : (
          offer
        ))}
      <ErrorNotice error={rerun.error} />
      {madeId !== null && <RerunDialog run={run} madeId={madeId} onClose={() => setMadeId(null)} />}
    </>
  );
}
