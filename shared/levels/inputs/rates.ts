import type { Day } from '../../core/calendar/day.ts';
import { mainUnit, USD } from '../../core/reference/currencies.ts';
import { iciOn, type Quotes } from '../../market/fx-quotes.ts';

/** One price currency, which may be a minor unit such as GBX, on each day of the index. */
export interface CurrencyRates {
  readonly currency: string;
  /** Units for 1 USD, carried over gaps; NaN while there is none to carry. */
  readonly perUsd: Float64Array;
  readonly ici: Float64Array;
  /** The day of the quote in use. */
  readonly quotedOn: Int32Array;
  /** The internal currency index on any day, even one before the base date. */
  iciOn(day: Day): number;
}

export function currencyRates(currency: string, quotes: Quotes, days: readonly Day[]): CurrencyRates {
  const { currency: main, divisor } = mainUnit(currency);
  const given = main === USD ? undefined : quotes[main];
  const rates = {
    currency,
    perUsd: new Float64Array(days.length).fill(main === USD ? 1 : NaN),
    ici: new Float64Array(days.length).fill(1),
    quotedOn: new Int32Array(days),
    iciOn: (day: Day) => (given ? iciOn(given.ici, day) : 1),
  };
  if (!given) return rates;

  const { spot, ici } = given;
  let at = -1;
  for (let t = 0; t < days.length; t++) {
    const day = days[t]!;
    while (at + 1 < spot.days.length && spot.days[at + 1]! <= day) at++;
    rates.ici[t] = iciOn(ici, day);
    if (at < 0) continue;
    rates.quotedOn[t] = spot.days[at]!;
    // A rate that is carried across a redenomination has to shed its zeros too.
    rates.perUsd[t] = spot.values[at]! * divisor * (iciOn(ici, spot.days[at]!) / rates.ici[t]!);
  }
  return rates;
}
