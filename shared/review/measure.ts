import type { Format } from '../core/formats.ts';
import { getColumn, numbersOf } from '../core/table.ts';
import type { Review } from './trace.ts';

/** A figure by which reviews are compared, swept and followed through time. */
export interface Measure {
  readonly label: string;
  readonly format: Format;
  /** Null where the review has no such figure. */
  readonly of: (review: Review) => number | null;
}

export const weightsOf = ({ result }: Review): Float64Array => numbersOf(getColumn(result, 'weight'));
