/** The list of the kinds of run. The store, the API, the command line and the form for a new run all follow it. */
import { backtestCalculator } from './backtest.ts';
import type { Calculator } from './calculator.ts';
import { currencyIndexCalculator, hedgeCalculator } from './currency.ts';
import { conversionCalculator, jstFixingCalculator } from './derived.ts';
import { levelsCalculator } from './levels.ts';
import { atvrCalculator, correctionsCalculator, intradayCalculator } from './market-reports.ts';
import { reviewCalculator } from './review.ts';
import { statisticsCalculator } from './statistics.ts';

const LIST = {
  review: reviewCalculator,
  backtest: backtestCalculator,
  levels: levelsCalculator,
  statistics: statisticsCalculator,
  hedge: hedgeCalculator,
  'currency-index': currencyIndexCalculator,
  convert: conversionCalculator,
  'jst-fixing': jstFixingCalculator,
  atvr: atvrCalculator,
  intraday: intradayCalculator,
  corrections: correctionsCalculator,
};

export type RunKind = keyof typeof LIST;

/** By kind of run: what was asked for, the few figures that a list shows, and the whole result. */
export type RunKinds = { [Kind in RunKind]: ReturnType<(typeof LIST)[Kind]['calculate']> };

export const CALCULATORS: { readonly [Kind in RunKind]: Calculator<RunKinds[Kind]> } = LIST;

export const RUN_KINDS = Object.keys(LIST) as [RunKind, ...RunKind[]];
