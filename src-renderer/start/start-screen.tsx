import { type ReactNode, Suspense } from 'react';
import { Link, useLocation } from 'wouter';
import { count } from '../../shared/core/format.ts';
import { DISCLAIMER } from '../../shared/core/version.ts';
import { api } from '../api/client.ts';
import { useDatasets, useRuns, useWorkspace } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { onDemand } from '../parts/on-demand.ts';

// These two name the kinds of run, which takes the engine. The rest of the screen does not wait for it.
const MoreDemos = onDemand(async () => (await import('./more-demos.tsx')).MoreDemos);
const RunTable = onDemand(async () => (await import('../runs/run-table.tsx')).RunTable);

const RECENT_RUNS = 5;

export function StartScreen(): ReactNode {
  const [, navigate] = useLocation();
  const workspace = useWorkspace();
  const { data: datasets = [] } = useDatasets();
  const { data: runs = [] } = useRuns();
  const demo = useJob(api.installDemo, ({ id }) => navigate(`/runs/${id}`));

  return (
    <div className="start">
      <header>
        <h1>Index Workbench</h1>
        <p className="lead">
          Step through an index&apos;s rules, see where every number comes from, and export the result.
        </p>
      </header>
      <ErrorNotice error={workspace.error ?? demo.error} />
      <div className="cards">
        <section className="card">
          <h2>Try it on demo data</h2>
          <p>
            About 1,400 fictional emerging-market companies, with finished EM Value Factor Select reviews to
            walk through.
          </p>
          {demo.isRunning ? (
            <JobProgress job={demo} />
          ) : (
            <button
              type="button"
              className={runs.length === 0 ? 'primary' : undefined}
              onClick={() => demo.start('review')}
            >
              Open the demo review
            </button>
          )}
        </section>
        <section className="card">
          <h2>Bring your own</h2>
          <p>
            Import a universe, fundamentals and current weights from CSV or Excel. A fund&apos;s holdings file
            serves as a universe.
          </p>
          <Link className="button" href="/import">
            Import a file
          </Link>
        </section>
        <section className="card">
          <h2>Calculate</h2>
          <p>
            Choose the data, change any of the book&apos;s parameters, and get the result with its whole
            trace.
          </p>
          <Link className="button" href="/new">
            Start a run
          </Link>
        </section>
        <section className="card">
          <h2>Ask what if</h2>
          <p>
            Drag a cap or a tilt and watch the weights follow. Sweep a parameter, or build rules of your own.
          </p>
          <Link className="button" href="/lab">
            Open the lab
          </Link>
        </section>
      </div>
      <Suspense>
        <MoreDemos demo={demo} />
        {runs.length > 0 && (
          <section className="stack">
            <h2>Recent runs</h2>
            <RunTable runs={runs.slice(0, RECENT_RUNS)} />
          </section>
        )}
      </Suspense>
      <footer className="muted">
        {workspace.data && (
          <p>
            This workspace holds {count(datasets.length, 'dataset')} and {count(runs.length, 'run')}, in{' '}
            {workspace.data.file}.
          </p>
        )}
        <p>{DISCLAIMER}</p>
      </footer>
    </div>
  );
}
