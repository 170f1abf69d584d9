import type { BacktestRun } from './backtest.ts';
import type { CurrencyRun } from './currency.ts';
import type { DerivedRun } from './derived.ts';
import type { LevelsRun } from './levels.ts';
import type { TablesRun } from './market-reports.ts';
import type { ReviewRun } from './review.ts';

/** By kind of run: what was asked for, the few figures that a list shows, and the whole result. */
export interface RunKinds {
  review: ReviewRun;
  backtest: BacktestRun;
  levels: LevelsRun;
  hedge: CurrencyRun;
  'currency-index': CurrencyRun;
  convert: DerivedRun;
  'jst-fixing': DerivedRun;
  atvr: TablesRun;
  intraday: TablesRun;
  corrections: TablesRun;
}

export type RunKind = keyof RunKinds;

export const RUN_KINDS = [
  'review',
  'backtest',
  'levels',
  'hedge',
  'currency-index',
  'convert',
  'jst-fixing',
  'atvr',
  'intraday',
  'corrections',
] as const satisfies readonly RunKind[];
