import { LiveBacktest, type LiveOutcome } from '../backtest/live-backtest.ts';
import type { BacktestInputs } from '../backtest/plan.ts';
import { scheduleGroup } from '../backtest/schedule.ts';
import { settleMethodology } from '../methodologies/choice.ts';
import { backtestGroups, backtestInputs, type BacktestRun, splitParameters } from './backtest.ts';
import type { Inputs } from './calculator.ts';
import { levelSettings } from './market-inputs.ts';
import { settle } from './parameterized.ts';

type Definition = BacktestRun['definition'];

/**
 * Keeps a backtest's data loaded, and gives a function that runs any definition on it. The market is prepared again
 * only when a parameter of the levels, dividends or holidays has changed.
 */
export function prepareBacktest(inputs: Inputs): (definition: Definition) => LiveOutcome {
  const live = new LiveBacktest();
  let loaded: { key: string; data: BacktestInputs } | undefined;
  return (definition) => {
    const [own, rules] = splitParameters(definition.parameters);
    const methodology = settleMethodology(definition.methodology, rules);
    const settings = settle(backtestGroups(methodology), own);
    const key = JSON.stringify(levelSettings(settings));
    if (loaded?.key !== key) loaded = { key, data: backtestInputs(definition, inputs) };
    return live.run({ ...loaded.data, methodology, schedule: settings.of(scheduleGroup) });
  };
}
