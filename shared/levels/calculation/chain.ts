/** Sections 1.1 and 2.1: each level is yesterday's times today's adjusted market value over its initial one. */
import { Sum, sum } from '../../core/math/sum.ts';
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
  unit: number,
  initial: number,
  adjusted: number,
  gross: number,
  net: number,
): MarketValues {
  const rate = quotes.rate[unit]!;
  const localRate = quotes.previousRate[unit]! / quotes.iciRatio[unit]!;
  return {
    initial: initial / quotes.previousRate[unit]!,
    price_usd: adjusted / rate,
    price_local: adjusted / localRate,
    gross_usd: (adjusted + gross) / rate,
    gross_local: (adjusted + gross) / localRate,
    net_usd: (adjusted + net) / rate,
    net_local: (adjusted + net) / localRate,
  };
}

/** Of a security that the index holds. */
export function securityValues(ledger: Ledger, slot: number): MarketValues {
  const { quotes, positions, paf, income } = ledger;
  const held = positions.held[slot]!;
  const { gross = 0, net = 0 } = income.get(slot) ?? {};
  return toUsd(
    ledger,
    quotes.unitOf[slot]!,
    held * quotes.previous[slot]!,
    held * quotes.price[slot]! * paf[slot]!,
    gross,
    net,
  );
}

/** Sums within each currency first, which spares two divisions a security. */
export function indexValuer(ledger: Ledger): () => MarketValues {
  const { quotes, positions, paf, income } = ledger;
  const slotsByUnit = quotes.units.map((_, unit) =>
    Int32Array.from(quotes.unitOf.keys()).filter((slot) => quotes.unitOf[slot] === unit),
  );

  return () => {
    const parts: MarketValues[] = [];
    const [gross, net] = [new Float64Array(slotsByUnit.length), new Float64Array(slotsByUnit.length)];
    for (const [slot, cash] of income) {
      gross[quotes.unitOf[slot]!]! += cash.gross;
      net[quotes.unitOf[slot]!]! += cash.net;
    }
    const { previous, price } = quotes;
    const { held } = positions;
    for (let unit = 0; unit < slotsByUnit.length; unit++) {
      const slots = slotsByUnit[unit]!;
      const initial = new Sum();
      const adjusted = new Sum();
      for (let i = 0; i < slots.length; i++) {
        const slot = slots[i]!;
        if (held[slot] === 0) continue;
        initial.add(held[slot]! * previous[slot]!);
        adjusted.add(held[slot]! * price[slot]! * paf[slot]!);
      }
      if (initial.value > 0)
        parts.push(toUsd(ledger, unit, initial.value, adjusted.value, gross[unit]!, net[unit]!));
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
