import type { ReactNode } from 'react';
import { reviewLabel } from '../../shared/backtest/tables.ts';
import type { Run } from '../../shared/runs/run.ts';
import { Select } from '../parts/form/select.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { UnsavedReview } from '../review/unsaved-review.tsx';
import { useRepeatedReview } from '../review/use-repeated-review.ts';

interface Props {
  readonly run: Run<'backtest'>;
  readonly position: number;
  readonly onOpen: (date: string) => void;
  readonly onBack: () => void;
}

/** One of a backtest's reviews, repeated from what it saw. */
export function BacktestReview({ run, position, onOpen, onBack }: Props): ReactNode {
  const { reviews } = run.result;
  const seen = reviews[position]!;
  const { review, error, inputs } = useRepeatedReview(run, seen);
  if (!review) return error ? <ErrorNotice error={error} /> : <Loading />;
  return (
    <UnsavedReview
      title={`${reviewLabel(seen)} of ${seen.effective}`}
      review={review}
      inputs={inputs}
      back={{ label: 'Backtest', onClick: onBack }}
    >
      <span className="muted nowrap">
        Cut-off {seen.cutOff}, announced {seen.announced}
      </span>
      <Select
        hideLabel
        label="Review"
        value={seen.effective}
        onChange={onOpen}
        options={reviews.map(({ effective }) => [effective, effective])}
      />
    </UnsavedReview>
  );
}
