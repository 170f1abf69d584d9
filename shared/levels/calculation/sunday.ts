import { Sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import { type Adjustment, priceAdjustment } from '../ledger/adjustment.ts';
import type { Ledger } from '../ledger/ledger.ts';

/** The factor for those of Monday's adjustments that went ex over the weekend, at the weekend's price. */
function weekendFactor({ quotes, payouts }: Ledger, { position, events }: Adjustment): number {
  const { days, paf } = quotes.seriesOf(position);
  const specials = payouts.filter(
    ({ dividend, treatment }) =>
      dividend.position === position && treatment === 'factor' && dividend.exDay < quotes.day,
  );
  const adjustment = {
    position,
    events: events.filter(({ exDay }) => exDay < quotes.day),
    cash: specials.reduce((sum, { amount }) => sum + amount, 0),
    givenPaf: paf?.findLast(
      (factor, at) => factor > 0 && days[at]! < quotes.day && days[at]! >= quotes.day - 2,
    ),
  };
  const otherPrice = (other: Position): number =>
    quotes.priceIn(other, position, quotes.weekend[other]! || quotes.previous[other]! || quotes.price[other]);
  return priceAdjustment(adjustment, quotes.weekend[position]!, quotes.previous[position]!, otherPrice).paf;
}

/**
 * Appendix I, asked once Monday is open: Sunday's adjusted prices over Friday's, on Monday's constituents and factors
 * and at Friday's rates. With no dividends and no change of rate, every variant grows alike. Null for an empty index.
 */
export function sundayGrowth(ledger: Ledger): number | null {
  const { previous, weekend, previousRate, currencyOf } = ledger.quotes;
  const { held } = ledger.portfolio;
  const initial = new Sum();
  const change = new Sum();
  for (let position = 0; position < held.length; position++) {
    if (held[position] === 0) continue;
    const perUnitOfPrice = held[position]! / previousRate[currencyOf[position]!]!;
    initial.add(perUnitOfPrice * previous[position]!);
    if (!(weekend[position]! > 0)) continue;
    const monday = ledger.adjustments.get(position);
    change.add(
      perUnitOfPrice *
        (weekend[position]! * (monday ? weekendFactor(ledger, monday) : 1) - previous[position]!),
    );
  }
  return initial.value > 0 ? 1 + change.value / initial.value : null;
}
