/** Appendix X: the index as a portfolio. Interim constituents stand in for the factors, and it takes no level from the chain. */
import { Sum } from '../../core/math/sum.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { CurrencyValues } from './currency-values.ts';

export interface DivisorDay {
  readonly divisor: number;
  readonly level: number;
  /** Of the price index's unit, at yesterday's rates and at today's. */
  readonly points: Readonly<
    Record<'gross' | 'net', { readonly preliminary: number; readonly final: number }>
  >;
}

/** The constituents as they trade today, with the interim ones, in USD. */
function portfolioValue(
  { quotes, portfolio, adjustments }: Ledger,
  byCurrency: readonly CurrencyValues[],
): number {
  const value = new Sum();
  for (const { currency, withoutFactor } of byCurrency) value.add(withoutFactor / quotes.rate[currency]!);
  for (const [position, { paf, intradayShares, interims }] of adjustments) {
    if (portfolio.held[position] === 0 || paf === 1) continue;
    const perShare = portfolio.held[position]! / quotes.rateOf(position);
    value.add(perShare * intradayShares * quotes.price[position]!);
    for (const { quantity, price } of interims) value.add(perShare * quantity * price);
  }
  return value.value;
}

function dividendPoints({ quotes, income }: Ledger, divisor: number): DivisorDay['points'] {
  const [gross, net] = [
    { preliminary: 0, final: 0 },
    { preliminary: 0, final: 0 },
  ];
  for (const [position, cash] of income) {
    const preliminary = quotes.iciRatioOf(position) / quotes.previousRateOf(position) / divisor;
    const final = 1 / quotes.rateOf(position) / divisor;
    gross.preliminary += cash.gross * preliminary;
    gross.final += cash.gross * final;
    net.preliminary += cash.net * preliminary;
    net.final += cash.net * final;
  }
  return { gross, net };
}

/** Today's divisor is the constituents' value at yesterday's close over yesterday's level. Null for an empty index. */
export function divisorDay(
  ledger: Ledger,
  byCurrency: readonly CurrencyValues[],
  previousLevel: number,
): DivisorDay | null {
  const value = new Sum();
  for (const { currency, initial } of byCurrency) value.add(initial / ledger.quotes.previousRate[currency]!);
  if (value.value === 0) return null;
  const divisor = value.value / previousLevel;
  return {
    divisor,
    level: portfolioValue(ledger, byCurrency) / divisor,
    points: dividendPoints(ledger, divisor),
  };
}
