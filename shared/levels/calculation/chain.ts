/** Sections 1.1 and 2.1: each level is yesterday's times today's adjusted market value over its initial one. */
import { sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { currencyValuer, type CurrencyValues } from './currency-values.ts';

export const VARIANTS = {
  price_usd: 'Price, USD',
  price_local: 'Price, local',
  gross_usd: 'Gross, USD',
  gross_local: 'Gross, local',
  net_usd: 'Net, USD',
  net_local: 'Net, local',
} as const;

export type Variant = keyof typeof VARIANTS;

export const VARIANT_NAMES = Object.keys(VARIANTS) as [Variant, ...Variant[]];

export const byVariant = <Value>(make: (variant: Variant) => Value): Record<Variant, Value> =>
  Object.fromEntries(VARIANT_NAMES.map((variant) => [variant, make(variant)])) as Record<Variant, Value>;

/** Market values in USD, of one security or of the index. A variant's growth is its own over the initial one. */
export interface MarketValues extends Record<Variant, number> {
  initial: number;
}

function toUsd(
  { quotes }: Ledger,
  currency: number,
  initial: number,
  adjusted: number,
  gross: number,
  net: number,
): MarketValues {
  const rate = quotes.rate[currency]!;
  const localRate = quotes.previousRate[currency]! / quotes.iciRatio[currency]!;
  return {
    initial: initial / quotes.previousRate[currency]!,
    price_usd: adjusted / rate,
    price_local: adjusted / localRate,
    gross_usd: (adjusted + gross) / rate,
    gross_local: (adjusted + gross) / localRate,
    net_usd: (adjusted + net) / rate,
    net_local: (adjusted + net) / localRate,
  };
}

/** Of a security that the index holds. */
export function securityValues(ledger: Ledger, position: Position): MarketValues {
  const { quotes, portfolio, paf } = ledger;
  const held = portfolio.held[position]!;
  const income = ledger.income.get(position);
  return toUsd(
    ledger,
    quotes.currencyOf[position]!,
    held * quotes.previous[position]!,
    held * quotes.price[position]! * paf[position]!,
    income?.gross ?? 0,
    income?.net ?? 0,
  );
}

/** The index's values: those of the securities with a factor or a dividend are added to the rest's. */
export function indexValues(ledger: Ledger, byCurrency: readonly CurrencyValues[]): MarketValues {
  const { quotes, portfolio, adjustments, income } = ledger;
  const sums = quotes.currencies.map(() => ({ withFactor: 0, gross: 0, net: 0 }));
  for (const [position, { paf }] of adjustments) {
    const held = portfolio.held[position]!;
    if (held > 0 && paf !== 1)
      sums[quotes.currencyOf[position]!]!.withFactor += held * quotes.price[position]! * paf;
  }
  for (const [position, { gross, net }] of income) {
    sums[quotes.currencyOf[position]!]!.gross += gross;
    sums[quotes.currencyOf[position]!]!.net += net;
  }
  const parts = byCurrency.map(({ currency, initial, withoutFactor }) => {
    const { withFactor, gross, net } = sums[currency]!;
    return toUsd(ledger, currency, initial, withoutFactor + withFactor, gross, net);
  });
  return {
    initial: sum(parts.map((part) => part.initial)),
    price_usd: sum(parts.map((part) => part.price_usd)),
    price_local: sum(parts.map((part) => part.price_local)),
    gross_usd: sum(parts.map((part) => part.gross_usd)),
    gross_local: sum(parts.map((part) => part.gross_local)),
    net_usd: sum(parts.map((part) => part.net_usd)),
    net_local: sum(parts.map((part) => part.net_local)),
  };
}

/** Gives the index's values on whichever day the ledger has open. */
export function indexValuer(ledger: Ledger): () => MarketValues {
  const byCurrency = currencyValuer(ledger);
  return () => indexValues(ledger, byCurrency());
}
