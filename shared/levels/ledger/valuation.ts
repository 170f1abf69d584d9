import { type Day, toIso } from '../../core/calendar/day.ts';
import { refuseAt } from '../../core/input-rows.ts';
import type { Position } from '../../core/position.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import { type CorporateEvent, shareMultiple } from '../../market/events.ts';
import type { Dividend } from '../dividends/dividend.ts';
import type { DailyQuotes } from '../inputs/daily-quotes.ts';
import type { EquityMarketData } from '../inputs/market.ts';

/** Prices and exchange rates at some moment of the open day: its close, a tick, or before the open. */
export interface PriceSource {
  priceOf(position: Position): number;
  /** Units of the currency for 1 USD. */
  rateOf(currency: string): number;
}

/** Gross and net cash, in a security's price currency. */
export interface Income {
  readonly gross: number;
  readonly net: number;
}

/** Puts what dividends and events hand out into their security's currency as it is today, at one moment's prices. */
export class Valuation {
  private readonly market: EquityMarketData;
  private readonly quotes: DailyQuotes;
  private readonly source: PriceSource;

  constructor(market: EquityMarketData, quotes: DailyQuotes, source: PriceSource) {
    this.market = market;
    this.quotes = quotes;
    this.source = source;
  }

  static atClose(market: EquityMarketData, quotes: DailyQuotes): Valuation {
    return new Valuation(market, quotes, {
      priceOf: (position) => quotes.price[position]!,
      rateOf: (currency) => market.ratesFor(currency).perUsd[quotes.t]!,
    });
  }

  /** What an amount in a currency as it was on some day is divided by today. A weekend has Monday's ICI (Appendix I). */
  redenominationSince(currency: string, day: Day): number {
    const { market, quotes } = this;
    if (day === quotes.day) return 1;
    const rates = market.ratesFor(currency);
    return rates.ici[quotes.t]! / rates.iciOn(market.calendar.onOrAfter(day));
  }

  /** The event with its amounts in the currency as it is today. */
  restated(event: CorporateEvent): CorporateEvent {
    const { position, exDay, price, cash, taxablePar } = event;
    const divisor = this.redenominationSince(this.currencyOf(position), exDay);
    return {
      ...event,
      price: price && price / divisor,
      cash: cash / divisor,
      taxablePar: taxablePar / divisor,
    };
  }

  /**
   * The terms count the other security's shares as they were on the ex-date. This is how many of the shares that its
   * price stands for make one of those: it may have split since, or have a split waiting for its next trade.
   */
  otherShareMultiple({ other, exDay }: CorporateEvent): number {
    const events = this.market.eventsOf(other);
    if (events.length === 0) return 1;
    const priceDay = this.quotes.priceDay(other);
    return shareMultiple(events, exDay, priceDay) / shareMultiple(events, priceDay, exDay);
  }

  /** The price of one share of the other security, as the terms count them; NaN if it has none. */
  otherPrice(event: CorporateEvent): number {
    const { position, other } = event;
    if (other < 0) return NaN;
    const price = this.source.priceOf(other) * this.otherShareMultiple(event);
    return this.converted(price, this.currencyOf(other), position);
  }

  /** For one share. */
  cashOf({ payments, position, at }: Dividend): Income {
    let gross = 0;
    let net = 0;
    for (const payment of payments) {
      const { currency, day } = payment;
      if (payment.gross === 0 && payment.net === 0) continue;
      if (currency !== this.currencyOf(position) && !(this.source.rateOf(currency) > 0)) {
        const cause = `${mainUnit(currency).currency} is unknown on ${toIso(this.quotes.day)}: the FX quotes have no rate for it on or before that day.`;
        refuseAt(at.role, at.index, 'currency', cause);
      }
      const divisor = this.redenominationSince(currency, day);
      gross += this.converted(payment.gross / divisor, currency, position);
      net += this.converted(payment.net / divisor, currency, position);
    }
    return { gross, net };
  }

  private currencyOf(position: Position): string {
    return this.market.securities[position]!.currency;
  }

  private converted(amount: number, currency: string, position: Position): number {
    const own = this.currencyOf(position);
    return currency === own ? amount : (amount / this.source.rateOf(currency)) * this.source.rateOf(own);
  }
}
