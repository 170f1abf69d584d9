import { yearlyTurnover } from '../backtest/tables.ts';
import { compareText } from '../core/math/compare.ts';
import { column, getColumn, pickRows, textsOf } from '../core/table.ts';
import { dailyComparison } from '../runs/analysis/daily-performance.ts';
import { type BacktestRun, groupsOf, splitParameters } from '../runs/backtest.ts';
import type { ReviewDefinition } from '../runs/review.ts';
import type { Calculated } from '../runs/run.ts';
import { recordsOf, resolveGroups } from '../schema/parameters/group.ts';
import type { Report } from '../schema/report.ts';
import { checkCompared, differencesSheet, letterOf, sheetsByLetter } from './compare.ts';

/** A scenario's rules, on another backtest's calendar and settings. */
export function backtestLike(
  { parameters }: BacktestRun['definition'],
  scenario: ReviewDefinition,
): BacktestRun['definition'] {
  return {
    methodology: scenario.methodology,
    parameters: { ...splitParameters(parameters)[0], ...scenario.parameters },
  };
}

function settingsOf({ definition, result }: Calculated<'backtest'>): Map<string, string> {
  return new Map([
    ['Methodology', result.methodology.name],
    ...resolveGroups(groupsOf(result), definition.parameters)
      .flatMap(recordsOf)
      .map(({ key, label, text }) => [`${label} (${key})`, text] as const),
  ]);
}

/** Price levels in USD, each from its own base date. */
export function compareBacktests(runs: readonly Calculated<'backtest'>[]): Report {
  checkCompared(runs.length);
  const byDate = runs.map(({ result: { history } }) => {
    const { values } = getColumn(history.levels, 'price_usd');
    return new Map(textsOf(history.levels[0]!).map((date, t) => [date, values[t]!]));
  });
  const dates = [...new Set(byDate.flatMap((each) => [...each.keys()]))].sort(compareText);
  const figures = runs.map(({ result }) => pickRows(dailyComparison(result).columns, [0]).slice(1));
  return {
    title: 'Backtests compared',
    facts: [['Variant', 'Price, USD'], ...runs.map(({ name }, i) => [letterOf(i), name] as const)],
    sheets: [
      {
        id: 'performance',
        title: 'Performance',
        columns: [
          column(
            'run',
            'Run',
            'text',
            runs.map((_, i) => letterOf(i)),
          ),
          column(
            'turnover',
            'Turnover a year',
            'percent',
            runs.map(({ result }) => yearlyTurnover(result)),
          ),
          ...figures[0]!.map((each, at) => ({
            ...each,
            values: figures.map((table) => table[at]!.values[0]!),
          })),
        ],
      },
      {
        id: 'levels',
        title: 'Levels',
        columns: [
          column('date', 'Date', 'date', dates),
          ...byDate.map((levels, i) =>
            column(
              letterOf(i).toLowerCase(),
              letterOf(i),
              'level',
              dates.map((date) => levels.get(date) ?? null),
            ),
          ),
        ],
      },
      differencesSheet(runs.map(settingsOf)),
      ...sheetsByLetter(runs.map(({ result: { warnings }, inputs }) => ({ warnings, inputs }))),
    ],
  };
}
