import type { DayReturns } from '../../analytics/attribution.ts';
import { toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { securityValues } from '../../levels/calculation/chain.ts';
import type { Ledger } from '../../levels/ledger/ledger.ts';
import type { ComparedVariant } from './period.ts';

const LOCAL = { price_usd: 'price_local', gross_usd: 'gross_local', net_usd: 'net_local' } as const;

/** By currency, what one unit is worth: yesterday, today, and today at an unchanged rate. */
type UnitValues = Readonly<Record<'yesterday' | 'today' | 'unchanged', Float64Array>>;

/** In USD over the total. The arrays are used again every day, since making one costs more than filling it. */
function writeUnitValues({ quotes }: Ledger, total: number, units: UnitValues): void {
  for (let currency = 0; currency < quotes.rate.length; currency++) {
    units.yesterday[currency] = 1 / (quotes.previousRate[currency]! * total);
    units.today[currency] = 1 / (quotes.rate[currency]! * total);
    units.unchanged[currency] = units.yesterday[currency]! * quotes.iciRatio[currency]!;
  }
}

/** The index's value at the open. */
function openingValue(
  { portfolio: { held }, quotes: { previous, currencyOf } }: Ledger,
  { yesterday }: UnitValues,
): number {
  let total = 0;
  for (let position = 0; position < held.length; position++)
    if (held[position] !== 0)
      total += held[position]! * previous[position]! * yesterday[currencyOf[position]!]!;
  return total;
}

/** What `securityValues` gives on a day without a dividend, spelled out because it runs millions of times. */
function writePriceReturns(ledger: Ledger, units: UnitValues, day: DayReturns): void {
  const { weights, contributions, localContributions } = day;
  const {
    portfolio: { held },
    quotes: { price, previous, currencyOf },
    paf,
  } = ledger;
  const { yesterday, today, unchanged } = units;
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
  const { rate } = ledger.quotes;
  const units = { yesterday: rate.slice(), today: rate.slice(), unchanged: rate.slice() };
  return () => {
    writeUnitValues(ledger, 1, units);
    const total = openingValue(ledger, units);
    if (total === 0)
      throw new InputError(
        `The index or its parent is empty on ${toIso(ledger.quotes.day)}, so that day has no attribution.`,
      );
    writeUnitValues(ledger, total, units);
    writePriceReturns(ledger, units, day);
    for (const position of ledger.income.keys()) {
      const values = securityValues(ledger, position);
      day.contributions[position] = (values[variant] - values.initial) / total;
      day.localContributions[position] = (values[LOCAL[variant]] - values.initial) / total;
    }
    return day;
  };
}
