import { type ReactNode, Suspense } from 'react';
import { useLocation } from 'wouter';
import { count } from '../../shared/core/format.ts';
import { DISCLAIMER } from '../../shared/core/version.ts';
import { api } from '../api/client.ts';
import { useDatasets, useRuns, useWorkspace } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { onDemand } from '../parts/on-demand.ts';
import { TaskCard } from './task-card.tsx';
import { type Task, TASKS } from './tasks.ts';
import { useAfterPaint } from './use-after-paint.ts';

// These two name the kinds of run, which takes the engine. It is loaded once the rest of the screen is painted.
const MoreDemos = onDemand(async () => (await import('./more-demos.tsx')).MoreDemos);
const RecentRuns = onDemand(async () => (await import('./recent-runs.tsx')).RecentRuns);

type Demo = Pick<Task['demo'], 'open' | 'path'>;

export function StartScreen(): ReactNode {
  const [, navigate] = useLocation();
  const workspace = useWorkspace();
  const [{ data: datasets }, { data: runs }] = [useDatasets(), useRuns()];
  const isLoaded = workspace.data !== undefined && datasets !== undefined && runs !== undefined;
  const isPainted = useAfterPaint(isLoaded);
  const demo = useJob(
    ({ open }: Demo, job) => api.installDemo(open, job),
    ({ id }, { path }) => navigate(path?.(id) ?? `/runs/${id}`),
  );

  return (
    <div className="start">
      <header>
        <h1>Index Workbench</h1>
        <p className="lead">
          What would you like to do? The demos use generated, fictional data. Ctrl+K finds anything, and F1
          opens the manual.
        </p>
      </header>
      <ErrorNotice error={workspace.error ?? demo.error} />
      <div className="cards">
        {TASKS.map((task) => (
          <TaskCard
            key={task.title}
            task={task}
            datasets={datasets ?? []}
            isBusy={demo.isRunning}
            onDemo={() => demo.start(task.demo)}
          />
        ))}
      </div>
      {demo.isRunning && <JobProgress job={demo} />}
      {isLoaded && isPainted && (
        <Suspense>
          <MoreDemos isBusy={demo.isRunning} onChoose={(open) => demo.start({ open })} />
          {runs.length > 0 && <RecentRuns runs={runs} />}
        </Suspense>
      )}
      <footer className="muted">
        {isLoaded && (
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
