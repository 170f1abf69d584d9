import type { ReactNode } from 'react';
import { count, listOf } from '../../shared/core/format.ts';
import { iteratedCapping } from '../../shared/lab/bounds.ts';
import { describeBreach } from '../../shared/optimize/capping/bounds.ts';
import { finalBreaches } from '../../shared/review/outcome.ts';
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
  const unsolved = iteratedCapping(review)?.log.breaches ?? [];
  const final = finalBreaches(review);
  const breaches = final.length > 0 ? final : unsolved;
  // The last step to move the weights. The earliest saved runs do not say which it was, but only it reported bounds.
  const step =
    review.steps.find(({ id }) => id === review.stages?.at(-1)?.name) ??
    review.steps.findLast(({ warnings }) => warnings.some((warning) => warning.breaches));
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
