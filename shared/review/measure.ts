import type { Measure } from '../analytics/measure.ts';
import { remembered } from '../core/remembered.ts';
import type { Table } from '../core/table.ts';
import { FINAL_WEIGHT, numbersIn } from './columns.ts';
import type { Review } from './trace.ts';

/** A figure by which reviews are compared, swept and followed through time. */
export type ReviewMeasure = Measure<Review>;

/** An index or its parent on one day. */
export interface Holdings {
  readonly weights: Float64Array;
  /** The imported columns, by the rows of the weights. */
  readonly imported: Table;
}

/** Every measure reads these, so they are shared, and must not be changed. */
export const weightsOf = remembered(({ result }: Review): Float64Array => numbersIn(result, FINAL_WEIGHT));

export const holdingsOf = (review: Review): Holdings => ({
  weights: weightsOf(review),
  imported: review.imported ?? [],
});
