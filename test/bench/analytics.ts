import { queryRun } from '../../shared/runs/calculate.ts';
import { createRun, loadRun } from '../../src-main/services/runs.ts';
import { report, time } from './measure.ts';
import { backtestRequest, withTenYears } from './world.ts';

export function attribution() {
  return withTenYears(1, async (stored) => {
    const { id } = createRun(stored.workspace, backtestRequest(stored));
    const { run, inputs } = loadRun(stored.workspace, id);
    const ask = () => queryRun(run, inputs, { type: 'attribution', currencyApart: true });
    report(
      'Attribution by sector and security: ten years, 1,400 securities',
      await time(ask, { runs: 3, warmUp: 1 }),
      1000,
    );
  });
}
