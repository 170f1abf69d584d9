import type { DayReturns } from '../../analytics/attribution.ts';
import { toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { securityValues } from '../../levels/calculation/chain.ts';
import type { Ledger } from '../../levels/ledger/ledger.ts';
import type { ComparedVariant } from './period.ts';

const LOCAL = { price_usd: 'price_local', gross_usd: 'gross_local', net_usd: 'net_local' } as const;

/** The index's value at the open, in USD. */
function openingValue({
  portfolio: { held },
  quotes: { previous, previousRate, currencyOf },
}: Ledger): number {
  const perUnit = previousRate.map((rate) => 1 / rate);
  let total = 0;
  for (let position = 0; position < held.length; position++)
    if (held[position] !== 0)
      total += held[position]! * previous[position]! * perUnit[currencyOf[position]!]!;
  return total;
}

/** What `securityValues` gives on a day without a dividend, spelled out because it runs millions of times. */
function writePriceReturns(ledger: Ledger, total: number, day: DayReturns): void {
  const { weights, contributions, localContributions } = day;
  const {
    portfolio: { held },
    quotes: { price, previous, currencyOf, rate, previousRate, iciRatio },
    paf,
  } = ledger;
  // By currency, one unit as a share of the index: yesterday, today, and today at an unchanged rate.
  const yesterday = previousRate.map((each) => 1 / (each * total));
  const today = rate.map((each) => 1 / (each * total));
  const unchanged = yesterday.map((each, currency) => each * iciRatio[currency]!);
  for (let position = 0; position < held.length; position++) {
    const shares = held[position]!;
    if (shares === 0) {
      weights[position] = contributions[position] = localContributions[position] = 0;
      continue;
    }
    const currency = currencyOf[position]!;
    const weight = shares * previous[position]! * yesterday[currency]!;
    const adjusted = shares * price[position]! * paf[position]!;
    weights[position] = weight;
    contributions[position] = adjusted * today[currency]! - weight;
    localContributions[position] = adjusted * unchanged[currency]! - weight;
  }
}

/** Reads the opening weights and the returns of the day that the ledger has open. Each reading overwrites the one before. */
export function dayReturnsReader(ledger: Ledger, variant: ComparedVariant): () => DayReturns {
  const zeros = (): Float64Array => new Float64Array(ledger.market.securities.length);
  const day = { weights: zeros(), contributions: zeros(), localContributions: zeros() };
  return () => {
    const total = openingValue(ledger);
    if (total === 0)
      throw new InputError(
        `The index or its parent is empty on ${toIso(ledger.quotes.day)}, so that day has no attribution.`,
      );
    writePriceReturns(ledger, total, day);
    for (const position of ledger.income.keys()) {
      const values = securityValues(ledger, position);
      day.contributions[position] = (values[variant] - values.initial) / total;
      day.localContributions[position] = (values[LOCAL[variant]] - values.initial) / total;
    }
    return day;
  };
}
