import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { Run } from '../../shared/runs/run.ts';
import { BacktestAnalysis } from '../analytics/backtest-analysis.tsx';
import { ReviewOrigin } from '../analytics/review-origin.ts';
import { LevelViews } from '../levels/levels-screen.tsx';
import { RunNames } from '../levels/run-names.tsx';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import type { Place } from '../runs/place.ts';
import { RunHeader } from '../runs/run-header.tsx';
import { BacktestReview } from './backtest-review.tsx';
import { ResultsView } from './results-view.tsx';

const VIEWS = [
  { id: 'results', label: 'Results' },
  { id: 'analysis', label: 'Analysis' },
  { id: 'changes', label: 'Changes' },
  { id: 'day', label: 'Day' },
  { id: 'records', label: 'Events' },
] as const;

export function BacktestScreen({ run, view: wanted, item }: Place & { run: Run<'backtest'> }): ReactNode {
  const [, navigate] = useLocation();
  const { reviews, history, log } = run.result;
  const openReview = (date: string): void => navigate(`/runs/${run.id}/review/${date}`);
  const position = wanted === 'review' ? reviews.findIndex(({ effective }) => effective === item) : -1;
  if (position >= 0)
    return (
      <ReviewOrigin value={run}>
        <BacktestReview
          run={run}
          position={position}
          onOpen={openReview}
          onBack={() => navigate(`/runs/${run.id}`)}
        />
      </ReviewOrigin>
    );

  // A view of the analysis can be addressed without the tab that holds it, as in /runs/1/exposures.
  const view =
    VIEWS.find(({ id }) => id === (wanted ?? 'results'))?.id ??
    (wanted === 'review' ? 'results' : 'analysis');
  const own: Partial<Record<typeof view, ReactNode>> = {
    results: <ResultsView run={run} onOpenReview={openReview} />,
    analysis: (
      <BacktestAnalysis
        run={run}
        view={wanted === 'analysis' ? item : wanted}
        onView={(id) => navigate(`/runs/${run.id}/analysis/${id}`)}
      />
    ),
    changes: (
      <div className="view">
        <DataGrid label="Changes" table={log} />
      </div>
    ),
  };
  return (
    <div className="screen">
      <RunHeader run={run} views={VIEWS} view={view} />
      <div className="screen-body with-why">
        <RunNames run={run}>
          {own[view] ?? <LevelViews run={run} history={history} view={view} item={item} />}
        </RunNames>
      </div>
    </div>
  );
}
