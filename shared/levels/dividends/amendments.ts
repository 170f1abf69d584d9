/** What a correction, a final amount or a default adds to the payments already made for an ex-date. */
import { sum } from '../../core/math/sum.ts';
import { type Dividend, type Payment, scaled } from './dividend.ts';

/** A depositary's fee lowers the net amount alone. */
export const isFee = ({ gross, net }: Payment): boolean => gross === 0 && net !== 0;

/**
 * The payments that stand once these dividends of one ex-date have amended each other. One that has been taken back
 * cancels out with its opposite, so that neither its currency nor an unknown tax rate lingers.
 */
export function standingPayments(dividends: readonly Dividend[]): Payment[] {
  const standing: Payment[] = [];
  for (const payment of dividends.flatMap(({ payments }) => payments)) {
    const opposite = standing.findIndex(
      ({ gross, net, currency }) =>
        currency === payment.currency && gross === -payment.gross && Object.is(net + 0, 0 - payment.net),
    );
    if (opposite >= 0) standing.splice(opposite, 1);
    else standing.push(payment);
  }
  return standing;
}

/** Null where the payments are in several currencies, which only the spot rates can add up. */
function grossTotal(payments: readonly Payment[], currency: string): number | null {
  return payments.every((each) => each.currency === currency)
    ? sum(payments.map(({ gross }) => gross))
    : null;
}

/** Section 2.3.7.2: payments of one ex-date at different rates bear their weighted average. */
export function averageTaxRate(amended: readonly Dividend[]): number | null {
  const taxed = standingPayments(amended).filter(({ gross }) => gross !== 0);
  const gross = taxed[0] && grossTotal(taxed, taxed[0].currency);
  if (taxed.length < 2 || !gross) return amended.at(-1)!.taxRate;
  const rate = 1 - sum(taxed.map(({ net }) => net)) / gross;
  return Number.isNaN(rate) ? null : rate;
}

/** The new amount replaces all earlier ones, each at the tax that it bore. A fee stands unless a new one is given. */
export function correctionOf(paid: readonly Payment[], corrected: readonly Payment[]): Payment[] {
  const replaced = corrected.some(isFee) ? paid : paid.filter((each) => !isFee(each));
  return [...corrected, ...scaled(replaced, -1)];
}

/** With no amount all is taken back, and with one never more than was paid. */
export function defaultOf(paid: readonly Payment[], unpaid: Payment | undefined): Payment[] {
  const isWhole = !unpaid || unpaid.gross >= (grossTotal(paid, unpaid.currency) ?? Infinity);
  return scaled(isWhole ? paid : [unpaid], -1);
}
