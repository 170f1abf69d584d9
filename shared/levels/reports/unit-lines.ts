/** The rows of Appendix X's tables for one day. */
import { preOpenPrice, priceAdjustment } from '../ledger/adjustment.ts';
import type { Ledger } from '../ledger/ledger.ts';

export interface UnitLine {
  readonly slot: number;
  /** Such as "Cash (fixed)"; null for the security itself. */
  readonly interim: string | null;
  readonly intradayShares: number;
  readonly preOpen: number;
  readonly price: number;
  readonly rate: number;
  readonly previousRate: number;
}

/** Another security at yesterday's close, or at today's if it is new. */
export const priceBeforeOpen = ({ quotes }: Ledger, other: number, slot: number): number =>
  quotes.previous[other]! > 0
    ? (quotes.previous[other]! / quotes.previousRateOf(other)) *
      (quotes.previousRateOf(slot) / quotes.iciRatio[quotes.unitOf[slot]!]!)
    : quotes.priceIn(other, slot);

export function unitLines(ledger: Ledger, slot: number): UnitLine[] {
  const { quotes, positions, adjustments } = ledger;
  const [held, cum, today] = [positions.held[slot]!, quotes.cum(slot), adjustments.get(slot)];
  const rates = {
    slot,
    rate: quotes.rateOf(slot),
    previousRate: quotes.previousRateOf(slot) / quotes.iciRatio[quotes.unitOf[slot]!]!,
  };
  if (!today)
    return [{ ...rates, interim: null, intradayShares: held, preOpen: cum, price: quotes.price[slot]! }];

  const otherPrice = (other: number): number => priceBeforeOpen(ledger, other, slot);
  const preOpen = preOpenPrice(today, cum, otherPrice);
  const before = priceAdjustment(today, preOpen, cum, otherPrice).interims;
  return [
    {
      ...rates,
      interim: null,
      intradayShares: held * today.intradayShares,
      preOpen,
      price: quotes.price[slot]!,
    },
    ...today.interims.map(({ type, status, quantity, price }, i) => ({
      ...rates,
      interim: `${type} (${status.toLowerCase()})`,
      intradayShares: held * quantity,
      preOpen: before[i]?.type === type ? before[i].price : 0,
      price,
    })),
  ];
}
