import { Redo2, Undo2 } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { type ReviewData, reviewOf } from '../../shared/runs/review.ts';
import { ReviewComparison } from '../compare/review-comparison.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { UnsavedReview } from '../review/unsaved-review.tsx';
import { BoundsView } from './bounds-view.tsx';
import { Controls } from './controls.tsx';
import { LiveView } from './live-view.tsx';
import { ReadingsView } from './readings-view.tsx';
import { SaveButtons } from './save-buttons.tsx';
import { definitionOf, type Trunk } from './scenario.ts';
import { SweepView } from './sweep-view.tsx';
import { useHistory } from './use-history.ts';
import { useLive } from './use-live.ts';

const VIEWS = [
  { id: 'live', label: 'Live' },
  { id: 'detail', label: 'In detail' },
  { id: 'sweep', label: 'Sweep' },
  { id: 'bounds', label: 'Bounds' },
  { id: 'readings', label: 'Readings' },
] as const;

interface Props {
  readonly run: Trunk;
  /** What the scenario is measured against: the run itself, unless that is a saved scenario. */
  readonly base: Trunk;
  readonly data: ReviewData;
  readonly view: string | undefined;
}

export function Lab({ run, base, data, view: wanted }: Props): ReactNode {
  const [, navigate] = useLocation();
  const baseline = useMemo(() => definitionOf(base), [base]);
  const baseReview = useMemo(
    () => (base.kind === 'review' ? base.result : reviewOf(baseline, data)),
    [base, baseline, data],
  );
  const { undo, redo, ...editing } = useHistory(`${run.id} ${run.createdAt}`, definitionOf(run));
  const { definition, change } = editing;
  const live = useLive('review', data, definition);
  const [sweeps, setSweeps] = useState(wanted === 'sweep');
  const review = live.result;
  const compared = useMemo(
    () =>
      review && [
        { name: base.name, review: baseReview, inputs: base.inputs },
        { name: 'This scenario', review, inputs: base.inputs },
      ],
    [base, baseReview, review],
  );

  const open = (place: string): void => {
    setSweeps(sweeps || place === 'sweep');
    navigate(`/lab/${run.id}/${place}`);
  };
  if (wanted === 'steps' && review && !live.isStale)
    return (
      <UnsavedReview
        title="This scenario"
        review={review}
        inputs={run.inputs}
        back={{ label: 'Lab', onClick: () => open('live') }}
      />
    );

  const view = VIEWS.find(({ id }) => id === wanted)?.id ?? 'live';
  return (
    <div className="screen">
      <header className="screen-header">
        <h1 title={run.definition.scenario?.note}>What if: {run.name}</h1>
        <Tabs label="Views" tabs={VIEWS} current={view} onChange={open} />
        <span className="push" />
        {run.kind === 'backtest' && (
          <span
            className="badge"
            title="The lab shows the backtest's last review. Saving runs the whole backtest."
          >
            Review of {baseline.date}
          </span>
        )}
        <button
          type="button"
          className="quiet"
          aria-label="Undo"
          title="Undo (Ctrl+Z)"
          disabled={!undo}
          onClick={undo}
        >
          <Undo2 size={15} aria-hidden />
        </button>
        <button
          type="button"
          className="quiet"
          aria-label="Redo"
          title="Redo (Ctrl+Y)"
          disabled={!redo}
          onClick={redo}
        >
          <Redo2 size={15} aria-hidden />
        </button>
        <button
          type="button"
          disabled={JSON.stringify(definition) === JSON.stringify(baseline)}
          onClick={() => change(baseline)}
        >
          Reset
        </button>
        <button type="button" disabled={live.error !== null} onClick={() => open('steps')}>
          Step through
        </button>
        {run.id !== base.id && (
          <Link
            className="button"
            title="The saved scenario beside its base"
            href={`/compare/${run.kind}s/${base.id}-${run.id}`}
          >
            Compare
          </Link>
        )}
        <SaveButtons run={run} base={base} definition={definition} />
      </header>
      <div className="screen-body lab">
        <Controls
          {...editing}
          baseline={baseline}
          review={review ?? baseReview}
          data={data}
          canOvertype={run.kind === 'review'}
        />
        <div className="view">
          <ErrorNotice error={live.error} />
          {(view === 'live' || view === 'detail') && (
            <div className="view outcome" aria-busy={live.isStale} data-refused={live.error !== null}>
              {!compared && !live.error && <Loading />}
              {review && view === 'live' && (
                <LiveView base={baseReview} review={review} onCheck={() => open('bounds')} />
              )}
              {compared && view === 'detail' && <ReviewComparison compared={compared} />}
            </div>
          )}
          {view === 'bounds' && !live.error && <BoundsView {...editing} data={data} inputs={run.inputs} />}
          {view === 'readings' && !live.error && (
            <ReadingsView {...editing} data={data} inputs={run.inputs} onApplied={() => open('live')} />
          )}
          {/* Kept while another view is open, since opening a point goes to another view. */}
          {(sweeps || view === 'sweep') && (
            <div className="view" hidden={view !== 'sweep'}>
              <SweepView {...editing} data={data} inputs={run.inputs} onApplied={() => open('live')} />
            </div>
          )}
        </div>
      </div>
    </div>
  );
}
