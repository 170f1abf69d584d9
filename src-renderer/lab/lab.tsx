import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { digestOf } from '../../shared/lab/backtest-measures.ts';
import { backtestLike } from '../../shared/lab/compare-backtests.ts';
import { type ReviewData, reviewOf } from '../../shared/runs/review.ts';
import { ReviewComparison } from '../compare/review-comparison.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { UnsavedReview } from '../review/unsaved-review.tsx';
import { RiskView } from '../risk/risk-view.tsx';
import { BacktestView } from './backtest-view.tsx';
import { BoundsView } from './bounds-view.tsx';
import { Controls } from './controls.tsx';
import { Following } from './following.tsx';
import { LiveView } from './live-view.tsx';
import { usePackedInputs } from './queries.ts';
import { ReadingsView } from './readings-view.tsx';
import { SaveButtons } from './save-buttons.tsx';
import { calendarIn, definitionOf, type Subject, type Trunk, withoutCalendar } from './scenario.ts';
import { SweepView } from './sweep-view.tsx';
import { UndoButtons } from './undo-buttons.tsx';
import { useHeadings } from './use-headings.ts';
import { useHistory } from './use-history.ts';
import { useLinkedParameter } from './use-linked-parameter.ts';
import { useLive } from './use-live.ts';
import { useLiveReview } from './use-live-review.ts';

const REVIEW_VIEWS = [
  { id: 'live', label: 'Live' },
  { id: 'detail', label: 'In detail' },
  { id: 'risk', label: 'Risk' },
  { id: 'sweep', label: 'Sweep' },
  { id: 'bounds', label: 'Bounds' },
  { id: 'readings', label: 'Readings' },
];

const BACKTEST_VIEWS = [
  { id: 'backtest', label: 'Backtest' },
  { id: 'live', label: 'Last review' },
  ...REVIEW_VIEWS.slice(1),
];

interface Props {
  readonly run: Trunk;
  /** What the scenario is measured against: the run itself, unless that is a saved scenario. */
  readonly base: Trunk;
  readonly data: ReviewData;
  readonly view: string | undefined;
}

export function Lab({ run, base, data, view: wanted }: Props): ReactNode {
  const [, navigate] = useLocation();
  const views = run.kind === 'backtest' ? BACKTEST_VIEWS : REVIEW_VIEWS;
  const view = views.find(({ id }) => id === wanted)?.id ?? views[0]!.id;
  const [sweeps, setSweeps] = useState(view === 'sweep');
  if (view === 'sweep' && !sweeps) setSweeps(true);
  const open = useCallback(
    (place = views[0]!.id) => navigate(`/lab/${run.id}/${place}`),
    [navigate, run.id, views],
  );
  const openBounds = useCallback(() => open('bounds'), [open]);
  const linked = useLinkedParameter();

  const baseline = useMemo(() => definitionOf(base), [base]);
  const { undo, redo, ...editing } = useHistory(`${run.id} ${run.createdAt}`, definitionOf(run));
  const { definition, change } = editing;
  const rules = useMemo(() => withoutCalendar(definition), [definition]);
  const subject: Subject = {
    definition: rules,
    change: (next, gesture) =>
      change({ ...next, parameters: { ...calendarIn(definition.parameters), ...next.parameters } }, gesture),
    data,
    inputs: run.inputs,
  };

  // Only what is on show is calculated, so that a drag has the processor to itself.
  const isBacktestShown = view === 'backtest' && wanted !== 'steps';
  const baseReview = useMemo(
    () => (base.kind === 'review' ? base.result : reviewOf(withoutCalendar(baseline), data)),
    [base, baseline, data],
  );
  const needsWhole = view === 'detail' || wanted === 'steps';
  const [live, watching] = useLiveReview(data, baseReview, isBacktestShown ? null : rules, needsWhole);
  const outputs = useHeadings(live.result?.glance.outputs ?? baseReview.result);
  const packed = usePackedInputs(run.kind === 'backtest' ? run.id : undefined);
  const asked = useMemo(
    () => (run.kind === 'backtest' ? backtestLike(run.definition, definition) : null),
    [run, definition],
  );
  const backtest = useLive('backtest', packed.data, isBacktestShown ? asked : null);

  const baseDigest = useMemo(() => (base.kind === 'backtest' ? digestOf(base.result) : null), [base]);
  const review = live.result?.review;
  const compared = useMemo(
    () =>
      review && [
        { name: base.name, review: baseReview, inputs: base.inputs },
        { name: 'This scenario', review, inputs: base.inputs },
      ],
    [base, baseReview, review],
  );

  if (wanted === 'steps' && review && !live.isStale)
    return (
      <UnsavedReview
        title="This scenario"
        review={review}
        inputs={run.inputs}
        back={{ label: 'Lab', onClick: () => open() }}
      />
    );

  const error = isBacktestShown ? (packed.error ?? backtest.error) : live.error;
  return (
    <div className="screen">
      <header className="screen-header">
        <h1 title={run.definition.scenario?.note}>What if: {run.name}</h1>
        <Tabs label="Views" tabs={views} current={view} onChange={open} />
        <span className="push" />
        <UndoButtons undo={undo} redo={redo} />
        <button
          type="button"
          disabled={JSON.stringify(definition) === JSON.stringify(baseline)}
          onClick={() => change(baseline)}
        >
          Reset
        </button>
        <button type="button" disabled={error !== null} onClick={() => open('steps')}>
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
        <Panes id="lab" second="67%">
          <Controls
            key={linked.visit}
            {...editing}
            run={run}
            baseline={baseline}
            securities={baseReview.securities}
            outputs={outputs}
            data={data}
            wanted={linked.key}
          />
          <div className="view">
            {run.kind === 'backtest' && view !== 'backtest' && view !== 'sweep' && (
              <span className="small muted">
                The review of {baseline.date}, from the weights that the saved backtest then held.
              </span>
            )}
            {view !== 'risk' && view !== 'bounds' && <ErrorNotice error={error} />}
            {isBacktestShown && baseDigest && (
              <Following live={{ ...backtest, error }}>
                {(scenario) => <BacktestView base={baseDigest} scenario={scenario} />}
              </Following>
            )}
            {view === 'live' && (
              <Following live={live}>
                {(scenario) => (
                  <LiveView
                    {...scenario}
                    base={baseReview}
                    data={data}
                    watching={watching}
                    onCheck={openBounds}
                  />
                )}
              </Following>
            )}
            {view === 'detail' && (
              <Following live={live}>
                {() => (compared ? <ReviewComparison compared={compared} /> : <Loading />)}
              </Following>
            )}
            {view === 'risk' && <RiskView {...subject} />}
            {view === 'bounds' && <BoundsView {...subject} />}
            {view === 'readings' && !error && <ReadingsView {...subject} onApplied={open} />}
            {/* Kept while another view is open, since opening a point goes to another view. */}
            {(sweeps || view === 'sweep') && (
              <div className="view" hidden={view !== 'sweep'}>
                <SweepView
                  {...subject}
                  onApplied={open}
                  backtest={asked ? { asked, source: packed.data } : undefined}
                />
              </div>
            )}
          </div>
        </Panes>
      </div>
    </div>
  );
}
