/** Sections 1.1 and 2.1: each level is yesterday's times today's adjusted market value over its initial one. */
import { Sum } from '../../core/math/sum.ts';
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

/** In one currency: the value of the constituents that have a factor today, and the cash to reinvest. */
interface Additions {
  withFactor: number;
  gross: number;
  net: number;
}

const NO_ADDITIONS: Readonly<Additions> = { withFactor: 0, gross: 0, net: 0 };

/** By currency, with a gap for each that has none. */
function additionsOf({ quotes, portfolio, adjustments, income }: Ledger): (Additions | undefined)[] {
  const byCurrency = new Array<Additions | undefined>(quotes.currencies.length);
  const to = (position: Position): Additions =>
    (byCurrency[quotes.currencyOf[position]!] ??= { withFactor: 0, gross: 0, net: 0 });
  adjustments.forEach(({ paf }, position) => {
    const held = portfolio.held[position]!;
    if (held > 0 && paf !== 1) to(position).withFactor += held * quotes.price[position]! * paf;
  });
  income.forEach(({ gross, net }, position) => {
    to(position).gross += gross;
    to(position).net += net;
  });
  return byCurrency;
}

/** The index's values: those of the securities with a factor or a dividend are added to the rest's. */
export function indexValues(ledger: Ledger, byCurrency: readonly CurrencyValues[]): MarketValues {
  const additions = additionsOf(ledger);
  const initial = new Sum();
  const usd = { price: new Sum(), gross: new Sum(), net: new Sum() };
  const local = { price: new Sum(), gross: new Sum(), net: new Sum() };
  for (const each of byCurrency) {
    const { withFactor, gross, net } = additions[each.currency] ?? NO_ADDITIONS;
    const part = toUsd(ledger, each.currency, each.initial, each.withoutFactor + withFactor, gross, net);
    initial.add(part.initial);
    usd.price.add(part.price_usd);
    usd.gross.add(part.gross_usd);
    usd.net.add(part.net_usd);
    local.price.add(part.price_local);
    local.gross.add(part.gross_local);
    local.net.add(part.net_local);
  }
  return {
    initial: initial.value,
    price_usd: usd.price.value,
    price_local: local.price.value,
    gross_usd: usd.gross.value,
    gross_local: local.gross.value,
    net_usd: usd.net.value,
    net_local: local.net.value,
  };
}

/** Gives the index's values on whichever day the ledger has open. */
export function indexValuer(ledger: Ledger): () => MarketValues {
  const byCurrency = currencyValuer(ledger);
  return () => indexValues(ledger, byCurrency());
}
