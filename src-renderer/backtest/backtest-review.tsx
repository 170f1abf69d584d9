import { type ReactNode, useMemo } from 'react';
import { inputsSeen } from '../../shared/backtest/review-data.ts';
import { reviewLabel } from '../../shared/backtest/tables.ts';
import { runReview } from '../../shared/methodologies/run-review.ts';
import type { Run } from '../../shared/runs/run.ts';
import { useTables } from '../api/queries.ts';
import { Select } from '../parts/form/select.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { UnsavedReview } from '../review/unsaved-review.tsx';

interface Props {
  readonly run: Run<'backtest'>;
  readonly position: number;
  readonly onOpen: (date: string) => void;
  readonly onBack: () => void;
}

/** One of a backtest's reviews, repeated from what it saw. */
export function BacktestReview({ run, position, onOpen, onBack }: Props): ReactNode {
  const { reviews, methodology } = run.result;
  const seen = reviews[position]!;
  const inputs = run.inputs.filter(
    ({ role, asOf }) => (role === 'universe' || role === 'fundamentals') && asOf === seen[role],
  );
  const { data: tables, error } = useTables(inputs);
  const review = useMemo(
    () => tables && runReview(methodology, inputsSeen(seen, tables.universe!, tables.fundamentals)),
    [tables, methodology, seen],
  );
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
