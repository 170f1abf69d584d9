/** Appendix X: the prices that stand before a security first trades on the open day. Nothing here reads a close. */
import type { Position } from '../../core/position.ts';
import { isReinvested, theoreticalPrices } from './adjustment.ts';
import type { Ledger } from './ledger.ts';
import { type PriceSource, Valuation } from './valuation.ts';

/** Yesterday's rate, in the currency as it is today. */
export function preOpenRate({ market, quotes: { t } }: Ledger, currency: string): number {
  const { perUsd, ici } = market.ratesFor(currency);
  return perUsd[t - 1]! / (ici[t]! / ici[t - 1]!);
}

const atPreOpenRates = (ledger: Ledger, priceOf: PriceSource['priceOf']): Valuation =>
  new Valuation(ledger.market, ledger.quotes, {
    priceOf,
    rateOf: (currency) => preOpenRate(ledger, currency),
  });

/** The last price, adjusted in theory for the events and factors that went ex after it. NaN for a new security. */
export function preOpenPrice(
  ledger: Ledger,
  position: Position,
  dependents: readonly Position[] = [],
): number {
  const { price, day } = ledger.quotes.lastBeforeOpen(position);
  // Two securities may each hand out shares of the other.
  const steps = dependents.includes(position) ? [] : (ledger.settlements.get(position)?.steps ?? []);
  const untraded = steps.filter((step) => step.exDay > day && !isReinvested(step));
  if (untraded.length === 0) return price;
  const others = atPreOpenRates(ledger, (other) => preOpenPrice(ledger, other, [...dependents, position]));
  return theoreticalPrices(untraded, price, others).at(-1)!;
}

export const preOpenValuation = (ledger: Ledger): Valuation =>
  atPreOpenRates(ledger, (position) => preOpenPrice(ledger, position));
