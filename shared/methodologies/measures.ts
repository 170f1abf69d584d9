/** The list of measures. One that is named here appears in results, the lab, sweeps, comparisons and reports. */
import type { ReviewMeasure } from '../review/measure.ts';
import type { Review } from '../review/trace.ts';
import {
  activeShare,
  brokenBounds,
  CONCENTRATION,
  FUNDAMENTALS,
  ofTheIndex,
  turnover,
} from './general/measures.ts';
import { VALUE_MEASURES } from './value/measures.ts';

export const MEASURES = {
  constituents: ofTheIndex(CONCENTRATION.constituents),
  effective_names: ofTheIndex(CONCENTRATION.effective_names),
  turnover,
  active_share: activeShare,
  largest_weight: ofTheIndex(CONCENTRATION.largest_weight),
  ...VALUE_MEASURES,
  broken_bounds: brokenBounds,
  top_ten: ofTheIndex(CONCENTRATION.top_ten),
  pe: ofTheIndex(FUNDAMENTALS.pe),
  fwd_pe: ofTheIndex(FUNDAMENTALS.fwd_pe),
  pb: ofTheIndex(FUNDAMENTALS.pb),
  ev_cfo: ofTheIndex(FUNDAMENTALS.ev_cfo),
  roe: ofTheIndex(FUNDAMENTALS.roe),
  dividend_yield: ofTheIndex(FUNDAMENTALS.dividend_yield),
} as const satisfies Record<string, ReviewMeasure>;

export type MeasureName = keyof typeof MEASURES;

const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

export type Measured = Readonly<Record<MeasureName, number | null>>;

export const measure = (review: Review): Measured =>
  Object.fromEntries(MEASURE_NAMES.map((name) => [name, MEASURES[name].of(review)])) as Measured;
