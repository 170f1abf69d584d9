/** A sweep on worker threads. Each thread runs this same module, so it must be imported dynamically, as a chunk of its own. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { ReportProgress } from '../../shared/core/progress.ts';
import {
  axesFor,
  distribute,
  type Outcome,
  pointMeasurer,
  pointsOf,
  type Span,
  sweepReport,
} from '../../shared/lab/sweep.ts';
import type { ReviewData, ReviewDefinition } from '../../shared/runs/review.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';

interface Assignment {
  readonly definition: ReviewDefinition;
  readonly data: ReviewData;
}

/** Fewer points than this are done before another thread would have started. */
const POINTS_A_THREAD = 40;

export async function sweepOnThreads(
  sweep: Assignment,
  spans: readonly Span[],
  progress?: ReportProgress,
): Promise<Report> {
  const axes = axesFor(sweep.definition, spans);
  const points = pointsOf(sweep.definition, axes);
  const length = Math.min(availableParallelism(), 8, Math.ceil(points.length / POINTS_A_THREAD));
  const threads = Array.from(
    { length },
    () => new Worker(new URL(import.meta.url), { workerData: { sweep } }),
  );
  const workers = threads.map((thread) => async (batch: readonly ParameterValues[]) => {
    thread.postMessage(batch);
    return (await once(thread, 'message'))[0] as Outcome[];
  });
  try {
    const outcomes = await distribute(points, workers, (done) =>
      progress?.({ label: 'Sweeping', fraction: done / points.length }),
    );
    return sweepReport(axes, points, outcomes);
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

const assignment = (workerData as { sweep?: Assignment } | null)?.sweep;
if (assignment) {
  const measure = pointMeasurer(assignment.definition, assignment.data);
  parentPort?.on('message', (batch: ParameterValues[]) => parentPort?.postMessage(batch.map(measure)));
}
