import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { toDay, toIso } from '../../shared/core/calendar/day.ts';
import { calculate, queryRun } from '../../shared/runs/calculate.ts';
import { frontierUniverse } from './frontier.ts';
import { loaded, marketTables, sheetOf } from './markets.ts';
import { recordsOf } from './tables.ts';

const DAYS = new BusinessDays().between(toDay('2024-01-01'), toDay('2025-01-31')).map(toIso);

/** A price on every weekday of 2024 and January 2025, which changes on the given dates. Null stops the trading. */
export function priced(first, changes = {}) {
  let price = first;
  return DAYS.map((date) => (price = date in changes ? changes[date] : price));
}

/** Every security of the universe, by float cap, with shares kept as in the value index unless it says otherwise. */
export const capWeighted = (upkeep?) => ({
  name: 'Cap-weighted',
  steps: [{ id: 'parent', type: 'parent' }],
  upkeep,
});

export function backtestData({ universes, fundamentals = {}, ...story }) {
  const dated = (role, byDate, make) =>
    Object.entries(byDate).map(([asOf, each]) => ({ record: { role, name: role, asOf }, table: make(each) }));
  return [
    ...dated('universe', universes, (each) => (Array.isArray(each) ? each : frontierUniverse(each))),
    ...dated('fundamentals', fundamentals, (each) => each),
    ...loaded(marketTables(story)),
  ];
}

export function backtest({ methodology = capWeighted(), set = {}, ...story }) {
  const inputs = backtestData(story);
  const run = calculate(
    { kind: 'backtest', name: 'Test', definition: { methodology, parameters: set } },
    inputs,
  );
  const ask = (question) => queryRun(run, inputs, question);
  const levels = recordsOf([...run.result.history.levels, ...run.result.parent]);
  return {
    ...run.result,
    ask,
    on: (date) => levels.find((row) => row.date === date),
    changes: recordsOf(run.result.log)
      .filter(({ source }) => source === 'Between reviews')
      .map(({ security_id, change, reason }) => `${security_id} ${change}: ${reason}`),
    /** At the open of that day. */
    weightsOn: (date) =>
      Object.fromEntries(
        sheetOf(ask({ type: 'day', date }), 'chain').map(({ security_id, initial_weight }) => [
          security_id,
          initial_weight,
        ]),
      ),
  };
}
