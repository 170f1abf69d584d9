import { X } from 'lucide-react';
import { type ReactNode, use, useMemo } from 'react';
import { Link } from 'wouter';
import { countryName } from '../../shared/core/reference/countries.ts';
import { getColumn } from '../../shared/core/table.ts';
import { explain, type Explanation } from '../../shared/methodologies/explain.ts';
import type { Review } from '../../shared/review/trace.ts';
import { ReviewOrigin } from '../analytics/review-origin.ts';
import { Workings } from '../parts/workings.tsx';
import { securityPath } from '../security/api.ts';
import { SecurityFinder } from './security-finder.tsx';
import { Waterfall } from './waterfall.tsx';
import { WhatWouldItTake } from './what-would-it-take.tsx';

interface Props {
  readonly review: Review;
  readonly id: string;
  /** The step on screen, whose part of the story is marked and brought into view. */
  readonly currentStep: string | undefined;
  readonly onPick: (id: string) => void;
  readonly onClose: () => void;
}

function bringIntoView(element: HTMLElement | null): void {
  // A pane that has just opened has its width only by the next frame.
  requestAnimationFrame(() => element?.scrollIntoView({ block: 'nearest' }));
}

/** Its page is found through the dataset that gave the run its identifiers, if that is still there. */
function SecurityLink({ id }: { id: string }): ReactNode {
  const run = use(ReviewOrigin);
  const role = run?.kind === 'backtest' ? 'securities' : 'universe';
  const versionId = run?.inputs.find((input) => input.role === role)?.versionId;
  return versionId && <Link href={securityPath(versionId, id)}>Its prices, events and other reviews</Link>;
}

function Story({
  review,
  explanation,
  currentStep,
}: {
  review: Review;
  explanation: Explanation;
  currentStep: string | undefined;
}): ReactNode {
  const { id, name, country, sector, reason, parentWeight, moves, weight, steps } = explanation;
  return (
    <>
      <div className="who">
        <h2>{name || id}</h2>
        <p className="muted">{[name && id, countryName(country), sector].filter(Boolean).join(' · ')}</p>
        <p>
          <span className={weight > 0 ? 'badge good' : 'badge'}>
            {weight > 0 ? 'In the index' : 'Not in the index'}
          </span>{' '}
          {reason}.
        </p>
        <SecurityLink id={id} />
      </div>
      <div className="scrolls story" tabIndex={0} role="group" aria-label="Workings">
        <Waterfall
          label="From parent weight to final weight"
          start={{ label: 'Parent weight', change: parentWeight }}
          moves={moves}
          end="Final weight"
          digits={4}
        />
        <WhatWouldItTake review={review} id={id} name={name || id} />
        {steps.map((step) => (
          <section
            key={step.id}
            className={step.id === currentStep ? 'current' : undefined}
            ref={step.id === currentStep ? bringIntoView : null}
          >
            <h3>
              {step.title} <span className="muted">{step.section}</span>
            </h3>
            {step.verdict && <p>{step.verdict}</p>}
            <Workings workings={step.workings ?? []} />
          </section>
        ))}
      </div>
    </>
  );
}

export function WhyPanel({ review, id, currentStep, onPick, onClose }: Props): ReactNode {
  const explanation = useMemo(
    () => (getColumn(review.securities, 'security_id').values.includes(id) ? explain(review, id) : null),
    [review, id],
  );
  return (
    <aside className="panel why" aria-label="Why?" onKeyDown={({ key }) => key === 'Escape' && onClose()}>
      <div className="toolbar">
        <SecurityFinder securities={review.securities} takesFocus={id === ''} onPick={onPick} />
        <button type="button" className="quiet" aria-label="Close" onClick={onClose}>
          <X size={16} aria-hidden />
        </button>
      </div>
      {explanation ? (
        <Story review={review} explanation={explanation} currentStep={currentStep} />
      ) : (
        <p className="padded muted">
          {id
            ? `${id} is not in this review's parent universe, so it cannot be in the index.`
            : 'Find any security, selected or not, or click a row or a dot.'}
        </p>
      )}
    </aside>
  );
}
