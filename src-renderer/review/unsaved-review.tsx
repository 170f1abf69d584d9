import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { reviewReport } from '../../shared/review/report.ts';
import type { Review } from '../../shared/review/trace.ts';
import { withFormulas } from '../../shared/runs/analysis/measure-tables.ts';
import { analysed } from '../../shared/runs/analysis/review-analysis.ts';
import type { RunInput } from '../../shared/schema/run-input.ts';
import { Tabs } from '../parts/tabs.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { ReviewViews } from './review-views.tsx';

interface Props {
  readonly title: string;
  readonly review: Review;
  readonly inputs: readonly RunInput[];
  /** Where it was opened from. */
  readonly back: { readonly label: string; readonly onClick: () => void };
  readonly children?: ReactNode;
}

/** A review that is part of something else: a backtest's, or a scenario's. */
export function UnsavedReview({ title, review, inputs, back, children }: Props): ReactNode {
  const [place, setPlace] = useState('steps');
  return (
    <ReviewViews
      review={review}
      place={place}
      onOpen={setPlace}
      header={({ views, view }, why) => (
        <header className="screen-header">
          <button type="button" onClick={back.onClick}>
            <ArrowLeft size={14} aria-hidden /> {back.label}
          </button>
          <h1>{title}</h1>
          <Tabs label="Views" tabs={views} current={view} onChange={setPlace} />
          <span className="push" />
          {children}
          {why}
          <WorkbookButton
            report={() => withFormulas(analysed(reviewReport(title, review, inputs), review))}
          />
        </header>
      )}
    />
  );
}
