import type { Measure } from '../analytics/measure.ts';
import { getColumn, numbersOf, type Table } from '../core/table.ts';
import type { Review } from './trace.ts';

/** A figure by which reviews are compared, swept and followed through time. */
export type ReviewMeasure = Measure<Review>;

/** An index or its parent on one day. */
export interface Holdings {
  readonly weights: Float64Array;
  /** The imported columns, by the rows of the weights. */
  readonly imported: Table;
}

export const weightsOf = ({ result }: Review): Float64Array => numbersOf(getColumn(result, 'weight'));

export const holdingsOf = (review: Review): Holdings => ({
  weights: weightsOf(review),
  imported: review.imported ?? [],
});
