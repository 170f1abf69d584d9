import type { Measure } from '../analytics/measure.ts';
import { dailyReturns, performanceTable, volatility } from '../analytics/performance.ts';
import { toDay } from '../core/calendar/day.ts';
import { decimal, percent } from '../core/format.ts';
import { sum } from '../core/math/sum.ts';
import { column, getColumn, numbersOf, type Table, tabulate } from '../core/table.ts';
import { VARIANTS } from '../levels/calculation/chain.ts';
import { type Measured, type MeasureName, MEASURES } from '../methodologies/measures.ts';
import { REVIEW_KINDS } from '../review/trace.ts';
import { COMPARED } from './parent.ts';
import type { Backtest, BacktestReview } from './result.ts';

export const reviewLabel = ({ kind, phase }: Pick<BacktestReview, 'kind' | 'phase'>): string =>
  kind === 'phase' ? `Phase ${phase}` : REVIEW_KINDS[kind] + (phase > 0 ? `, phase ${phase}` : '');

export function reviewsTable({ reviews }: Backtest): Table {
  const measured = Object.entries(MEASURES)
    .filter(([name]) => name !== 'turnover')
    .map(([name, { label, format }]) =>
      column(
        name,
        label,
        format,
        // A saved backtest lacks the measures that were added after it.
        reviews.map(({ measures }) => (measures as Partial<Measured>)[name as MeasureName] ?? null),
      ),
    )
    .filter(({ values }) => values.some((value) => value !== null));
  return [
    ...tabulate(reviews, [
      ['date', 'Effective', 'date', ({ effective }) => effective],
      ['kind', 'Kind', 'text', reviewLabel],
      ['turnover', 'One-way turnover', 'percent', ({ turnover }) => turnover],
      ['additions', 'Additions', 'integer', ({ additions }) => additions],
      ['deletions', 'Deletions', 'integer', ({ deletions }) => deletions],
    ]),
    ...measured,
    ...tabulate(reviews, [
      ['cut_off', 'Cut-off', 'date', ({ cutOff }) => cutOff],
      ['announced', 'Announced', 'date', ({ announced }) => announced],
      ['universe_date', 'Universe of', 'date', ({ universe }) => universe],
      ['fundamentals_date', 'Fundamentals of', 'date', ({ fundamentals }) => fundamentals],
      ['warnings', 'Warnings', 'text', ({ warnings }) => warnings.join(' ') || null],
    ]),
  ];
}

/** Each variant and then its parent, with the tracking error between the two. */
export function comparisonTable({ history: { levels }, parent }: Backtest): Table {
  const pairs = COMPARED.map(
    (variant) => [getColumn(levels, variant), getColumn(parent, `parent_${variant}`)] as const,
  );
  const errors = pairs.flatMap(([own, other]) => {
    const [returns, benchmark] = [dailyReturns(numbersOf(own)), dailyReturns(numbersOf(other))];
    return [volatility(returns.map((each, t) => each - benchmark[t]!)), null];
  });
  const named = pairs.flatMap(([own, other], i) => [
    { ...own, label: `Index, ${VARIANTS[COMPARED[i]!].replace(/^./, (first) => first.toLowerCase())}` },
    other,
  ]);
  return performanceTable(levels[0]!, named).toSpliced(
    4,
    0,
    column('tracking_error', 'Tracking error', 'percent', errors),
  );
}

/** All of a backtest that its turnover depends on. */
interface Traded {
  readonly reviews: readonly Pick<BacktestReview, 'effective' | 'turnover'>[];
  readonly history: Pick<Backtest['history'], 'levels'>;
}

const yearsOf = ({ reviews, history: { levels } }: Traded): number =>
  (toDay(String(levels[0]!.values.at(-1))) - toDay(reviews[0]!.effective)) / 365.25;

const totalTurnover = ({ reviews }: Traded): number => sum(reviews.map(({ turnover }) => turnover ?? 0));

/** One-way, at reviews; null for less than a year. */
export const yearlyTurnover = (backtest: Traded): number | null =>
  yearsOf(backtest) < 0.99 ? null : totalTurnover(backtest) / yearsOf(backtest);

export const turnoverAYear: Measure<Traded> = {
  label: 'One-way turnover a year',
  format: 'percent',
  formula: "the sum of the reviews' one-way turnover / years",
  of: yearlyTurnover,
  numbers: (backtest) => `${percent(totalTurnover(backtest))} / ${decimal(yearsOf(backtest), 3)}`,
  whyEmpty: () => 'It needs a year of levels.',
};
