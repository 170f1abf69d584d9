import { Sum } from '../../core/math/sum.ts';
import { type Adjustment, priceAdjustment } from '../ledger/adjustment.ts';
import type { Ledger } from '../ledger/ledger.ts';

/** The factor for those of Monday's adjustments that went ex over the weekend, at the weekend's price. */
function weekendFactor({ quotes, payouts }: Ledger, { slot, events }: Adjustment): number {
  const { days, paf } = quotes.seriesOf(slot);
  const specials = payouts.filter(
    ({ dividend, treatment }) =>
      dividend.slot === slot && treatment === 'factor' && dividend.exDay < quotes.day,
  );
  const adjustment = {
    slot,
    events: events.filter(({ exDay }) => exDay < quotes.day),
    cash: specials.reduce((sum, { amount }) => sum + amount, 0),
    givenPaf: paf?.findLast(
      (factor, at) => factor > 0 && days[at]! < quotes.day && days[at]! >= quotes.day - 2,
    ),
  };
  const otherPrice = (other: number): number =>
    quotes.priceIn(other, slot, quotes.weekend[other]! || quotes.previous[other]! || quotes.price[other]);
  return priceAdjustment(adjustment, quotes.weekend[slot]!, quotes.previous[slot]!, otherPrice).paf;
}

/**
 * Appendix I, asked once Monday is open: Sunday's adjusted prices over Friday's, on Monday's constituents and factors
 * and at Friday's rates. With no dividends and no change of rate, every variant grows alike. Null for an empty index.
 */
export function sundayGrowth(ledger: Ledger): number | null {
  const { previous, weekend, previousRate, unitOf } = ledger.quotes;
  const { held } = ledger.positions;
  const initial = new Sum();
  const change = new Sum();
  for (let slot = 0; slot < held.length; slot++) {
    if (held[slot] === 0) continue;
    const perUnitOfPrice = held[slot]! / previousRate[unitOf[slot]!]!;
    initial.add(perUnitOfPrice * previous[slot]!);
    if (!(weekend[slot]! > 0)) continue;
    const monday = ledger.adjustments.get(slot);
    change.add(
      perUnitOfPrice * (weekend[slot]! * (monday ? weekendFactor(ledger, monday) : 1) - previous[slot]!),
    );
  }
  return initial.value > 0 ? 1 + change.value / initial.value : null;
}
