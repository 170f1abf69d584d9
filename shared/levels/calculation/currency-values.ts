/** The one pass over all securities that each day needs. Summing within a currency spares two divisions a security. */
import { range } from '../../core/math/groups.ts';
import { sumOfProductsAt } from '../../core/math/sum.ts';
import type { Ledger } from '../ledger/ledger.ts';

/** The market value of the constituents that are priced in one currency, in that currency. */
export interface CurrencyValues {
  /** The currency's place in the quotes' lists. */
  readonly currency: number;
  /** All of them, at yesterday's close. */
  readonly initial: number;
  /** Those with no price adjustment factor, at today's close. Each method values the others in its own way. */
  readonly withoutFactor: number;
}

/** Values one currency's constituents. On most days they start from what they were worth at yesterday's close. */
class Constituents {
  private readonly ledger: Ledger;
  private readonly currency: number;
  private readonly candidates: Int32Array;
  private positions = new Int32Array();
  private revision = -1;
  /** The value of them all at a close, and the index of that day. */
  private closing = NaN;
  private closedAt = NaN;

  constructor(ledger: Ledger, currency: number) {
    const { currencyOf } = ledger.quotes;
    this.ledger = ledger;
    this.currency = currency;
    this.candidates = new Int32Array(
      range(currencyOf.length).filter((position) => currencyOf[position] === currency),
    );
  }

  valuesToday(hasFactor: boolean): CurrencyValues | null {
    this.followPortfolio();
    const { ledger, currency, positions } = this;
    if (positions.length === 0) return null;
    const { t, previous, price } = ledger.quotes;
    const { held } = ledger.portfolio;
    const initial = this.closedAt === t - 1 ? this.closing : sumOfProductsAt(held, previous, positions);
    const unadjusted = hasFactor ? positions.filter((position) => ledger.paf[position] === 1) : positions;
    const withoutFactor = sumOfProductsAt(held, price, unadjusted);
    this.closing = withoutFactor;
    this.closedAt = hasFactor ? NaN : t;
    return { currency, initial, withoutFactor };
  }

  private followPortfolio(): void {
    const { held, revisions } = this.ledger.portfolio;
    if (this.revision === revisions[this.currency]) return;
    this.revision = revisions[this.currency]!;
    this.positions = this.candidates.filter((position) => held[position] !== 0);
    this.closedAt = NaN;
  }
}

/** Gives the values in each currency that the index holds, on whichever day the ledger has open. */
export function currencyValuer(ledger: Ledger): () => CurrencyValues[] {
  const { currencies, currencyOf } = ledger.quotes;
  const byCurrency = currencies.map((_, currency) => new Constituents(ledger, currency));
  const hasFactor = currencies.map(() => false);
  return () => {
    hasFactor.fill(false);
    ledger.adjustments.forEach(({ position }) => (hasFactor[currencyOf[position]!] = true));
    return byCurrency
      .map((constituents, currency) => constituents.valuesToday(hasFactor[currency]!))
      .filter((values) => values !== null);
  };
}
