import { memo, type ReactNode, useMemo } from 'react';
import { count, percent } from '../../shared/core/format.ts';
import type { Glance } from '../../shared/lab/glance.ts';
import { importedAverages } from '../../shared/lab/sweep-subjects.ts';
import type { Review } from '../../shared/review/trace.ts';
import type { ReviewData } from '../../shared/runs/review.ts';
import { Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { Loading } from '../parts/loaded.tsx';
import { Notice } from '../parts/notice.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { WhyPanel } from '../why/why-panel.tsx';
import { GroupChart } from './group-chart.tsx';
import { Movers } from './movers.tsx';
import type { Watching } from './use-live-review.ts';

/** Choosing a column starts to follow its average, and choosing it again stops. */
function ColumnChoice({ data, columns, setColumns }: Watching & { data: ReviewData }): ReactNode {
  const averages = useMemo(() => importedAverages(data), [data]);
  if (averages.length === 0) return null;
  return (
    <Select
      hideLabel
      label="Follow a column"
      value=""
      options={[
        ['', 'Follow a column…'],
        ...averages.map(
          ([name, { label }]) => [name, columns.includes(name) ? `Remove ${label}` : label] as const,
        ),
      ]}
      onChange={(name) =>
        setColumns(columns.includes(name) ? columns.filter((each) => each !== name) : [...columns, name])
      }
    />
  );
}

interface Props {
  readonly base: Review;
  readonly data: ReviewData;
  readonly glance: Glance;
  /** It comes while a security is picked. */
  readonly review: Review | undefined;
  readonly watching: Watching;
  readonly onCheck: () => void;
}

/** It is drawn again for each answer, and not for each move of a slider. */
export const LiveView = memo(function LiveView({
  base,
  data,
  glance,
  review,
  watching,
  onCheck,
}: Props): ReactNode {
  const { moved, namesIn, namesOut, brokenBounds, notes } = glance;
  const { picked, setPicked } = watching;
  const weightMoved = {
    label: 'Weight moved',
    value: percent(moved),
    note: `${namesIn} in, ${namesOut} out`,
  };
  return (
    <>
      <div className="panel padded">
        <Figures figures={[weightMoved, ...glance.headline]} />
        <div className="row further-figures">
          <Figures figures={glance.further} />
          <ColumnChoice {...watching} data={data} />
        </div>
      </div>
      <Panes id="lab-live" second="44%">
        <Movers glance={glance} onPick={setPicked} />
        {picked === null ? (
          <GroupChart base={base} glance={glance} />
        ) : review ? (
          <WhyPanel
            review={review}
            id={picked}
            currentStep={undefined}
            onPick={setPicked}
            onClose={() => setPicked(null)}
          />
        ) : (
          <Loading />
        )}
      </Panes>
      {/* Always there, so that nothing above it jumps during a drag. */}
      <div className="status-line">
        <Notice tone={brokenBounds > 0 || notes.length > 0 ? 'warning' : 'good'}>
          {brokenBounds > 0
            ? `${count(brokenBounds, 'bound is', 'bounds are')} broken at the end. `
            : 'No bound is broken at the end. '}
          <button type="button" className="link" onClick={onCheck}>
            Can the bounds be met?
          </button>{' '}
          {notes.join(' ')}
        </Notice>
      </div>
    </>
  );
});
