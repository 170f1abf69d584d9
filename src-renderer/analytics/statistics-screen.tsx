import { type ReactNode, useMemo } from 'react';
import type { Run } from '../../shared/runs/run.ts';
import { performanceOfSeries } from '../../shared/runs/statistics.ts';
import { RunHeader } from '../runs/run-header.tsx';
import { PerformanceView } from './performance-view.tsx';

const VIEWS = [{ id: 'performance', label: 'Performance' }];

export function StatisticsScreen({ run }: { run: Run<'statistics'> }): ReactNode {
  const performance = useMemo(() => performanceOfSeries(run.result, run.inputs), [run]);
  return (
    <div className="screen">
      <RunHeader run={run} views={VIEWS} view="performance" />
      <div className="screen-body with-why">
        <PerformanceView performance={performance} />
      </div>
    </div>
  );
}
