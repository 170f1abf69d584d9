/** What a backtest's reviews would have cost a fund that followed it. */
import { z } from 'zod';
import { afterCosts, rebalanceCost } from '../../analytics/trading.ts';
import { COMPARED } from '../../backtest/parent.ts';
import type { Backtest, BacktestReview } from '../../backtest/result.ts';
import { exact } from '../../core/format.ts';
import { getColumn, numberColumn, numbersOf, type Table } from '../../core/table.ts';
import { group } from '../../schema/parameters/group.ts';
import { numberParameter } from '../../schema/parameters/parameter.ts';
import type { ReportSheet } from '../../schema/report.ts';
import { measureTable, percentOperand } from './measure-tables.ts';

export const costsGroup = group(
  'costs',
  'Trading costs',
  z.object({
    basis_points: numberParameter({
      label: 'Cost, basis points of the value traded',
      unit: 'number',
      min: 0,
      max: 1000,
      default: 0,
      help: 'Charged on what each review buys and on what it sells. The levels after costs are shown beside those without.',
    }),
  }),
);

/** The first construction has no turnover, and is not charged. */
const costOf = ({ turnover }: BacktestReview, basisPoints: number): number =>
  rebalanceCost(turnover ?? 0, basisPoints);

/** A column `<variant>_after_costs` for each variant in USD; none if there is no cost. */
export function levelsAfterCosts({ history: { levels }, reviews }: Backtest, basisPoints: number): Table {
  if (basisPoints === 0) return [];
  const dates = getColumn(levels, 'date').values;
  const costs = new Map(
    reviews.map((review) => [dates.indexOf(review.effective), costOf(review, basisPoints)]),
  );
  return COMPARED.map((variant) => {
    const before = getColumn(levels, variant);
    return numberColumn(
      `${variant}_after_costs`,
      `${before.label}, after costs`,
      'level',
      afterCosts(numbersOf(before), costs),
    );
  });
}

export const costsSheet = ({ reviews }: Backtest, basisPoints: number): ReportSheet => ({
  id: 'costs',
  title: 'Trading costs',
  notes: ['The first construction, and changes between reviews, are not charged.'],
  ...measureTable(
    reviews.filter(({ turnover }) => turnover !== null),
    [
      ['date', 'Effective', 'date', ({ effective }) => effective],
      ['turnover', 'One-way turnover', 'percent', ({ turnover }) => turnover],
    ],
    {
      cost: {
        label: 'Cost',
        format: 'return',
        formula: '2 × one-way turnover × basis points / 10,000',
        of: (review) => costOf(review, basisPoints),
        numbers: ({ turnover }) => `2 × ${percentOperand(turnover!)} × ${exact(basisPoints)} / 10,000`,
      },
    },
  ),
});
