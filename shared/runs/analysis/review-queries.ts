import { toDay } from '../../core/calendar/day.ts';
import { validate } from '../../core/validate.ts';
import { prepareMarket } from '../../levels/inputs/market.ts';
import type { Review } from '../../review/trace.ts';
import type { Report } from '../../schema/report.ts';
import type { Inputs } from '../calculator.ts';
import { levelSettings, marketInputs } from '../market-inputs.ts';
import { settle } from '../parameterized.ts';
import { quotesFromMarket } from './trade-quotes.ts';
import { tradesQuery, tradesReport } from './trades.ts';

/** A review's trades, at the prices of its date if it was given any, or at the last prices if it has no date. */
export function answerReviewQuery(
  { result }: { readonly result: Review },
  inputs: Inputs,
  question: unknown,
): Report {
  const { settings } = validate(tradesQuery, question);
  if (!inputs.prices.prices) return tradesReport(result, settings);
  const market = prepareMarket(marketInputs(inputs), levelSettings(settle([], {})));
  return tradesReport(
    result,
    settings,
    quotesFromMarket(market, result.date ? toDay(result.date) : Infinity),
  );
}
