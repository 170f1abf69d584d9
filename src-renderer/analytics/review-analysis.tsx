import { type ReactNode, useMemo } from 'react';
import type { Review } from '../../shared/review/trace.ts';
import { reviewByStepSheet } from '../../shared/runs/analysis/by-step.ts';
import { compositionOf, compositionSheets } from '../../shared/runs/analysis/composition.ts';
import { cutOffsSheet } from '../../shared/runs/analysis/cut-offs.ts';
import { Empty } from '../parts/loaded.tsx';
import { ByStepView } from './by-step-view.tsx';
import { CharacteristicsView } from './characteristics-view.tsx';
import { SubViews } from './sub-views.tsx';
import { TradesView } from './trades-view.tsx';
import { WorkedGrid } from './worked-grid.tsx';

interface Props {
  readonly review: Review;
  readonly view: string | undefined;
  readonly onView: (view: string) => void;
  /** Opens "Why?" on a security. */
  readonly onPick: (id: string) => void;
}

function Characteristics({ review }: Pick<Props, 'review'>): ReactNode {
  return <CharacteristicsView sheets={useMemo(() => compositionSheets(compositionOf(review)), [review])} />;
}

function ByStep({ review }: Pick<Props, 'review'>): ReactNode {
  return <ByStepView sheet={useMemo(() => reviewByStepSheet(review), [review])} />;
}

function CutOffs({ review, onPick }: Pick<Props, 'review' | 'onPick'>): ReactNode {
  const sheet = useMemo(() => cutOffsSheet(review), [review]);
  if (sheet.columns.length > 0) return <WorkedGrid sheet={sheet} onPick={onPick} />;
  return (
    <Empty title="Nothing is near a cut-off">
      <p>{sheet.notes} To see what would move one security, open “Why?”.</p>
    </Empty>
  );
}

export function ReviewAnalysis({ review, view, onView, onPick }: Props): ReactNode {
  return (
    <SubViews
      current={view}
      onChange={onView}
      views={[
        { id: 'characteristics', label: 'Characteristics', content: <Characteristics review={review} /> },
        { id: 'rules', label: 'Which rule did it?', content: <ByStep review={review} /> },
        { id: 'cut-offs', label: 'Likely changes', content: <CutOffs review={review} onPick={onPick} /> },
        { id: 'trades', label: 'Trades', content: <TradesView review={review} /> },
      ]}
    />
  );
}
