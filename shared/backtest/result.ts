/** What a backtest returns. It is stored with the run, so these shapes may gain members but never lose or change one. */
import type { Table } from '../core/table.ts';
import type { History } from '../levels/calculation/history.ts';
import type { Measured } from '../methodologies/measures.ts';
import { type Methodology, REVIEW_KINDS, type ReviewKind } from '../review/trace.ts';

/** A review's trace is too large to keep twenty times, so this holds what repeats it from the stored datasets. */
export interface BacktestReview {
  readonly kind: ReviewKind;
  /** Set on a full review of a calendar that has other than two a year. Its rules are the semi-annual ones. */
  readonly isNotHalfYearly?: true;
  readonly phase: number;
  readonly cutOff: string;
  readonly announced: string;
  readonly effective: string;
  /** The as-of dates of the versions that it saw. */
  readonly universe: string;
  readonly fundamentals: string | null;
  /** By row of that universe, the float cap at the cut-off, or null for a security that had gone. Absent if as given. */
  readonly floatCaps?: readonly (number | null)[];
  /** Spun off into the parent since that universe, each from the security of one of its rows. */
  readonly spinOffs?: readonly { readonly id: string; readonly row: number; readonly floatCap: number }[];
  readonly liquidity?: Table;
  /** Those with no recent price on the day before it took effect, where the methodology asks. */
  readonly suspended?: readonly string[];
  /** The drifted weights at the cut-off. */
  readonly current?: Table;
  readonly weights: readonly (readonly [id: string, weight: number])[];
  readonly measures: Measured;
  readonly additions: number;
  readonly deletions: number;
  /** One-way, as traded at the effective close. Null for the first construction. */
  readonly turnover: number | null;
  readonly warnings: readonly string[];
}

export const kindLabel = ({
  kind,
  isNotHalfYearly,
}: Pick<BacktestReview, 'kind' | 'isNotHalfYearly'>): string =>
  isNotHalfYearly ? 'Full review' : REVIEW_KINDS[kind];

export interface Backtest {
  readonly methodology: Methodology;
  readonly history: History;
  /** The parent's levels in USD, by the rows of the history's. */
  readonly parent: Table;
  readonly reviews: readonly BacktestReview[];
  /** Every change of the index with its reason. */
  readonly log: Table;
  /** At each month's last close: weights by country and currency together, and by sector. */
  readonly baskets: Table;
  readonly sectors: Table;
  readonly warnings: readonly string[];
}

/** A review with only some of its measures. By default it has the one that a backtest's warnings need. */
export type MeasuredReview<Measures = Pick<Measured, 'broken_bounds'>> = Omit<BacktestReview, 'measures'> & {
  readonly measures: Measures;
};
