import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import type { History } from '../../shared/levels/calculation/history.ts';
import type { Run } from '../../shared/runs/run.ts';
import type { Place } from '../runs/place.ts';
import { RunHeader } from '../runs/run-header.tsx';
import { ContributionsView } from './contributions-view.tsx';
import { DayView } from './day-view.tsx';
import { HistoryView } from './history-view.tsx';
import { LevelsPerformance } from './levels-performance.tsx';
import { RecordsView } from './records-view.tsx';
import { RunNames } from './run-names.tsx';

const LEVEL_VIEWS = [
  { id: 'levels', label: 'Levels' },
  { id: 'performance', label: 'Performance' },
  { id: 'day', label: 'Day' },
  { id: 'contributions', label: 'Contributions' },
  { id: 'records', label: 'Dividends and events' },
] as const;

/** Whichever of the views above is named. They share the chosen day. */
export function LevelViews({
  run,
  history,
  view,
  item,
}: {
  run: Run;
  history: History;
  view: string;
  item: string | undefined;
}): ReactNode {
  const [, navigate] = useLocation();
  const dates = history.levels[0]!.values;
  const [date, setDate] = useState(item && dates.includes(item, 1) ? item : String(dates.at(-1)));
  const openDay = (day: string): void => {
    setDate(day);
    navigate(`/runs/${run.id}/day`);
  };
  if (view === 'day') return <DayView runId={run.id} dates={dates} date={date} onDate={setDate} />;
  if (view === 'contributions') return <ContributionsView runId={run.id} dates={dates} />;
  if (view === 'records') return <RecordsView run={run} history={history} onOpenDay={openDay} />;
  return <HistoryView history={history} date={date} onDate={setDate} onOpenDay={() => openDay(date)} />;
}

export function LevelsScreen({ run, view: wanted, item }: Place & { run: Run<'levels'> }): ReactNode {
  const view = LEVEL_VIEWS.find(({ id }) => id === wanted)?.id ?? 'levels';
  return (
    <div className="screen">
      <RunHeader run={run} views={LEVEL_VIEWS} view={view} />
      <div className="screen-body with-why">
        <RunNames run={run}>
          {view === 'performance' ? (
            <LevelsPerformance run={run} />
          ) : (
            <LevelViews run={run} history={run.result} view={view} item={item} />
          )}
        </RunNames>
      </div>
    </div>
  );
}
