import { type ReactNode, useMemo, useState } from 'react';
import { iteratedCapping } from '../../shared/lab/bounds.ts';
import type { Review } from '../../shared/review/trace.ts';
import { ReviewAnalysis } from '../analytics/review-analysis.tsx';
import { CappingView } from '../capping/capping-view.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import type { Tab } from '../parts/tabs.tsx';
import { ResultView } from '../result/result-view.tsx';
import { WhyPanel } from '../why/why-panel.tsx';
import { BreachBanner } from './breach-banner.tsx';
import { StepsView } from './steps-view.tsx';

interface Props {
  readonly review: Review;
  /** Such as "result" or "steps/tilt". */
  readonly place: string;
  readonly onOpen: (place: string) => void;
  readonly header: (tabs: { views: readonly Tab<string>[]; view: string }, why: ReactNode) => ReactNode;
  /** The view of its predicted risk, where its prices can be had. */
  readonly risk?: ReactNode;
  /** Buttons for the result. */
  readonly children?: ReactNode;
}

/** Any review, saved or not, with its steps, its capping, its result and "why?". */
export function ReviewViews({ review, place, onOpen, header, risk, children }: Props): ReactNode {
  // Null while the panel is closed, and '' while it is open with no security chosen.
  const [picked, setPicked] = useState<string | null>(null);
  const capping = useMemo(() => iteratedCapping(review), [review]);
  const views = [
    { id: 'steps', label: 'Steps' },
    ...(capping ? [{ id: 'capping', label: 'Capping' }] : []),
    { id: 'result', label: 'Result' },
    { id: 'analysis', label: 'Analysis' },
    ...(risk ? [{ id: 'risk', label: 'Risk' }] : []),
  ];
  const [wanted, item] = place.split('/');
  const view = views.find(({ id }) => id === wanted)?.id ?? 'result';
  const pick = { column: 'security_id', value: picked, onPick: setPicked };

  return (
    <div className="screen">
      {header(
        { views, view },
        <button
          type="button"
          aria-pressed={picked !== null}
          onClick={() => setPicked(picked === null ? '' : null)}
        >
          Why?
        </button>,
      )}
      <BreachBanner review={review} onOpen={onOpen} />
      <div className="screen-body with-why">
        <Panes id="why" second="350px">
          <>
            {view === 'steps' && <StepsView review={review} stepId={item} pick={pick} onOpen={onOpen} />}
            {view === 'capping' && capping && (
              <CappingView review={review} detail={capping} onPick={setPicked} />
            )}
            {view === 'result' && (
              <ResultView review={review} pick={pick}>
                {children}
              </ResultView>
            )}
            {view === 'analysis' && (
              <ReviewAnalysis
                review={review}
                view={item}
                onView={(id) => onOpen(`analysis/${id}`)}
                onPick={setPicked}
              />
            )}
            {view === 'risk' && risk}
          </>
          {picked !== null && (
            <WhyPanel
              review={review}
              id={picked}
              currentStep={view === 'steps' ? item : undefined}
              onPick={setPicked}
              onClose={() => setPicked(null)}
            />
          )}
        </Panes>
      </div>
    </div>
  );
}
