import { type Day, daysInMonth, toIso } from '../core/calendar/day.ts';
import { lastAtOrBefore, type Series } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { Decimal, decimalOf, ONE } from '../core/math/decimal.ts';
import { USD } from '../core/reference/currencies.ts';
import { type CurrencyQuotes, iciOn, type Quotes, type Tenor, TENORS } from '../market/fx-quotes.ts';

/** A rate is always asked for by both its currencies, since the book's two formulas quote in opposite directions. */
export interface FxMarket {
  /** Units of `counter` for one unit of `base`. */
  rate(base: string, counter: string, tenor: Tenor, day: Day): Decimal;
  /** The home currency's one-month deposit rate, actual/360. */
  depositRate(day: Day): Decimal;
}

/** A quote that was not there, and what stood in for it. */
export interface Fill {
  readonly day: Day;
  readonly currency: string;
  readonly quote: Tenor | 'deposit_rate';
  readonly value: number;
  /** The day of the spot, premium or rate that was carried. Null for a week estimated from the month. */
  readonly from: Day | null;
}

export interface FxMarketData {
  readonly home: string;
  readonly quotes: Quotes;
  readonly depositRates: Series;
}

/** Fills gaps on the quotes against USD (section 1.1.3), and only then crosses them. */
export class FilledMarket implements FxMarket {
  private readonly data: FxMarketData;
  private readonly used = new Map<string, Fill>();
  /** A day's loop over currencies asks for the home currency's quotes again and again. */
  private readonly latest = new Map<Tenor, { day: Day; value: Decimal; inverse: Decimal }>();

  constructor(data: FxMarketData) {
    this.data = data;
  }

  /** Every fill that has been handed out so far, by day. */
  get fills(): Fill[] {
    return [...this.used.values()].sort((a, b) => a.day - b.day);
  }

  rate(base: string, counter: string, tenor: Tenor, day: Day): Decimal {
    if (base === counter) return ONE;
    if (base === USD) return this.perUsd(counter, tenor, day);
    const { home } = this.data;
    if (base === home) return this.perUsd(counter, tenor, day).times(this.homeQuote(tenor, day).inverse);
    const numerator = counter === home ? this.homeQuote(tenor, day).value : this.perUsd(counter, tenor, day);
    return numerator.div(this.perUsd(base, tenor, day));
  }

  depositRate(day: Day): Decimal {
    const { home, depositRates } = this.data;
    const at = lastAtOrBefore(depositRates.days, day);
    if (at < 0) throw new InputError(`There is no ${home} deposit rate on or before ${toIso(day)}.`);
    return this.noting(
      new Decimal(depositRates.values[at]!),
      home,
      'deposit_rate',
      day,
      depositRates.days[at]!,
    );
  }

  private homeQuote(tenor: Tenor, day: Day): { value: Decimal; inverse: Decimal } {
    let quote = this.latest.get(tenor);
    if (quote?.day !== day) {
      const value = this.perUsd(this.data.home, tenor, day);
      this.latest.set(tenor, (quote = { day, value, inverse: ONE.div(value) }));
    }
    return quote;
  }

  private perUsd(currency: string, tenor: Tenor, day: Day): Decimal {
    if (currency === USD) return ONE;
    const quotes = this.data.quotes[currency];
    const quoted = quotes && latestQuote(quotes, tenor, day);
    if (quoted && (quoted.day === day || tenor === 'spot'))
      return this.noting(quoted.value, currency, tenor, day, quoted.day);

    const spotThen = quoted && latestQuote(quotes, 'spot', quoted.day);
    if (spotThen) {
      const forward = this.perUsd(currency, 'spot', day).plus(quoted.value.minus(spotThen.value));
      if (forward.gt(0)) return this.noting(forward, currency, tenor, day, quoted.day);
      throw new InputError(
        `The ${currency} forward premium of ${toIso(quoted.day)}, carried to ${toIso(day)}, makes the forward negative.`,
      );
    }
    if (tenor === 'forward_1w') {
      const spot = this.perUsd(currency, 'spot', day);
      const premium = this.perUsd(currency, 'forward_1m', day).minus(spot);
      return this.noting(spot.plus(premium.times(7).div(daysInMonth(day))), currency, tenor, day, null);
    }
    throw new InputError(
      `${currency} has no ${TENORS[tenor].toLowerCase()} quote on or before ${toIso(day)}, so there is none to carry.`,
    );
  }

  private noting(
    value: Decimal,
    currency: string,
    quote: Fill['quote'],
    day: Day,
    from: Day | null,
  ): Decimal {
    if (from === day) return value;
    // An estimated week is a standing method rather than a gap, so it is noted once for a currency.
    const key = from === null ? currency : `${currency} ${quote} ${day}`;
    if (!this.used.has(key)) this.used.set(key, { day, currency, quote, from, value: value.toNumber() });
    return value;
  }
}

/** In the currency's newest unit, so that a redenomination is no move. */
function latestQuote(
  quotes: CurrencyQuotes,
  tenor: Tenor,
  day: Day,
): { day: Day; value: Decimal } | undefined {
  const { days, values } = quotes[tenor];
  const at = lastAtOrBefore(days, day);
  if (at < 0) return undefined;
  const value = decimalOf(values[at]!);
  const [then, newest] = [iciOn(quotes.ici, days[at]!), quotes.ici.values.at(-1) ?? 1];
  return { day: days[at]!, value: then === newest ? value : value.times(then).div(newest) };
}
