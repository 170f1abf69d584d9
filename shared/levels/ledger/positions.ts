import { toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { refuseAt } from '../../core/input-rows.ts';
import { Sum } from '../../core/math/sum.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import type { CorporateEvent, Terms } from '../../market/events.ts';
import type { DailyQuotes } from '../inputs/daily-quotes.ts';
import type { EquityMarketData, Target } from '../inputs/market.ts';
import type { LevelSettings } from '../settings.ts';

/** How an index with weights of its own follows its securities between two sets of weights. */
export interface Maintenance {
  readonly follow: LevelSettings['levels']['follow'];
  /** Otherwise a spin-off stays only if it joins the parent. */
  readonly keepsEverySpinOff: boolean;
}

/** The market value in USD that an index with weights of its own starts from. It scales the divisor and nothing else. */
const NOTIONAL = 1e9;

/** What the index holds, by slot, and every way in which that changes. */
export class Positions {
  /** The security's own count at the last close. */
  readonly shares: Float64Array;
  readonly inclusion: Float64Array;
  /** Shares in the index: the two above multiplied, or as the last weights set them. */
  readonly held: Float64Array;
  /** The shares of a review that is announced and not yet in effect. Events act on them as on those held. */
  private proForma: Float64Array | null = null;
  private readonly isMember: Uint8Array;
  private readonly market: EquityMarketData;
  private readonly quotes: DailyQuotes;
  /** Null for an index weighted by market value. */
  private readonly maintenance: Maintenance | null;

  constructor(market: EquityMarketData, quotes: DailyQuotes, maintenance: Maintenance | null) {
    const { securities, events } = market;
    this.market = market;
    this.quotes = quotes;
    this.maintenance = maintenance;
    this.shares = Float64Array.from(securities, ({ shares }) => shares);
    this.inclusion = Float64Array.from(securities, ({ inclusionFactor }) => inclusionFactor);
    this.held = new Float64Array(securities.length);
    this.isMember = Uint8Array.from(securities, ({ index }) => Number(index >= 0));

    // A security waits outside if the first thing that happens to it is to be added, or to be spun off.
    for (const { kind, slot, other } of events.toReversed()) {
      if (kind === 'addition' || kind === 'deletion') this.isMember[slot] = Number(kind === 'deletion');
      if (kind === 'spin_off' && other >= 0 && !(securities[other]!.series.days[0]! <= market.days[0]!))
        this.isMember[other] = 0;
    }
  }

  get hasOwnWeights(): boolean {
    return this.maintenance !== null;
  }

  /** Whether the parent, which is weighted by market value, holds it. */
  isInParent(slot: number): boolean {
    return this.isMember[slot] === 1 && this.shares[slot]! * this.inclusion[slot]! > 0;
  }

  /** At today's close, in USD. */
  valueOf(slot: number, shares: number = this.held[slot]!): number {
    return shares === 0 ? 0 : (shares * this.quotes.price[slot]!) / this.quotes.rateOf(slot);
  }

  get value(): number {
    const total = new Sum();
    for (let slot = 0; slot < this.held.length; slot++) total.add(this.valueOf(slot));
    return total.value;
  }

  /** At the base date's close. */
  start(): void {
    for (let slot = 0; slot < this.held.length; slot++) this.update(slot, 1);
  }

  /** Before the day's trading, so it is priced at yesterday's close. */
  setInclusion(slot: number, factor: number): void {
    const follows =
      this.maintenance?.follow === 'all' || (factor === 0 && this.maintenance?.follow === 'none');
    const change = follows && this.inclusion[slot]! > 0 ? factor / this.inclusion[slot]! : 1;
    this.inclusion[slot] = factor;
    if (this.quotes.t > 0) this.update(slot, change, true);
  }

  setShares(slot: number, shares: number): void {
    const change =
      this.maintenance?.follow === 'all' && this.shares[slot]! > 0 ? shares / this.shares[slot]! : 1;
    this.shares[slot] = shares;
    this.update(slot, change);
  }

  applyTerms(slot: number, { closingShares, offsetShares }: Terms): void {
    this.shares[slot]! *= closingShares;
    this.update(slot, this.maintenance?.follow === 'none' ? offsetShares : closingShares);
  }

  setMember(slot: number, isMember: boolean): void {
    this.isMember[slot] = Number(isMember);
    this.update(slot, Number(isMember));
  }

  /** An acquirer in the index issues shares for its target; one outside it stays outside. */
  issue({ slot, other, ratio }: CorporateEvent): void {
    this.shares[other]! += this.shares[slot]! * ratio;
    for (const book of this.books) if (book[other]! > 0) book[other]! += book[slot]! * ratio;
    this.update(other, 1);
  }

  /** Hands `ratio` shares of another security to the holders of this one. */
  spinOff(from: number, to: number, ratio: number): void {
    if (this.isMember[to] && this.shares[to]! > 0 && !this.maintenance) return;
    if (this.shares[to] === 0) this.shares[to] = this.shares[from]! * ratio;
    if (this.isInParent(from)) this.isMember[to] = 1;
    if (this.maintenance && (this.maintenance.keepsEverySpinOff || this.isInParent(to)))
      for (const book of this.books) book[to]! += book[from]! * ratio;
    this.update(to, 1);
  }

  /** Appendix X: until a spin-off trades, a dummy holds its value, share for share with the parent. */
  detach({ slot, detached }: CorporateEvent): void {
    for (const values of [this.shares, this.inclusion, this.isMember, ...this.books])
      values[detached] = values[slot]!;
  }

  rebalance(target: Target): void {
    const value = this.value || NOTIONAL;
    const total = [...target.values()].reduce((sum, weight) => sum + weight, 0);
    this.held.fill(0);
    for (const [slot, weight] of target) {
      if (weight === 0) continue;
      this.requirePriced(slot, false);
      this.held[slot] = ((weight / total) * value * this.quotes.rateOf(slot)) / this.quotes.price[slot]!;
    }
  }

  /** Fixes shares for these weights at today's close, to take effect later. */
  announce(target: Target): void {
    this.proForma = new Float64Array(this.held.length);
    for (const [slot, weight] of target) {
      this.requirePriced(slot, false);
      this.proForma[slot] = weight / this.valueOf(slot, 1);
    }
  }

  /** What the announced shares are worth at today's close, which is not normalized. It ends the announcement. */
  takeAnnounced(): Map<number, number> {
    const shares = [...(this.proForma ?? []).entries()].filter(([, count]) => count > 0);
    this.proForma = null;
    return new Map(shares.map(([slot, count]) => [slot, this.valueOf(slot, count)]));
  }

  /** Sells it for the benefit of all other constituents, whatever the parent does. */
  drop(slot: number): void {
    this.update(slot, 0);
  }

  private get books(): Float64Array[] {
    return this.proForma ? [this.held, this.proForma] : [this.held];
  }

  private update(slot: number, change: number, isAtOpen = false): void {
    if (this.proForma) this.proForma[slot]! *= change;
    this.held[slot] = this.maintenance
      ? this.held[slot]! * change
      : this.isMember[slot]! * this.shares[slot]! * this.inclusion[slot]!;
    if (this.held[slot] > 0) this.requirePriced(slot, isAtOpen);
  }

  private requirePriced(slot: number, isAtOpen: boolean): void {
    const { quotes, market } = this;
    const [price, rate] = isAtOpen
      ? [quotes.previous[slot]!, quotes.previousRateOf(slot)]
      : [quotes.price[slot]!, quotes.rateOf(slot)];
    if (price >= 0 && rate > 0) return;

    const { id, index, unit } = market.securities[slot]!;
    const date = toIso(market.days[quotes.t - Number(isAtOpen)]!);
    const [column, cause] =
      rate > 0
        ? [
            'security_id',
            `${id} is in the index from the close of ${date}, but has no price on or before that day.`,
          ]
        : [
            'currency',
            `${mainUnit(unit).currency}, the currency of ${id}, is unknown on ${date}: the FX quotes have no rate for it on or before that day.`,
          ];
    if (index < 0) throw new InputError(cause);
    refuseAt('securities', index, column, cause);
  }
}
