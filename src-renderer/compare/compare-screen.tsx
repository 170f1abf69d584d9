import './compare.css';
import { type ReactNode, useMemo } from 'react';
import { useLocation } from 'wouter';
import { range } from '../../shared/core/math/groups.ts';
import { letterOf, MOST_COMPARED } from '../../shared/lab/compare.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import type { Run, RunEntry } from '../../shared/runs/run.ts';
import { useRuns, useWholeRuns } from '../api/queries.ts';
import { Select } from '../parts/form/select.tsx';
import { Empty, Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { BacktestComparison, BacktestThem } from './backtest-comparison.tsx';
import { ReconcileView } from './reconcile-view.tsx';
import { ReviewComparison } from './review-comparison.tsx';

const VIEWS = [
  { id: 'reviews', label: 'Reviews and scenarios' },
  { id: 'backtests', label: 'Backtests' },
  { id: 'published', label: 'Against published' },
] as const;

function Compared({
  runs,
  isBacktests,
  onOpen,
}: {
  runs: readonly Run[];
  isBacktests: boolean;
  onOpen: (ids: number[]) => void;
}): ReactNode {
  const [reviews, backtests] = useMemo(
    () => [runs.filter((run) => run.kind === 'review'), runs.filter((run) => run.kind === 'backtest')],
    [runs],
  );
  const compared = useMemo(
    () => reviews.map(({ name, inputs, result }) => ({ name, inputs, review: result })),
    [reviews],
  );
  if (backtests.length > 1) return <BacktestComparison runs={backtests} />;
  if (reviews.length > 1)
    return isBacktests ? (
      <BacktestThem reviews={reviews} onDone={onOpen} />
    ) : (
      <ReviewComparison compared={compared} />
    );
  return (
    <Empty title="Choose two to four runs">
      <p>
        {isBacktests
          ? 'They can be backtests, or reviews and scenarios whose rules are then backtested.'
          : 'They can be scenarios of one review, or reviews of different dates.'}{' '}
        A is the base.
      </p>
    </Empty>
  );
}

const rulesOf = ({ definition }: RunEntry): string | undefined =>
  'methodology' in definition
    ? typeof definition.methodology === 'string'
      ? definition.methodology
      : definition.methodology.name
    : undefined;

/**
 * With none named: the newest scenario and its base, or else the newest two of one methodology, or else the newest
 * two. The runs come newest first.
 */
function likelyRuns(runs: readonly RunEntry[], view: (typeof VIEWS)[number]['id']): RunEntry[] {
  if (view === 'published') return runs.slice(0, 1);
  const alike = runs.filter((run) => run.kind === (view === 'reviews' ? 'review' : 'backtest'));
  const branches = alike.flatMap((run) => {
    const baseId =
      run.kind === 'review' || run.kind === 'backtest' ? run.definition.scenario?.base : undefined;
    return alike.filter(({ id }) => id === baseId).map((base) => [base, run]);
  });
  const sharingRules = alike.flatMap((run, i) =>
    alike
      .slice(i + 1)
      .filter((older) => rulesOf(older) === rulesOf(run))
      .map((older) => [older, run]),
  );
  return branches[0] ?? sharingRules[0] ?? alike.slice(0, 2).reverse();
}

/** The address holds the runs' ids, with hyphens between them. */
export function CompareScreen({
  view: wanted,
  ids = '',
}: {
  view?: string | undefined;
  ids?: string | undefined;
}): ReactNode {
  const [, navigate] = useLocation();
  const all = useRuns().data ?? [];
  const view = VIEWS.find(({ id }) => id === wanted)?.id ?? 'reviews';
  const fits = ({ kind }: RunEntry): boolean =>
    kind === 'review' ||
    (view === 'published'
      ? CALCULATORS[kind].levels !== undefined
      : kind === 'backtest' && view === 'backtests');
  const fitting = all.filter(fits);
  const asked = ids.split('-').flatMap((id) => fitting.find((run) => String(run.id) === id) ?? []);
  const named = ids === '' ? likelyRuns(fitting, view) : asked;
  const chosen = named
    .filter(({ kind }) => kind === named[0]?.kind)
    .slice(0, MOST_COMPARED)
    .map(({ id }) => id);
  const { data: runs, error } = useWholeRuns(chosen);
  const open = (place: string, each: readonly number[]): void =>
    navigate(`/compare/${place}/${each.filter(Boolean).join('-')}`);

  const choice = (at: number, label: string): ReactNode => (
    <Select
      key={at}
      label={label}
      value={String(chosen[at] ?? '')}
      onChange={(id) => open(view, chosen.toSpliced(at, 1, Number(id)))}
      options={[
        ['', at < 2 ? 'Choose…' : 'None'],
        ...all
          .filter((run) => fits(run) && (at === 0 || run.kind === (named[0] ?? run).kind))
          .map(({ id, name }) => [String(id), name] as const),
      ]}
    />
  );
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>Compare</h1>
        <Tabs label="Views" tabs={VIEWS} current={view} onChange={(place) => open(place, chosen)} />
      </header>
      <div className="screen-body view">
        {view === 'published' ? (
          <ReconcileView run={runs?.[0]}>{choice(0, 'Our run')}</ReconcileView>
        ) : (
          <>
            <div className="panel padded row choices">
              {range(MOST_COMPARED).map((at) => choice(at, at === 0 ? 'A, the base' : letterOf(at)))}
            </div>
            {runs ? (
              <Compared
                runs={runs}
                isBacktests={view === 'backtests'}
                onOpen={(made) => open('backtests', made)}
              />
            ) : (
              !error && <Loading />
            )}
          </>
        )}
        <ErrorNotice error={error} />
      </div>
    </div>
  );
}
