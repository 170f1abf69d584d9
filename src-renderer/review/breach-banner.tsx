import type { ReactNode } from 'react';
import { count, listOf } from '../../shared/core/format.ts';
import { cappingStep } from '../../shared/methodologies/value/iterative-capping.ts';
import { describeBreach } from '../../shared/optimize/capping/bounds.ts';
import { finalBreaches } from '../../shared/review/outcome.ts';
import { detailOf } from '../../shared/review/step.ts';
import type { Review } from '../../shared/review/trace.ts';
import { Notice } from '../parts/notice.tsx';

/** Above every view of a review whose weights break a bound. It cannot be dismissed. */
export function BreachBanner({
  review,
  onOpen,
}: {
  review: Review;
  onOpen: (place: string) => void;
}): ReactNode {
  const unsolved = detailOf(review.steps, cappingStep)?.log.breaches ?? [];
  const final = finalBreaches(review);
  const breaches = final.length > 0 ? final : unsolved;
  const step = review.steps.findLast(({ warnings }) => warnings.some((warning) => warning.breaches));
  if (breaches.length === 0 || !step) return null;

  const broken = count(breaches.length, 'bound is', 'bounds are');
  return (
    <div className="banner">
      <Notice tone={unsolved.length > 0 ? 'error' : 'warning'}>
        <strong>
          {unsolved.length > 0
            ? `Capping did not converge: ${broken} broken.`
            : `After the ${step.title.toLowerCase()}, ${broken} broken:`}
        </strong>{' '}
        {listOf(breaches.map(describeBreach), 2)}.{' '}
        <button
          type="button"
          className="link"
          onClick={() => onOpen(unsolved.length > 0 ? 'capping' : `steps/${step.id}`)}
        >
          Show
        </button>
      </Notice>
    </div>
  );
}
