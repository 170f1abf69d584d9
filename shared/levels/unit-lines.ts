/** The rows of Appendix X's tables for one day. */
import { preOpenPrice, priceAdjustment } from './adjustment.ts';
import type { Ledger } from './ledger.ts';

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
export const priceBeforeOpen = ({ tape }: Ledger, other: number, slot: number): number =>
  tape.previous[other]! > 0
    ? (tape.previous[other]! / tape.previousRateOf(other)) *
      (tape.previousRateOf(slot) / tape.iciRatio[tape.unitOf[slot]!]!)
    : tape.priceIn(other, slot);

export function unitLines(ledger: Ledger, slot: number): UnitLine[] {
  const { tape, positions, adjustments } = ledger;
  const [held, cum, today] = [positions.held[slot]!, tape.cum(slot), adjustments.get(slot)];
  const rates = {
    slot,
    rate: tape.rateOf(slot),
    previousRate: tape.previousRateOf(slot) / tape.iciRatio[tape.unitOf[slot]!]!,
  };
  if (!today)
    return [{ ...rates, interim: null, intradayShares: held, preOpen: cum, price: tape.price[slot]! }];

  const otherPrice = (other: number): number => priceBeforeOpen(ledger, other, slot);
  const preOpen = preOpenPrice(today, cum, otherPrice);
  const before = priceAdjustment(today, preOpen, cum, otherPrice).interims;
  return [
    {
      ...rates,
      interim: null,
      intradayShares: held * today.intradayShares,
      preOpen,
      price: tape.price[slot]!,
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
