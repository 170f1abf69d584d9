import { createRun } from '../../src-main/services/runs.ts';
import { report, time } from './measure.ts';
import { backtestRequest, withTenYears } from './world.ts';

export function backtest() {
  return withTenYears(1, async (stored) => {
    const request = backtestRequest(stored);
    const run = () => createRun(stored.workspace, request);
    report(
      `Backtest from the store and saved: ten years, ${run().summary.reviews} reviews`,
      await time(run, { runs: 3, warmUp: 0 }),
      2000,
    );
  });
}
