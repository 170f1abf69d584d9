/** What a backtest reports from its stored result alone. */
import { EXPOSURES, exposureTable } from '../backtest/exposures.ts';
import type { Backtest } from '../backtest/result.ts';
import { reviewsTable, yearlyTurnover } from '../backtest/tables.ts';
import { findColumn, type Table } from '../core/table.ts';
import { VARIANTS } from '../levels/calculation/chain.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import type { Fact, Report } from '../schema/report.ts';
import { knownLevels } from './analysis/calendar-returns.ts';
import { costsSheet, levelsAfterCosts } from './analysis/costs.ts';
import { dailyComparison } from './analysis/daily-performance.ts';
import { lowerFirst } from './analysis/measure-tables.ts';
import { type Performance, performanceSheets } from './analysis/performance.ts';
import { type ComparedVariant, leadingVariant } from './analysis/period.ts';
import type { WithRates } from './analysis/risk-free.ts';
import { levelFacts, summarizeLevels } from './level-summary.ts';
import { historySheets, levelColumns } from './levels.ts';

interface ReportedBacktest {
  readonly definition: { readonly parameters: ParameterValues };
  readonly result: Backtest & WithRates;
}

const EXPOSURE_SHEETS = { country: 'countries', sector: 'sectors', currency: 'currencies' };

/** In basis points. */
export const costOf = ({ definition }: ReportedBacktest): number =>
  Number(definition.parameters['costs.basis_points'] ?? 0);

export const withParent = ({ history: { levels }, parent }: Backtest): Table => [
  levels[0]!,
  ...levelColumns(levels),
  ...parent,
];

/** A date column, the index's series, the parent's, and any after costs. */
export const allLevelsOf = (run: ReportedBacktest): Table => [
  ...withParent(run.result),
  ...levelsAfterCosts(run.result, costOf(run)),
];

export const leadingVariantOf = ({ history, parent }: Backtest): ComparedVariant =>
  leadingVariant(history.levels, parent);

/** One variant against the parent's, by default the leading one. */
export function performanceOfBacktest(
  run: ReportedBacktest,
  variant = leadingVariantOf(run.result),
  isAfterCosts = false,
): Performance {
  const levels = allLevelsOf(run);
  const own = knownLevels(levels, isAfterCosts ? `${variant}_after_costs` : variant);
  return {
    levels: { ...own, label: `Index, ${lowerFirst(own.label)}` },
    benchmark: knownLevels(levels, `parent_${variant}`),
    rates: run.result.rates,
  };
}

export function backtestFacts(run: ReportedBacktest): Fact[] {
  const { result } = run;
  const [levels, variant] = [allLevelsOf(run), leadingVariantOf(result)];
  const returnOf = (label: string, name: string): Fact[] => {
    if (!findColumn(levels, name)) return [];
    const { firstLevel, lastLevel } = summarizeLevels(levels, name);
    return [[label, lastLevel / firstLevel - 1, 'percent']];
  };
  return [
    ['Methodology', result.methodology.name],
    ['Variant', VARIANTS[variant]],
    ...levelFacts(summarizeLevels(levels, variant)),
    ...returnOf('Return after costs', `${variant}_after_costs`),
    ...returnOf("Parent's return", `parent_${variant}`),
    ['Reviews', result.reviews.length, 'integer'],
    ['One-way turnover a year', yearlyTurnover(result) ?? 'Less than a year', 'percent'],
  ];
}

export function backtestSheets(run: ReportedBacktest): Report['sheets'] {
  const { result } = run;
  const [levels, cost] = [allLevelsOf(run), costOf(run)];
  return [
    { id: 'result', title: 'Result', columns: levels },
    { id: 'comparison', title: 'Against the parent', ...dailyComparison(result) },
    ...performanceSheets(performanceOfBacktest(run)),
    { id: 'reviews', title: 'Reviews', columns: reviewsTable(result) },
    ...(cost > 0 ? [costsSheet(result, cost)] : []),
    { id: 'log', title: 'Changes', columns: result.log },
    ...Object.entries(EXPOSURES).map(([by, title]) => ({
      id: EXPOSURE_SHEETS[by as keyof typeof EXPOSURES],
      title,
      columns: exposureTable(result, by as keyof typeof EXPOSURES),
    })),
    ...historySheets(result.history, levels),
  ];
}
