import { type Day, weekdayOf } from '../../core/calendar/day.ts';
import { PriceFeed } from '../../market/price-feed.ts';
import type { PriceSeries } from '../../market/prices.ts';
import type { EquityMarketData } from './market.ts';
import type { UnitRates } from './rates.ts';

/** Prices and exchange rates as they stand on one day, by slot. It only moves forward. */
export class DailyQuotes {
  /** The position in the market's days. */
  t = -1;
  /** The close, carried where there is none; NaN before the first. */
  price: Float64Array;
  /** Yesterday's close, in yesterday's unit. */
  previous: Float64Array;
  /** The position of the last day with a price of its own, or −1. */
  readonly tradedAt: Int32Array;
  /** Each slot's place in the four arrays by unit of quotation. */
  readonly unitOf: Int32Array;
  readonly units: readonly UnitRates[];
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
    const names = [...new Set(securities.map(({ unit }) => unit))];
    this.days = days;
    this.series = securities.map(({ series }) => series);
    this.feed = new PriceFeed(this.series, days);
    this.price = new Float64Array(securities.length).fill(NaN);
    this.previous = this.price.slice();
    this.weekend = this.price.slice();
    this.tradedAt = new Int32Array(securities.length).fill(-1);
    this.unitOf = Int32Array.from(securities, ({ unit }) => names.indexOf(unit));
    this.units = names.map(ratesFor);
    this.rate = new Float64Array(names.length);
    this.previousRate = this.rate.slice();
    this.iciRatio = this.rate.slice();
  }

  get day(): Day {
    return this.days[this.t]!;
  }

  seriesOf(slot: number): PriceSeries {
    return this.series[slot]!;
  }

  hasTraded(slot: number): boolean {
    return this.tradedAt[slot] === this.t;
  }

  rateOf(slot: number): number {
    return this.rate[this.unitOf[slot]!]!;
  }

  previousRateOf(slot: number): number {
    return this.previousRate[this.unitOf[slot]!]!;
  }

  /** Yesterday's close in today's unit. */
  cum(slot: number): number {
    return this.previous[slot]! / this.iciRatio[this.unitOf[slot]!]!;
  }

  /** One security's price in another's unit of quotation. */
  priceIn(slot: number, unitSlot: number, price: number = this.price[slot]!): number {
    return this.unitOf[slot] === this.unitOf[unitSlot]
      ? price
      : (price / this.rateOf(slot)) * this.rateOf(unitSlot);
  }

  advance(): void {
    const t = ++this.t;
    const { tradedAt, unitOf, iciRatio } = this;
    this.units.forEach(({ perUsd, ici }, unit) => {
      this.rate[unit] = perUsd[t]!;
      this.previousRate[unit] = perUsd[Math.max(0, t - 1)]!;
      iciRatio[unit] = ici[t]! / ici[Math.max(0, t - 1)]!;
    });
    for (const map of Object.values(this.given)) if (map.size > 0) map.clear();
    if (this.hasWeekendPrices) this.weekend.fill(NaN);
    this.hasWeekendPrices = false;
    this.hasSundayPrices = false;

    const [previous, price] = [this.price, this.previous];
    [this.previous, this.price] = [previous, price];
    const { closes, others } = this.feed.read(t);
    for (let slot = 0; slot < price.length; slot++) {
      if (closes[slot]! > 0) {
        price[slot] = closes[slot]!;
        tradedAt[slot] = t;
      } else price[slot] = previous[slot]! / iciRatio[unitOf[slot]!]!;
    }
    for (let i = 0; i < others.length; i += 2) this.readRow(others[i]!, others[i + 1]!, closes);
  }

  /** Appendix VII: a weekend's price serves for Monday, unless Monday has its own. */
  private readRow(slot: number, at: number, closes: Float64Array): void {
    const { days, price, shares, inclusion_factor, paf } = this.series[slot]!;
    if (price[at]! > 0) {
      this.price[slot] = closes[slot]! || price[at]!;
      this.tradedAt[slot] = this.t;
      if (days[at] !== this.day && weekdayOf(days[at]!) >= 5) {
        this.weekend[slot] = price[at]!;
        this.hasWeekendPrices = true;
        this.hasSundayPrices ||= weekdayOf(days[at]!) === 6;
      }
    }
    if (shares && shares[at]! >= 0) this.given.shares.set(slot, shares[at]!);
    if (inclusion_factor && inclusion_factor[at]! >= 0)
      this.given.inclusion_factor.set(slot, inclusion_factor[at]!);
    if (paf && paf[at]! > 0) this.given.paf.set(slot, paf[at]!);
  }
}
