import { Decimal, ZERO } from '../../core/math/decimal.ts';
import { byVariant, type Variant } from '../calculation/chain.ts';
import type { Ledger } from '../ledger/ledger.ts';

/** The open day's growth in each variant, worked out again in decimal, security by security as the book writes it. */
export function auditGrowth({ quotes, portfolio, paf, income }: Ledger): Record<Variant, Decimal> | null {
  let initial = ZERO;
  const adjusted = byVariant(() => ZERO);
  portfolio.held.forEach((held, position) => {
    if (held === 0) return;
    const [rate, previousRate] = [quotes.rateOf(position), quotes.previousRateOf(position)];
    const { gross = 0, net = 0 } = income.get(position) ?? {};
    const price = new Decimal(held).times(quotes.price[position]!).times(paf[position]!);
    initial = initial.plus(new Decimal(held).times(quotes.previous[position]!).div(previousRate));
    for (const [kind, value] of [
      ['price', price],
      ['gross', price.plus(gross)],
      ['net', price.plus(net)],
    ] as const) {
      adjusted[`${kind}_usd`] = adjusted[`${kind}_usd`].plus(value.div(rate));
      adjusted[`${kind}_local`] = adjusted[`${kind}_local`].plus(
        value.div(previousRate).times(quotes.iciRatio[quotes.currencyOf[position]!]!),
      );
    }
  });
  return initial.isZero() ? null : byVariant((variant) => adjusted[variant].div(initial));
}
