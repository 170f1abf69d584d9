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
  { quotes, positions, adjustments, income }: Ledger,
  previousLevel: number,
): DivisorDay | null {
  const { previous, price, rate, previousRate, unitOf } = quotes;
  const { held } = positions;
  const initial = new Sum();
  const value = new Sum();
  for (let slot = 0; slot < held.length; slot++) {
    if (held[slot] === 0) continue;
    initial.add((held[slot]! * previous[slot]!) / previousRate[unitOf[slot]!]!);
    value.add((held[slot]! * price[slot]!) / rate[unitOf[slot]!]!);
  }
  if (initial.value === 0) return null;

  for (const [slot, { intradayShares, interims }] of adjustments) {
    if (held[slot] === 0) continue;
    const perShare = held[slot]! / quotes.rateOf(slot);
    value.add(perShare * (intradayShares - 1) * price[slot]!);
    for (const interim of interims) value.add(perShare * interim.quantity * interim.price);
  }

  const divisor = initial.value / previousLevel;
  const points = { gross: { preliminary: 0, final: 0 }, net: { preliminary: 0, final: 0 } };
  for (const [slot, cash] of income) {
    for (const kind of ['gross', 'net'] as const) {
      points[kind].preliminary +=
        (cash[kind] * quotes.iciRatio[unitOf[slot]!]!) / quotes.previousRateOf(slot) / divisor;
      points[kind].final += cash[kind] / quotes.rateOf(slot) / divisor;
    }
  }
  return { divisor, level: value.value / divisor, points };
}
