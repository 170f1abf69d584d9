import '../analytics/analytics.css';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, use } from 'react';
import { useLocation } from 'wouter';
import type { Review } from '../../shared/review/trace.ts';
import { type Threshold, ThresholdSearch } from '../../shared/runs/analysis/thresholds.ts';
import type { Run } from '../../shared/runs/run.ts';
import { ReviewOrigin } from '../analytics/review-origin.ts';
import { api } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { ErrorNotice } from '../parts/notice.tsx';
import { inputsOf } from '../runs/form-start.ts';

interface Props {
  readonly review: Review;
  readonly id: string;
  readonly name: string;
}

const LONGEST_NAME = 200;

/** Each input takes some twenty runs of the rules, so the window is let draw between them. */
async function searchAll(review: Review, id: string): Promise<{ isSelected: boolean; found: Threshold[] }> {
  const search = new ThresholdSearch(review, id);
  const found: Threshold[] = [];
  for (const input of search.inputs) {
    await new Promise((resolve) => setTimeout(resolve));
    const threshold = search.find(input);
    if (threshold) found.push(threshold);
  }
  return { isSelected: search.isSelected, found };
}

/** Saves the review with that one change, as a scenario of it, and opens it in the lab. */
function ScenarioButton({
  run,
  name,
  threshold,
}: {
  run: Run<'review'>;
  name: string;
  threshold: Threshold;
}): ReactNode {
  const [, navigate] = useLocation();
  const { definition } = run;
  const what = `${name}: ${threshold.label} ${threshold.text}`;
  const job = useJob(
    (_, id) =>
      api.createRun(
        {
          kind: 'review',
          name: what.slice(0, LONGEST_NAME),
          inputs: inputsOf(run),
          definition: {
            ...definition,
            overtyped: [...(definition.overtyped ?? []), ...threshold.overtyped],
            scenario: { base: run.id, note: what },
          },
        },
        id,
      ),
    ({ id }) => navigate(`/lab/${id}`),
  );
  return (
    <>
      <ErrorNotice error={job.error} />
      <button
        type="button"
        aria-label={`Open as a scenario: ${threshold.label}`}
        disabled={job.isRunning}
        onClick={() => job.start()}
      >
        Scenario
      </button>
    </>
  );
}

export function WhatWouldItTake({ review, id, name }: Props): ReactNode {
  const run = use(ReviewOrigin);
  const search = useMutation({
    mutationFn: (subject: Omit<Props, 'name'>) => searchAll(subject.review, subject.id),
  });
  // An answer holds only for the security and the review that it was found for, and a scenario's review changes.
  const isCurrent = search.variables?.review === review && search.variables.id === id;
  const { data, error = null, isPending } = isCurrent ? search : {};
  if (!data) {
    return (
      <section className="thresholds">
        <button type="button" disabled={isPending} onClick={() => search.mutate({ review, id })}>
          {isPending ? 'Running the rules…' : 'What would it take?'}
        </button>
        <ErrorNotice error={error} />
      </section>
    );
  }
  const outcome = data.isSelected ? 'leave the selection' : 'be selected';
  return (
    <section className="thresholds" aria-label="What would it take?">
      <h3>What would it take?</h3>
      <p>
        {data.found.length > 0
          ? `With all else unchanged, it would ${outcome} if any one of these happened.`
          : `No move of its price, and no change of one input, would make it ${outcome}.`}
      </p>
      <ul>
        {data.found.map((threshold) => (
          <li key={threshold.input}>
            <span>
              <strong>{threshold.label}</strong> {threshold.text}
            </span>
            {run?.kind === 'review' && <ScenarioButton run={run} name={name} threshold={threshold} />}
          </li>
        ))}
      </ul>
    </section>
  );
}
