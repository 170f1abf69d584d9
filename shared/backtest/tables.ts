import type { Measure } from '../analytics/measure.ts';
import { DAYS_A_YEAR, toDay } from '../core/calendar/day.ts';
import { decimal, percent } from '../core/format.ts';
import { sum } from '../core/math/sum.ts';
import { column, type Table, tabulate } from '../core/table.ts';
import { type Measured, type MeasureName, MEASURES } from '../methodologies/measures.ts';
import { type Backtest, type BacktestReview, kindLabel } from './result.ts';

export const reviewLabel = ({
  phase,
  ...review
}: Pick<BacktestReview, 'kind' | 'phase' | 'isNotHalfYearly'>): string =>
  review.kind === 'phase' ? `Phase ${phase}` : kindLabel(review) + (phase > 0 ? `, phase ${phase}` : '');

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

/** All of a backtest that its turnover depends on. */
interface Traded {
  readonly reviews: readonly Pick<BacktestReview, 'effective' | 'turnover'>[];
  readonly history: Pick<Backtest['history'], 'levels'>;
}

const yearsOf = ({ reviews, history: { levels } }: Traded): number =>
  (toDay(String(levels[0]!.values.at(-1))) - toDay(reviews[0]!.effective)) / DAYS_A_YEAR;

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
