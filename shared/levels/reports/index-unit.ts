/** The rows of Appendix X's tables for one day: the constituents of the index unit, with the interim ones. */
import type { Position } from '../../core/position.ts';
import type { Security } from '../../market/security-list.ts';
import { isReinvested, priceSteps, theoreticalPrices } from '../ledger/adjustment.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { preOpenPrice, preOpenRate } from '../ledger/pre-open.ts';
import { Valuation } from '../ledger/valuation.ts';

export interface UnitLine {
  readonly security: Security;
  /** Such as "Cash (fixed)"; null for the security itself. */
  readonly interim: string | null;
  readonly intradayShares: number;
  readonly preOpen: number;
  readonly price: number;
  readonly rate: number;
  readonly previousRate: number;
}

export function unitLines(ledger: Ledger, position: Position): UnitLine[] {
  const { market, quotes, portfolio, adjustments } = ledger;
  const [held, cum, today] = [portfolio.held[position]!, quotes.cum(position), adjustments.get(position)];
  const own = {
    security: market.securities[position]!,
    interim: null,
    price: quotes.price[position]!,
    rate: quotes.rateOf(position),
    previousRate: preOpenRate(ledger, market.securities[position]!.currency),
  };
  if (!today) return [{ ...own, intradayShares: held, preOpen: cum }];

  // This table is made after the close, so a new security, which has no earlier price, can be given that one.
  const valuation = new Valuation(market, quotes, {
    priceOf: (other) => preOpenPrice(ledger, other) || quotes.price[other]!,
    rateOf: (currency) => preOpenRate(ledger, currency) || market.ratesFor(currency).perUsd[quotes.t]!,
  });
  const steps = today.steps.filter((step) => !isReinvested(step));
  const preOpen = theoreticalPrices(steps, cum, valuation).at(-1)!;
  const before = priceSteps(steps, cum, { price: preOpen, day: quotes.day }, valuation).combined.interims;
  return [
    { ...own, intradayShares: held * today.intradayShares, preOpen },
    ...today.interims.map(({ type, status, quantity, price }, i) => ({
      ...own,
      interim: `${type} (${status.toLowerCase()})`,
      intradayShares: held * quantity,
      preOpen: before[i]?.type === type ? before[i].price : 0,
      price,
    })),
  ];
}
