import { useEffect, useRef, useState } from 'react';
import { axesFor, type Axis, distribute, pointsOf, type Span, sweepReport } from '../../shared/lab/sweep.ts';
import type { ReviewData, ReviewDefinition } from '../../shared/runs/review.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';
import type { Job } from '../api/use-job.ts';
import { Engine } from './engine.ts';

export interface Swept {
  /** The scenario as it was when the sweep began. */
  readonly definition: ReviewDefinition;
  readonly axes: readonly Axis[];
  readonly points: readonly ParameterValues[];
  readonly report: Report;
}

export function useSweep(
  data: ReviewData,
  definition: ReviewDefinition,
): Job<readonly Span[]> & { swept: Swept | undefined } {
  const [state, setState] = useState<{ fraction?: number; error?: Error; swept?: Swept }>({});
  const engines = useRef<Engine[]>([]);
  useEffect(() => () => engines.current.forEach((engine) => engine.stop()), []);
  const end = (outcome: typeof state): void => {
    engines.current.forEach((engine) => engine.stop());
    setState(outcome);
  };

  const sweep = async (spans: readonly Span[]): Promise<Swept> => {
    const axes = axesFor(definition, spans);
    const points = pointsOf(definition, axes);
    setState({ fraction: 0 });
    engines.current = Array.from(
      { length: Math.min(navigator.hardwareConcurrency, 8, Math.ceil(points.length / 20)) },
      () => new Engine(data),
    );
    const workers = engines.current.map(
      (engine) => (batch: readonly ParameterValues[]) => engine.ask('points', { definition, batch }),
    );
    const outcomes = await distribute(points, workers, (done) =>
      setState({ fraction: done / points.length }),
    );
    return { definition, axes, points, report: sweepReport(axes, points, outcomes) };
  };
  return {
    swept: state.swept,
    isRunning: state.fraction !== undefined,
    progress: { label: 'Sweeping', fraction: state.fraction ?? 0 },
    error: state.error ?? null,
    start: (spans) =>
      void sweep(spans).then(
        (swept) => end({ swept }),
        (error: unknown) => end({ error: error as Error }),
      ),
    cancel: () => end({}),
  };
}
