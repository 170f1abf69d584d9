import { Decimal, ZERO } from '../../core/math/decimal.ts';
import { byVariant, type Variant } from '../calculation/chain.ts';
import type { Ledger } from '../ledger/ledger.ts';

/** The open day's growth in each variant, worked out again in decimal, security by security as the book writes it. */
export function auditGrowth({ quotes, positions, paf, income }: Ledger): Record<Variant, Decimal> | null {
  let initial = ZERO;
  const adjusted = byVariant(() => ZERO);
  positions.held.forEach((held, slot) => {
    if (held === 0) return;
    const [rate, previousRate] = [quotes.rateOf(slot), quotes.previousRateOf(slot)];
    const { gross = 0, net = 0 } = income.get(slot) ?? {};
    const price = new Decimal(held).times(quotes.price[slot]!).times(paf[slot]!);
    initial = initial.plus(new Decimal(held).times(quotes.previous[slot]!).div(previousRate));
    for (const [kind, value] of [
      ['price', price],
      ['gross', price.plus(gross)],
      ['net', price.plus(net)],
    ] as const) {
      adjusted[`${kind}_usd`] = adjusted[`${kind}_usd`].plus(value.div(rate));
      adjusted[`${kind}_local`] = adjusted[`${kind}_local`].plus(
        value.div(previousRate).times(quotes.iciRatio[quotes.unitOf[slot]!]!),
      );
    }
  });
  return initial.isZero() ? null : byVariant((variant) => adjusted[variant].div(initial));
}
