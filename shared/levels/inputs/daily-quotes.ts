import { type Day, weekdayOf } from '../../core/calendar/day.ts';
import type { Position } from '../../core/position.ts';
import { PriceFeed } from '../../market/price-feed.ts';
import type { PriceSeries } from '../../market/prices.ts';
import type { EquityMarketData } from './market.ts';
import type { CurrencyRates } from './rates.ts';

/** Prices and exchange rates as they stand on one day, by position. It only moves forward. */
export class DailyQuotes {
  /** The index in the market's days. */
  t = -1;
  /** The close, carried where there is none; NaN before the first. */
  price: Float64Array;
  /** Yesterday's close, in yesterday's unit. */
  previous: Float64Array;
  /** The index of the last day with a price of its own, or −1. */
  readonly tradedAt: Int32Array;
  /** Each position's place in the four arrays by unit of quotation. */
  readonly currencyOf: Int32Array;
  readonly currencies: readonly CurrencyRates[];
  readonly rate: Float64Array;
  readonly previousRate: Float64Array;
  /** ICI today over ICI yesterday. */
  readonly iciRatio: Float64Array;
  /** What today's price rows say besides the price, and any prices of the weekend just past, NaN where there is none. */
  readonly given = {
    shares: new Map<number, number>(),
    inclusion_factor: new Map<number, number>(),
    paf: new Map<number, number>(),
  };
  readonly weekend: Float64Array;
  hasSundayPrices = false;

  private hasWeekendPrices = false;
  private readonly days: readonly Day[];
  private readonly series: readonly PriceSeries[];
  private readonly feed: PriceFeed;

  constructor({ securities, days, ratesFor }: EquityMarketData) {
    const names = [...new Set(securities.map(({ currency }) => currency))];
    this.days = days;
    this.series = securities.map(({ series }) => series);
    this.feed = new PriceFeed(this.series, days);
    this.price = new Float64Array(securities.length).fill(NaN);
    this.previous = this.price.slice();
    this.weekend = this.price.slice();
    this.tradedAt = new Int32Array(securities.length).fill(-1);
    this.currencyOf = Int32Array.from(securities, ({ currency }) => names.indexOf(currency));
    this.currencies = names.map(ratesFor);
    this.rate = new Float64Array(names.length);
    this.previousRate = this.rate.slice();
    this.iciRatio = this.rate.slice();
  }

  get day(): Day {
    return this.days[this.t]!;
  }

  seriesOf(position: Position): PriceSeries {
    return this.series[position]!;
  }

  hasTraded(position: Position): boolean {
    return this.tradedAt[position] === this.t;
  }

  rateOf(position: Position): number {
    return this.rate[this.currencyOf[position]!]!;
  }

  previousRateOf(position: Position): number {
    return this.previousRate[this.currencyOf[position]!]!;
  }

  /** Yesterday's close in today's unit. */
  cum(position: Position): number {
    return this.previous[position]! / this.iciRatio[this.currencyOf[position]!]!;
  }

  /** One security's price in another's unit of quotation. */
  priceIn(position: Position, quotedLike: Position, price: number = this.price[position]!): number {
    return this.currencyOf[position] === this.currencyOf[quotedLike]
      ? price
      : (price / this.rateOf(position)) * this.rateOf(quotedLike);
  }

  advance(): void {
    const t = ++this.t;
    const { tradedAt, currencyOf, iciRatio } = this;
    this.currencies.forEach(({ perUsd, ici }, currency) => {
      this.rate[currency] = perUsd[t]!;
      this.previousRate[currency] = perUsd[Math.max(0, t - 1)]!;
      iciRatio[currency] = ici[t]! / ici[Math.max(0, t - 1)]!;
    });
    for (const map of Object.values(this.given)) if (map.size > 0) map.clear();
    if (this.hasWeekendPrices) this.weekend.fill(NaN);
    this.hasWeekendPrices = false;
    this.hasSundayPrices = false;

    const [previous, price] = [this.price, this.previous];
    [this.previous, this.price] = [previous, price];
    const { closes, others } = this.feed.read(t);
    for (let position = 0; position < price.length; position++) {
      if (closes[position]! > 0) {
        price[position] = closes[position]!;
        tradedAt[position] = t;
      } else price[position] = previous[position]! / iciRatio[currencyOf[position]!]!;
    }
    for (let i = 0; i < others.length; i += 2) this.readRow(others[i]!, others[i + 1]!, closes);
  }

  /** Appendix VII: a weekend's price serves for Monday, unless Monday has its own. */
  private readRow(position: Position, at: number, closes: Float64Array): void {
    const { days, price, shares, inclusion_factor, paf } = this.series[position]!;
    if (price[at]! > 0) {
      this.price[position] = closes[position]! || price[at]!;
      this.tradedAt[position] = this.t;
      if (days[at] !== this.day && weekdayOf(days[at]!) >= 5) {
        this.weekend[position] = price[at]!;
        this.hasWeekendPrices = true;
        this.hasSundayPrices ||= weekdayOf(days[at]!) === 6;
      }
    }
    if (shares && shares[at]! >= 0) this.given.shares.set(position, shares[at]!);
    if (inclusion_factor && inclusion_factor[at]! >= 0)
      this.given.inclusion_factor.set(position, inclusion_factor[at]!);
    if (paf && paf[at]! > 0) this.given.paf.set(position, paf[at]!);
  }
}
