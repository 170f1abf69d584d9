import { type Day, SATURDAY, SUNDAY, weekdayOf } from '../../core/calendar/day.ts';
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import type { Position } from '../../core/position.ts';
import { type DayPrices, type EarlierPrice, PriceFeed } from '../../market/price-feed.ts';
import type { PriceSeries } from '../../market/prices.ts';
import type { EquityMarketData } from './market.ts';
import type { CurrencyRates } from './rates.ts';

export interface DatedPrice {
  readonly price: number;
  readonly day: Day;
}

/** A company's shares at a day's close, from a row of the prices. */
export interface DatedCount {
  readonly shares: number;
  readonly day: Day;
}

/** A price adjustment factor from a row of the prices. */
export interface RowFactor {
  readonly position: Position;
  readonly day: Day;
  readonly paf: number;
  readonly hasPrice: boolean;
}

/** Prices and exchange rates as they stand on one day, by position. It only moves forward. */
export class DailyQuotes {
  /** The day's index in the market's days. */
  t = -1;
  /** The close, carried where there is none; NaN before the first. */
  price: Float64Array;
  /** Yesterday's close, in the currency as it was yesterday. */
  previous: Float64Array;
  /** The index of the last day with a price of its own, or of the weekend before it; −1 before the first. */
  tradedAt: Int32Array;
  /** The positions with no close of their own today, in order. */
  gaps: readonly Position[] = [];
  /** Each security's place in the four lists by currency. */
  readonly currencyOf: Int32Array;
  readonly currencies: readonly CurrencyRates[];
  readonly rate: Float64Array;
  readonly previousRate: Float64Array;
  /** ICI today over ICI yesterday. */
  readonly iciRatio: Float64Array;
  /** What the price rows since yesterday say besides the price. */
  readonly given = {
    shares: new Map<Position, number>(),
    /** All the counts, by date, of a security that has any from before today. */
    datedShares: new Map<Position, DatedCount[]>(),
    inclusion_factor: new Map<Position, number>(),
    factors: [] as RowFactor[],
  };
  /** The last prices of the weekend just past. */
  readonly weekend = new Map<Position, DatedPrice>();

  private closes: Float64Array = new Float64Array();
  private tradedBefore: Int32Array;
  private readonly days: readonly Day[];
  private readonly series: readonly PriceSeries[];
  private readonly feed: PriceFeed;

  constructor({ securities, days, ratesFor, priceBlocks }: EquityMarketData) {
    const names = [...new Set(securities.map(({ currency }) => currency))];
    this.days = days;
    this.series = securities.map(({ series }) => series);
    this.feed = new PriceFeed(this.series, days, priceBlocks);
    this.price = new Float64Array(securities.length).fill(NaN);
    this.previous = this.price.slice();
    this.tradedAt = new Int32Array(securities.length).fill(-1);
    this.tradedBefore = this.tradedAt.slice();
    this.currencyOf = new Int32Array(securities.map(({ currency }) => names.indexOf(currency)));
    this.currencies = names.map(ratesFor);
    this.rate = new Float64Array(names.length);
    this.previousRate = this.rate.slice();
    this.iciRatio = this.rate.slice();
  }

  get day(): Day {
    return this.days[this.t]!;
  }

  /** The Sunday just past, if any security has a price on it. */
  get sunday(): Day | undefined {
    return [...this.weekend.values()].find(({ day }) => weekdayOf(day) === SUNDAY)?.day;
  }

  hasTraded(position: Position): boolean {
    return this.tradedAt[position] === this.t;
  }

  /** The date that the price in use bears, which on a Monday may be Sunday's. −Infinity before the first. */
  priceDay(position: Position): Day {
    if (this.closes[position]! > 0) return this.day;
    const { days, price } = this.series[position]!;
    let row = lastAtOrBefore(days, this.days[this.tradedAt[position]!] ?? -Infinity);
    while (row >= 0 && !(price[row]! > 0)) row--;
    return days[row] ?? -Infinity;
  }

  /** The last price before today's trading, in the currency as it is today. A close is cum all that acts today, so it has no date. */
  lastBeforeOpen(position: Position): DatedPrice {
    return this.weekend.get(position) ?? { price: this.cum(position), day: -Infinity };
  }

  rateOf(position: Position): number {
    return this.rate[this.currencyOf[position]!]!;
  }

  previousRateOf(position: Position): number {
    return this.previousRate[this.currencyOf[position]!]!;
  }

  iciRatioOf(position: Position): number {
    return this.iciRatio[this.currencyOf[position]!]!;
  }

  /** Yesterday's close, in the currency as it is today. */
  cum(position: Position): number {
    return this.previous[position]! / this.iciRatioOf(position);
  }

  advance(): void {
    this.t++;
    this.advanceRates();
    const { given } = this;
    for (const map of [given.shares, given.datedShares, given.inclusion_factor, this.weekend])
      if (map.size > 0) map.clear();
    given.factors.length = 0;

    const today = this.feed.read(this.t);
    this.advancePrices(today);
    const { earlier, extras } = today;
    for (const each of earlier) this.readEarlierPrice(each);
    for (let i = 0; i < extras.length; i += 2) this.readExtras(extras[i]!, extras[i + 1]!);
  }

  private advanceRates(): void {
    const { t } = this;
    const yesterday = Math.max(0, t - 1);
    this.currencies.forEach(({ perUsd, ici }, currency) => {
      this.rate[currency] = perUsd[t]!;
      this.previousRate[currency] = perUsd[yesterday]!;
      this.iciRatio[currency] = ici[t]! / ici[yesterday]!;
    });
  }

  /** Yesterday's arrays are used again for today. */
  private advancePrices({ closes, gaps }: DayPrices): void {
    const { price: previous, previous: price, tradedAt: tradedBefore, tradedBefore: tradedAt } = this;
    price.set(closes);
    tradedAt.fill(this.t);
    for (const position of gaps) {
      price[position] = previous[position]! / this.iciRatioOf(position);
      tradedAt[position] = tradedBefore[position]!;
    }
    this.price = price;
    this.previous = previous;
    this.tradedAt = tradedAt;
    this.tradedBefore = tradedBefore;
    this.closes = closes;
    this.gaps = gaps;
  }

  /** Appendix VII: a weekend's price serves for Monday, unless Monday has its own. */
  private readEarlierPrice(earlier: EarlierPrice): void {
    const { position, day, price } = earlier;
    this.price[position] = this.closes[position]! || price;
    this.tradedAt[position] = this.t;
    if (weekdayOf(day) >= SATURDAY) this.weekend.set(position, earlier);
  }

  private readExtras(position: Position, row: number): void {
    const { given } = this;
    const { days, price, shares, inclusion_factor, paf } = this.series[position]!;
    const day = days[row]!;
    const isEarlier = day !== this.day;
    if (shares && shares[row]! >= 0) {
      given.shares.set(position, shares[row]!);
      const earlier = given.datedShares.get(position);
      if (isEarlier || earlier)
        given.datedShares.set(position, [...(earlier ?? []), { shares: shares[row]!, day }]);
    }
    if (inclusion_factor && inclusion_factor[row]! >= 0)
      given.inclusion_factor.set(position, inclusion_factor[row]!);
    if (paf && paf[row]! > 0)
      given.factors.push({ position, day, paf: paf[row]!, hasPrice: price[row]! > 0 });
  }
}
