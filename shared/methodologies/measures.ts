/** The list of measures. One that is named here appears in the lab, sweeps, comparisons and backtests. */
import type { Measure } from '../review/measure.ts';
import type { Review } from '../review/trace.ts';
import { brokenBounds, GENERAL_MEASURES } from './general/measures.ts';
import { VALUE_MEASURES } from './value/measures.ts';

export const MEASURES = {
  ...GENERAL_MEASURES,
  ...VALUE_MEASURES,
  broken_bounds: brokenBounds,
} as const satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

export type Measured = Readonly<Record<MeasureName, number | null>>;

export const measure = (review: Review): Measured =>
  Object.fromEntries(MEASURE_NAMES.map((name) => [name, MEASURES[name].of(review)])) as Measured;
