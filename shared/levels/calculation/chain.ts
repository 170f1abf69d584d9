/** Sections 1.1 and 2.1: each level is yesterday's times today's adjusted market value over its initial one. */
import { Sum, sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import type { Ledger } from '../ledger/ledger.ts';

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
  const { quotes, portfolio, paf, income } = ledger;
  const held = portfolio.held[position]!;
  const { gross = 0, net = 0 } = income.get(position) ?? {};
  return toUsd(
    ledger,
    quotes.currencyOf[position]!,
    held * quotes.previous[position]!,
    held * quotes.price[position]! * paf[position]!,
    gross,
    net,
  );
}

/** Sums within each currency first, which spares two divisions a security. */
export function indexValuer(ledger: Ledger): () => MarketValues {
  const { quotes, portfolio, paf, income } = ledger;
  const byCurrency = quotes.currencies.map((_, currency) =>
    Int32Array.from(quotes.currencyOf.keys()).filter((position) => quotes.currencyOf[position] === currency),
  );

  return () => {
    const parts: MarketValues[] = [];
    const [gross, net] = [new Float64Array(byCurrency.length), new Float64Array(byCurrency.length)];
    for (const [position, cash] of income) {
      gross[quotes.currencyOf[position]!]! += cash.gross;
      net[quotes.currencyOf[position]!]! += cash.net;
    }
    const { previous, price } = quotes;
    const { held } = portfolio;
    for (let currency = 0; currency < byCurrency.length; currency++) {
      const positions = byCurrency[currency]!;
      const initial = new Sum();
      const adjusted = new Sum();
      for (let i = 0; i < positions.length; i++) {
        const position = positions[i]!;
        if (held[position] === 0) continue;
        initial.add(held[position]! * previous[position]!);
        adjusted.add(held[position]! * price[position]! * paf[position]!);
      }
      if (initial.value > 0)
        parts.push(toUsd(ledger, currency, initial.value, adjusted.value, gross[currency]!, net[currency]!));
    }
    return {
      initial: sum(parts.map((part) => part.initial)),
      price_usd: sum(parts.map((part) => part.price_usd)),
      price_local: sum(parts.map((part) => part.price_local)),
      gross_usd: sum(parts.map((part) => part.gross_usd)),
      gross_local: sum(parts.map((part) => part.gross_local)),
      net_usd: sum(parts.map((part) => part.net_usd)),
      net_local: sum(parts.map((part) => part.net_local)),
    };
  };
}
