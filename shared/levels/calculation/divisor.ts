/** Appendix X: the index as a portfolio. It takes no price adjustment factor and no level from the chain. */
import { Sum } from '../../core/math/sum.ts';
import type { Ledger } from '../ledger/ledger.ts';

export interface DivisorDay {
  readonly divisor: number;
  readonly level: number;
  /** Of the price index's unit, at yesterday's rates and at today's. */
  readonly points: Readonly<
    Record<'gross' | 'net', { readonly preliminary: number; readonly final: number }>
  >;
}

/** Today's divisor is the constituents' value at yesterday's close over yesterday's level. Null for an empty index. */
export function divisorDay(
  { quotes, portfolio, adjustments, income }: Ledger,
  previousLevel: number,
): DivisorDay | null {
  const { previous, price, rate, previousRate, currencyOf } = quotes;
  const { held } = portfolio;
  const initial = new Sum();
  const value = new Sum();
  for (let position = 0; position < held.length; position++) {
    if (held[position] === 0) continue;
    initial.add((held[position]! * previous[position]!) / previousRate[currencyOf[position]!]!);
    value.add((held[position]! * price[position]!) / rate[currencyOf[position]!]!);
  }
  if (initial.value === 0) return null;

  for (const [position, { intradayShares, interims }] of adjustments) {
    if (held[position] === 0) continue;
    const perShare = held[position]! / quotes.rateOf(position);
    value.add(perShare * (intradayShares - 1) * price[position]!);
    for (const interim of interims) value.add(perShare * interim.quantity * interim.price);
  }

  const divisor = initial.value / previousLevel;
  const points = { gross: { preliminary: 0, final: 0 }, net: { preliminary: 0, final: 0 } };
  for (const [position, cash] of income) {
    for (const kind of ['gross', 'net'] as const) {
      points[kind].preliminary +=
        (cash[kind] * quotes.iciRatio[currencyOf[position]!]!) / quotes.previousRateOf(position) / divisor;
      points[kind].final += cash[kind] / quotes.rateOf(position) / divisor;
    }
  }
  return { divisor, level: value.value / divisor, points };
}
