import { Decimal, ZERO } from '../math/decimal.ts';
import { byVariant, type Variant } from './chain.ts';
import type { Ledger } from './ledger.ts';

/** The open day's growth in each variant, worked out again in decimal, security by security as the book writes it. */
export function auditGrowth({ tape, positions, paf, income }: Ledger): Record<Variant, Decimal> | null {
  let initial = ZERO;
  const adjusted = byVariant(() => ZERO);
  positions.held.forEach((held, slot) => {
    if (held === 0) return;
    const [rate, previousRate] = [tape.rateOf(slot), tape.previousRateOf(slot)];
    const { gross = 0, net = 0 } = income.get(slot) ?? {};
    const price = new Decimal(held).times(tape.price[slot]!).times(paf[slot]!);
    initial = initial.plus(new Decimal(held).times(tape.previous[slot]!).div(previousRate));
    for (const [kind, value] of [
      ['price', price],
      ['gross', price.plus(gross)],
      ['net', price.plus(net)],
    ] as const) {
      adjusted[`${kind}_usd`] = adjusted[`${kind}_usd`].plus(value.div(rate));
      adjusted[`${kind}_local`] = adjusted[`${kind}_local`].plus(
        value.div(previousRate).times(tape.iciRatio[tape.unitOf[slot]!]!),
      );
    }
  });
  return initial.isZero() ? null : byVariant((variant) => adjusted[variant].div(initial));
}
