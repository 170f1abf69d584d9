/** The one pass over all securities that each day needs. Summing within a currency spares two divisions a security. */
import { Sum } from '../../core/math/sum.ts';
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

function valuesIn(currency: number, positions: Int32Array, ledger: Ledger): CurrencyValues | null {
  const { previous, price } = ledger.quotes;
  const { held } = ledger.portfolio;
  const { paf } = ledger;
  const initial = new Sum();
  const withoutFactor = new Sum();
  let isHeld = false;
  for (let i = 0; i < positions.length; i++) {
    const position = positions[i]!;
    const shares = held[position]!;
    if (shares === 0) continue;
    isHeld = true;
    initial.add(shares * previous[position]!);
    if (paf[position] === 1) withoutFactor.add(shares * price[position]!);
  }
  return isHeld ? { currency, initial: initial.value, withoutFactor: withoutFactor.value } : null;
}

/** Gives the values in each currency that the index holds, on whichever day the ledger has open. */
export function currencyValuer(ledger: Ledger): () => CurrencyValues[] {
  const { currencies, currencyOf } = ledger.quotes;
  const all = Int32Array.from(currencyOf.keys());
  const pricedIn = currencies.map((_, currency) =>
    all.filter((position) => currencyOf[position] === currency),
  );
  return () =>
    pricedIn
      .map((positions, currency) => valuesIn(currency, positions, ledger))
      .filter((values) => values !== null);
}
