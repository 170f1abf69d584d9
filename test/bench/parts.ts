import * as analytics from './analytics.ts';
import * as backtest from './backtest.ts';
import * as currency from './currency.ts';
import * as levels from './levels.ts';
import * as liveBacktest from './live-backtest.ts';
import * as matching from './matching.ts';
import * as review from './review.ts';
import * as risk from './risk.ts';
import * as screens from './screens.ts';
import * as store from './store.ts';
import * as waiting from './waiting.ts';

/** Each function that these files export is a part, which can be run by its name. */
export const PARTS = {
  ...levels,
  ...store,
  ...waiting,
  ...matching,
  ...review,
  ...backtest,
  ...analytics,
  ...liveBacktest,
  ...risk,
  ...currency,
  ...screens,
};
