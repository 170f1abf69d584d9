import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import type { Run } from '../../shared/api/runs.ts';
import { detailOf } from '../../shared/review/step.ts';
import { cappingStep } from '../../shared/review/steps/capping.ts';
import { CappingView } from '../capping/capping-view.tsx';
import { ResultView } from '../result/result-view.tsx';
import { RunHeader } from '../runs/run-header.tsx';
import type { Place } from '../runs/run-screen.tsx';
import { WhyPanel } from '../why/why-panel.tsx';
import { BreachBanner } from './breach-banner.tsx';
import { StepsView } from './steps-view.tsx';

export function ReviewScreen({ run, view: wanted, item }: Place & { run: Run<'review'> }): ReactNode {
  const review = run.result;
  const [, navigate] = useLocation();
  // Null while the panel is closed, and '' while it is open with no security chosen.
  const [picked, setPicked] = useState<string | null>(null);
  const capping = detailOf(review.steps, cappingStep);
  const views = [
    { id: 'steps', label: 'Steps' },
    ...(capping ? [{ id: 'capping', label: 'Capping' }] : []),
    { id: 'result', label: 'Result' },
  ];
  const view = views.find(({ id }) => id === wanted)?.id ?? 'result';
  const pick = { column: 'security_id', value: picked, onPick: setPicked };
  const open = (place: string): void => navigate(`/runs/${run.id}/${place}`);

  return (
    <div className="screen">
      <RunHeader run={run} views={views} view={view}>
        <button
          type="button"
          aria-pressed={picked !== null}
          onClick={() => setPicked(picked === null ? '' : null)}
        >
          Why?
        </button>
      </RunHeader>
      <BreachBanner review={review} onOpen={open} />
      <div className="screen-body with-why">
        {view === 'steps' && <StepsView review={review} stepId={item} pick={pick} onOpen={open} />}
        {view === 'capping' && capping && <CappingView review={review} detail={capping} onPick={setPicked} />}
        {view === 'result' && <ResultView run={run} pick={pick} />}
        {picked !== null && (
          <WhyPanel
            review={review}
            id={picked}
            currentStep={view === 'steps' ? item : undefined}
            onPick={setPicked}
            onClose={() => setPicked(null)}
          />
        )}
      </div>
    </div>
  );
}
