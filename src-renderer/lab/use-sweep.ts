import { useEffect, useRef, useState } from 'react';
import { axesFor, type Axis, distribute, pointsOf, type Span, sweepReport } from '../../shared/lab/sweep.ts';
import { reviewSweepKind, SWEEP_KINDS, threadsFor } from '../../shared/lab/sweep-subjects.ts';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';
import type { Job } from '../api/use-job.ts';
import { Engine } from './engine.ts';
import type { Source } from './worker.ts';

export interface Swept {
  /** The scenario as it was when the sweep began. */
  readonly definition: ReviewDefinition;
  readonly axes: readonly Axis[];
  readonly points: readonly ParameterValues[];
  readonly report: Report;
}

interface SweepRequest {
  readonly source: Source;
  /** With all of a backtest's parameters, if the source is a backtest's. */
  readonly asked: ReviewDefinition;
  readonly spans: readonly Span[];
}

export function useSweep(definition: ReviewDefinition): Job<SweepRequest> & { swept: Swept | undefined } {
  const [state, setState] = useState<{ fraction?: number; error?: Error; swept?: Swept }>({});
  const engines = useRef<Engine[]>([]);
  useEffect(() => () => engines.current.forEach((engine) => engine.stop()), []);
  const end = (outcome: typeof state): void => {
    engines.current.forEach((engine) => engine.stop());
    setState(outcome);
  };

  const sweep = async ({ source, asked, spans }: SweepRequest): Promise<Swept> => {
    const axes = axesFor(definition, spans);
    const points = pointsOf(definition, axes);
    const kind = source instanceof ArrayBuffer ? SWEEP_KINDS.backtest : reviewSweepKind(source);
    setState({ fraction: 0 });
    engines.current = Array.from(
      { length: threadsFor(kind, points.length, navigator.hardwareConcurrency) },
      () => new Engine(source),
    );
    const workers = engines.current.map(
      (engine) => (batch: readonly ParameterValues[]) => engine.ask('points', asked, batch),
    );
    const outcomes = await distribute(points, workers, kind.batch, (done) =>
      setState({ fraction: done / points.length }),
    );
    return { definition, axes, points, report: sweepReport(axes, points, outcomes, kind.measures) };
  };
  return {
    swept: state.swept,
    isRunning: state.fraction !== undefined,
    progress: { label: 'Sweeping', fraction: state.fraction ?? 0 },
    error: state.error ?? null,
    start: (request) =>
      void sweep(request).then(
        (swept) => end({ swept }),
        (error: unknown) => end({ error: error as Error }),
      ),
    cancel: () => end({}),
  };
}
