import type { ReactNode } from 'react';
import { count } from '../../shared/core/format.ts';
import { iteratedCapping } from '../../shared/lab/bounds.ts';
import { turnoverThresholdStep } from '../../shared/methodologies/general/turnover-threshold.ts';
import { cappingStep } from '../../shared/methodologies/value/iterative-capping.ts';
import { nearestCappingStep } from '../../shared/methodologies/value/nearest-capping.ts';
import { listOfBreaches } from '../../shared/optimize/capping/bounds.ts';
import { finalBreaches } from '../../shared/review/outcome.ts';
import type { Review, StepTrace } from '../../shared/review/trace.ts';
import { hasCappingFailed } from '../../shared/runs/review.ts';
import { Notice } from '../parts/notice.tsx';

interface Verdict {
  readonly tone: 'info' | 'warning' | 'error';
  readonly headline: string;
  readonly cause?: string;
  /** Where to see more. */
  readonly place: string;
}

/** The book's own order: capping meets every bound, and then the turnover threshold moves some weights. */
function isExpected({ steps }: Review, step: StepTrace): boolean {
  const before = steps.slice(0, steps.indexOf(step)).findLast(({ skipped }) => skipped === null);
  return (
    step.type === turnoverThresholdStep.type &&
    [cappingStep.type, nearestCappingStep.type].includes(before?.type ?? '')
  );
}

function verdictOf(review: Review, step: StepTrace, broken: string): Verdict {
  if (hasCappingFailed(review))
    return { tone: 'error', headline: `Capping did not converge: ${broken} broken.`, place: 'capping' };
  const place = `steps/${step.id}`;
  if (!isExpected(review, step))
    return { tone: 'warning', headline: `After the ${step.title.toLowerCase()}, ${broken} broken:`, place };
  return {
    tone: 'info',
    headline: `After the turnover threshold, ${broken} broken. This is expected.`,
    cause: "The book's rule keeps small changes from being made after capping, and does not cap again.",
    place,
  };
}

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

  const { tone, headline, cause, place } = verdictOf(
    review,
    step,
    count(breaches.length, 'bound is', 'bounds are'),
  );
  return (
    <div className="banner">
      <Notice tone={tone}>
        <strong>{headline}</strong> {cause ?? `${listOfBreaches(breaches, 2)}.`}{' '}
        <button type="button" className="link" onClick={() => onOpen(place)}>
          Show
        </button>
      </Notice>
    </div>
  );
}
