import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import type { Run } from '../../shared/runs/run.ts';
import type { Place } from '../runs/place.ts';
import { RunHeader } from '../runs/run-header.tsx';
import { EquityView } from './equity-view.tsx';
import type { Focus } from './focus.ts';
import { Inspector } from './inspector.tsx';
import { LevelsView } from './levels-view.tsx';

export function CurrencyScreen({
  run,
  view: wanted,
}: Place & { run: Run<'hedge' | 'currency-index'> }): ReactNode {
  const index = run.result;
  const [, navigate] = useLocation();
  const [focus, setFocus] = useState<Focus>(() => ({
    position: Math.min(6, index.days.length - 1),
    currency: index.months[0]?.holdings.toSorted((a, b) => b.weight - a.weight)[0]?.currency ?? '',
  }));
  const views = [
    { id: 'levels', label: 'Levels' },
    ...(index.months.length > 0 ? [{ id: 'inspector', label: 'Inspector' }] : []),
    ...(index.equity ? [{ id: 'equity', label: 'Hedged equity' }] : []),
  ];
  const view = views.find(({ id }) => id === wanted)?.id ?? 'levels';

  return (
    <div className="screen">
      <RunHeader run={run} views={views} view={view} />
      <div className="screen-body with-why">
        {view === 'levels' && (
          <LevelsView
            run={run}
            focus={focus}
            onFocus={setFocus}
            onInspect={() => navigate(`/runs/${run.id}/inspector`)}
          />
        )}
        {view === 'inspector' && <Inspector index={index} focus={focus} onFocus={setFocus} />}
        {view === 'equity' && <EquityView index={index} />}
      </div>
    </div>
  );
}
