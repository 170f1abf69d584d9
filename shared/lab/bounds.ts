/** The bounds of a review, and which of them bind. Each step reads its own from its trace. */
import { stepType } from '../methodologies/step-types.ts';
import type { Binding, BoundedProblem, CappingDetail } from '../review/binding.ts';
import type { Review, StepTrace } from '../review/trace.ts';

export type { Binding };

/** That of the last step to have one. */
export function boundedProblem({
  steps,
  securities,
  methodology,
}: Review): (BoundedProblem & { step: StepTrace }) | undefined {
  const step = steps.findLast(
    ({ type, skipped }) => skipped === null && stepType(type).problem !== undefined,
  );
  const parameters = methodology.steps.find(({ id }) => id === step?.id)?.parameters ?? {};
  return step && { step, ...stepType(step.type).problem!({ ...step, securities }, parameters) };
}

/** The constraints that any step ended on or beyond. */
export const bindingsOf = ({ steps, securities }: Review): Binding[] =>
  steps.flatMap(
    (step) => (step.skipped === null && stepType(step.type).bindings?.({ ...step, securities })) || [],
  );

/** The iterations of the last step that capped by iterating. */
export function iteratedCapping(review: Review): CappingDetail | undefined {
  const iterating = review.steps
    .map((step) => boundedProblem({ ...review, steps: [step] }))
    .findLast((each) => each?.log);
  return iterating?.log && { ...iterating, log: iterating.log };
}
