/** Reads what a review's steps recorded, and what they say about one security. */
import { explain } from '../../../shared/methodologies/explain.ts';
import { stepType } from '../../../shared/methodologies/step-types.ts';
import { recordsOf } from '../../support/tables.ts';

export const traceOf = ({ steps }, stepId) => steps.find(({ id }) => id === stepId);

/** The rows of one of a step's tables, each as a list of its cells. */
export const rowsIn = (review, stepId, table = 0) =>
  recordsOf(traceOf(review, stepId).tables[table].columns).map(Object.values);

export const whyOf = (review, security, stepId) =>
  explain(review, security).steps.find(({ id }) => id === stepId);

export const resultsOf = (review, security, stepId) =>
  (whyOf(review, security, stepId).workings ?? []).map(({ result }) => result);

export const movesOf = (review, security) => explain(review, security).moves.map(({ change }) => change);

export function bindingsOf(review, stepId) {
  const trace = traceOf(review, stepId);
  const bindings = stepType(trace.type).bindings({ ...trace, securities: review.securities });
  return bindings.map(({ constraint, state }) => `${constraint}: ${state}`);
}
