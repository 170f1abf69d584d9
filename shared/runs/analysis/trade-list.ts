/** What changes between the current weights and a review's. */
import { TOLERANCE } from '../../core/math/compare.ts';
import { findColumn, getColumn, numbersOf, textsOf } from '../../core/table.ts';
import { weightsOf } from '../../review/measure.ts';
import type { Review } from '../../review/trace.ts';

export interface WeightChange {
  readonly id: string;
  readonly name: string | null;
  readonly before: number;
  readonly after: number;
  readonly reason: string;
}

export const changeOf = ({ before, after }: WeightChange): number => after - before;

export const isTraded = (change: WeightChange): boolean => Math.abs(changeOf(change)) > TOLERANCE;

/** The current constituents that have left the parent, and so have no row in the review's result. */
export function departuresOf({ securities, changes }: Review): WeightChange[] {
  const inParent = new Set(textsOf(getColumn(securities, 'security_id')));
  const [names, reasons] = [textsOf(getColumn(changes, 'name')), textsOf(getColumn(changes, 'reason'))];
  const weights = numbersOf(getColumn(changes, 'current_weight'));
  return textsOf(getColumn(changes, 'security_id'))
    .map((id, row) => ({
      id,
      name: names[row] || null,
      before: weights[row]!,
      after: 0,
      reason: reasons[row]!,
    }))
    .filter(({ id }) => !inParent.has(id));
}

const kindOf = ({ before, after }: WeightChange): string =>
  before === 0 ? 'Addition' : after === 0 ? 'Deletion' : 'Reweighted';

/** Everything that is held before or after, the largest change first. With no current weights the fund starts in cash. */
export function weightChangesOf(review: Review): WeightChange[] {
  const { securities, result } = review;
  const [names, reasons] = [textsOf(getColumn(securities, 'name')), textsOf(getColumn(result, 'reason'))];
  const [current, weights] = [findColumn(result, 'current_weight')?.values, weightsOf(review)];
  const inParent = textsOf(getColumn(securities, 'security_id')).map((id, row) => ({
    id,
    name: names[row] || null,
    before: Number(current?.[row] ?? 0),
    after: weights[row]!,
    reason: reasons[row]!,
  }));
  return [...inParent, ...departuresOf(review)]
    .filter(({ before, after }) => before + after > 0)
    .map((change) => ({ ...change, reason: `${kindOf(change)}. ${change.reason}` }))
    .sort((a, b) => Math.abs(changeOf(b)) - Math.abs(changeOf(a)));
}
