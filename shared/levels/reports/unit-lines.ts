/** The rows of Appendix X's tables for one day. */
import type { Position } from '../../core/position.ts';
import { preOpenPrice, priceAdjustment } from '../ledger/adjustment.ts';
import type { Ledger } from '../ledger/ledger.ts';

export interface UnitLine {
  readonly position: Position;
  /** Such as "Cash (fixed)"; null for the security itself. */
  readonly interim: string | null;
  readonly intradayShares: number;
  readonly preOpen: number;
  readonly price: number;
  readonly rate: number;
  readonly previousRate: number;
}

/** Another security at yesterday's close, or at today's if it is new. */
export const priceBeforeOpen = ({ quotes }: Ledger, other: Position, position: Position): number =>
  quotes.previous[other]! > 0
    ? (quotes.previous[other]! / quotes.previousRateOf(other)) *
      (quotes.previousRateOf(position) / quotes.iciRatio[quotes.currencyOf[position]!]!)
    : quotes.priceIn(other, position);

export function unitLines(ledger: Ledger, position: Position): UnitLine[] {
  const { quotes, portfolio, adjustments } = ledger;
  const [held, cum, today] = [portfolio.held[position]!, quotes.cum(position), adjustments.get(position)];
  const rates = {
    position,
    rate: quotes.rateOf(position),
    previousRate: quotes.previousRateOf(position) / quotes.iciRatio[quotes.currencyOf[position]!]!,
  };
  if (!today)
    return [{ ...rates, interim: null, intradayShares: held, preOpen: cum, price: quotes.price[position]! }];

  const otherPrice = (other: Position): number => priceBeforeOpen(ledger, other, position);
  const preOpen = preOpenPrice(today, cum, otherPrice);
  const before = priceAdjustment(today, preOpen, cum, otherPrice).interims;
  return [
    {
      ...rates,
      interim: null,
      intradayShares: held * today.intradayShares,
      preOpen,
      price: quotes.price[position]!,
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
