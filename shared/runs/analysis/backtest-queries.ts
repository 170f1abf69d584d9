/** What can be asked of a backtest beyond what any run of levels answers. Each needs the run's data. */
import { z } from 'zod';
import type { Backtest, BacktestReview } from '../../backtest/result.ts';
import { type BacktestInputs, repeatReview } from '../../backtest/run-backtest.ts';
import { reviewLabel } from '../../backtest/tables.ts';
import { toDay } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { listOf } from '../../core/format.ts';
import { validate } from '../../core/validate.ts';
import { reviewReport } from '../../review/report.ts';
import { dateSchema } from '../../schema/fields.ts';
import type { Report } from '../../schema/report.ts';
import { attributionQuery, attributionReport } from './attribution.ts';
import { backtestCompositionReport } from './backtest-composition.ts';
import { withFormulas } from './measure-tables.ts';
import { optionalDate, periodQuery } from './period.ts';
import { returnByStepReport } from './return-by-step.ts';
import { analysed } from './review-analysis.ts';
import { quotesFromMarket } from './trade-quotes.ts';
import { tradesGroup, tradesQuery, tradesReport } from './trades.ts';

const backtestQuery = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('review'), date: dateSchema }),
  tradesQuery.extend({ date: dateSchema }),
  z.strictObject({ type: z.literal('characteristics'), date: optionalDate }),
  attributionQuery,
  periodQuery.extend({ type: z.literal('by_step') }),
]);

export type BacktestQuery = z.input<typeof backtestQuery>;

const typed = z.object({ type: z.literal(backtestQuery.options.map(({ shape }) => shape.type.value)) });

export const isBacktestQuery = (question: unknown): boolean => typed.safeParse(question).success;

function reviewOn({ reviews }: Backtest, date: string): BacktestReview {
  const review = reviews.find(({ effective }) => effective === date);
  if (review) return review;
  const dates = reviews.map(({ effective }) => effective);
  throw new InputError(`No review took effect on ${date}. The dates are ${listOf(dates, 60)}.`);
}

export function answerBacktestQuery(inputs: BacktestInputs, backtest: Backtest, question: unknown): Report {
  const query = validate(backtestQuery, question);
  if (query.type === 'attribution') return attributionReport(inputs, backtest, query);
  if (query.type === 'by_step') return returnByStepReport(inputs, backtest, query);
  if (query.type === 'characteristics') return backtestCompositionReport(inputs, backtest, query.date);

  const seen = reviewOn(backtest, query.date);
  const review = repeatReview(inputs, seen);
  const settings = query.type === 'trades' ? query.settings : tradesGroup.schema.parse({});
  const trades = tradesReport(review, settings, quotesFromMarket(inputs.market, toDay(seen.effective)));
  if (query.type === 'trades') return trades;
  return withFormulas(
    analysed(reviewReport(`${reviewLabel(seen)} of ${query.date}`, review, []), review, trades),
  );
}
