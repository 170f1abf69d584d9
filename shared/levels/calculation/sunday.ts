import { Sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import type { DatedPrice } from '../inputs/daily-quotes.ts';
import { priceSteps } from '../ledger/adjustment.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { preOpenValuation } from '../ledger/pre-open.ts';

/** A weekend's price times the factor for what had gone ex by then, in the currency as it is on Monday. */
function adjustedPrice(ledger: Ledger, position: Position, last: DatedPrice): number {
  const steps = ledger.settlements.get(position)?.steps.filter(({ exDay }) => exDay <= last.day);
  if (!steps) return last.price;
  const cum = ledger.quotes.cum(position);
  const { paf } = priceSteps(steps, cum, last, preOpenValuation(ledger)).combined;
  // What it hands out may have no price before Monday. The security then stands at Friday's close.
  return Number.isNaN(paf) ? cum : last.price * paf;
}

/**
 * Appendix I, asked once Monday is open: Sunday's adjusted prices over Friday's, on Monday's constituents and factors
 * and at Friday's rates. With no dividends and no change of rate, every variant grows alike. Null for an empty index.
 */
export function sundayGrowth(ledger: Ledger): number | null {
  const { quotes, portfolio } = ledger;
  const inUsd = (position: Position, price: number): number =>
    (portfolio.held[position]! * price) / quotes.previousRateOf(position);
  const initial = new Sum();
  for (let position = 0; position < portfolio.held.length; position++)
    if (portfolio.held[position]! > 0) initial.add(inUsd(position, quotes.previous[position]!));
  const change = new Sum();
  for (const [position, last] of quotes.weekend) {
    if (portfolio.held[position] === 0) continue;
    const adjusted = adjustedPrice(ledger, position, last) * quotes.iciRatioOf(position);
    change.add(inUsd(position, adjusted - quotes.previous[position]!));
  }
  return initial.value > 0 ? 1 + change.value / initial.value : null;
}
