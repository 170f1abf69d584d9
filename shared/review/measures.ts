/** The figures by which reviews are compared, swept and followed through time. */
import { sum } from '../math/sum.ts';
import { findColumn, type Format, getColumn, numbersOf } from '../tables/table.ts';
import { detailOf } from './step.ts';
import { cappingStep } from './steps/capping.ts';
import type { Review } from './trace.ts';

export interface Measure {
  readonly label: string;
  readonly format: Format;
  /** Null where the review has no such figure. */
  readonly of: (review: Review) => number | null;
}

export const weightsOf = ({ result }: Review): Float64Array => numbersOf(getColumn(result, 'weight'));

const exposureTo =
  (score: string) =>
  (review: Review): number | null => {
    const scores = findColumn(review.result, score);
    const weights = weightsOf(review);
    return scores ? sum(numbersOf(scores).map((value, row) => (value || 0) * weights[row]!)) : null;
  };

export const MEASURES = {
  constituents: { label: 'Constituents', format: 'integer', of: ({ summary }) => summary.constituents },
  effective_names: {
    label: 'Effective number of names',
    format: 'multiple',
    of: (review) => 1 / sum(weightsOf(review).map((weight) => weight ** 2)),
  },
  turnover: { label: 'One-way turnover', format: 'percent', of: ({ summary }) => summary.turnover },
  active_share: { label: 'Active share', format: 'percent', of: ({ summary }) => summary.activeShare },
  largest_weight: { label: 'Largest weight', format: 'percent', of: ({ summary }) => summary.largestWeight },
  value_exposure: { label: 'Value exposure', format: 'score', of: exposureTo('value_score') },
  quality_exposure: { label: 'Quality exposure', format: 'score', of: exposureTo('quality_score') },
  iterations: {
    label: 'Capping iterations',
    format: 'integer',
    of: ({ steps }) => detailOf(steps, cappingStep)?.log.iterations.length ?? null,
  },
  broken_bounds: { label: 'Bounds broken', format: 'integer', of: ({ summary }) => summary.brokenBounds },
} as const satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

export type Measured = Readonly<Record<MeasureName, number | null>>;

export const measure = (review: Review): Measured =>
  Object.fromEntries(MEASURE_NAMES.map((name) => [name, MEASURES[name].of(review)])) as Measured;
