import type { CurrencyRun } from './currency.ts';
import type { DerivedRun } from './derived.ts';
import type { ReviewRun } from './review.ts';

/** By kind of run: what was asked for, the few figures that a list shows, and the whole result. */
export interface RunKinds {
  review: ReviewRun;
  hedge: CurrencyRun;
  'currency-index': CurrencyRun;
  convert: DerivedRun;
  'jst-fixing': DerivedRun;
}

export type RunKind = keyof RunKinds;

export const RUN_KINDS = [
  'review',
  'hedge',
  'currency-index',
  'convert',
  'jst-fixing',
] as const satisfies readonly RunKind[];
