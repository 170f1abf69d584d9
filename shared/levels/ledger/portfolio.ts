import { toIso } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { refuseAt } from '../../core/input-rows.ts';
import { Sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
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
  /**
   * Hears of each change of shares or inclusion factor on a price row, as a multiple. It answers with the part that is
   * new to the shares held and to those announced, since weights from pro forma data may hold the change already.
   */
  floatChanged?(position: Position, change: number): ShareChange;
}

/** Multiples of a security's shares in the index. */
export interface ShareChange {
  readonly held: number;
  readonly proForma: number;
}

/** The shares of another security that a spin-off brings: to the company's holders, to the index and to a review. */
export interface Distribution {
  readonly to: Position;
  readonly shares: number;
  readonly held: number;
  readonly proForma: number;
  readonly isFromParent: boolean;
}

/** The market value in USD that an index with weights of its own starts from. It scales the divisor and nothing else. */
const NOTIONAL = 1e9;

/** What the index holds, by position, and every way in which that changes. */
export class Portfolio {
  /** The security's own count at the last close. */
  readonly shares: Float64Array;
  readonly inclusion: Float64Array;
  /** Shares in the index: the two above multiplied, or as the last weights set them. */
  readonly held: Float64Array;
  /** By currency, a count that rises whenever the shares held in it may have changed. */
  readonly revisions: Int32Array;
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
    this.shares = new Float64Array(securities.map(({ shares }) => shares));
    this.inclusion = new Float64Array(securities.map(({ inclusionFactor }) => inclusionFactor));
    this.held = new Float64Array(securities.length);
    this.revisions = new Int32Array(quotes.currencies.length);
    this.isMember = Uint8Array.from(securities, ({ index }) => Number(index >= 0));

    // A security waits outside if the first thing that happens to it is to be added, or to be spun off.
    for (const { kind, position, other } of events.toReversed()) {
      if (kind === 'addition' || kind === 'deletion') this.isMember[position] = Number(kind === 'deletion');
      if (kind === 'spin_off' && other >= 0 && !(securities[other]!.series.days[0]! <= market.days[0]!))
        this.isMember[other] = 0;
    }
  }

  get hasOwnWeights(): boolean {
    return this.maintenance !== null;
  }

  /** Whether the parent, which is weighted by market value, holds it. */
  isInParent(position: Position): boolean {
    return this.isMember[position] === 1 && this.shares[position]! * this.inclusion[position]! > 0;
  }

  /** At today's close, in USD. */
  valueOf(position: Position, shares: number = this.held[position]!): number {
    return shares === 0 ? 0 : (shares * this.quotes.price[position]!) / this.quotes.rateOf(position);
  }

  get value(): number {
    const total = new Sum();
    for (let position = 0; position < this.held.length; position++) total.add(this.valueOf(position));
    return total.value;
  }

  /** At the base date's close. */
  start(): void {
    for (let position = 0; position < this.held.length; position++) this.update(position, 1);
  }

  /** Before the day's trading, so it is priced at yesterday's close. */
  setInclusion(position: Position, factor: number): void {
    const follows =
      this.maintenance?.follow === 'all' || (factor === 0 && this.maintenance?.follow === 'none');
    const change = this.floatChange(position, this.inclusion[position]!, factor);
    this.inclusion[position] = factor;
    if (this.quotes.t > 0) this.update(position, follows ? change : 1, true);
  }

  setShares(position: Position, shares: number): void {
    const change = this.floatChange(position, this.shares[position]!, shares);
    this.shares[position] = shares;
    this.update(position, this.maintenance?.follow === 'all' ? change : 1);
  }

  /** What an event multiplies the index's shares by. */
  multipleUnder({ closingShares, offsetShares }: Terms): number {
    return this.maintenance?.follow === 'none' ? offsetShares : closingShares;
  }

  applyTerms(position: Position, terms: Terms): void {
    this.shares[position]! *= terms.closingShares;
    this.update(position, this.multipleUnder(terms));
  }

  /**
   * A factor on a price row, with no event behind it, leaves the company's count to the rows. An index that does not
   * follow that count would lose weight to a split, so it keeps the value in the security.
   */
  offsetFactor(position: Position, paf: number): void {
    if (this.maintenance?.follow !== 'all') this.update(position, paf);
  }

  setMember(position: Position, isMember: boolean): void {
    this.isMember[position] = Number(isMember);
    this.update(position, Number(isMember));
  }

  /** An acquirer in the index issues shares for its target; one outside it stays outside. */
  issue({ position, other }: CorporateEvent, ratio: number): void {
    const before = this.shares[other]!;
    this.shares[other]! += this.shares[position]! * ratio;
    // An index that follows its parent takes up all the new shares, whether or not it held the target.
    if (this.maintenance?.follow === 'all' && before > 0)
      return this.update(other, this.shares[other]! / before);
    for (const book of this.books) if (book[other]! > 0) book[other]! += book[position]! * ratio;
    this.update(other, 1);
  }

  /** What the holders of one security are owed now, at `ratio` shares of another for each of theirs. */
  distributionOf(from: Position, to: Position, ratio: number): Distribution {
    return {
      to,
      shares: this.shares[from]! * ratio,
      held: this.held[from]! * ratio,
      proForma: (this.proForma?.[from] ?? 0) * ratio,
      isFromParent: this.isInParent(from),
    };
  }

  /** A spun-off company joins the parent index if the company that it comes from is in it. */
  receive({ to, shares, held, proForma, isFromParent }: Distribution): void {
    if (this.shares[to] === 0) this.shares[to] = shares;
    if (isFromParent) this.isMember[to] = 1;
    if (this.maintenance && (this.maintenance.keepsEverySpinOff || this.isInParent(to))) {
      this.held[to]! += held;
      if (this.proForma) this.proForma[to]! += proForma;
    }
    this.update(to, 1);
  }

  /** Appendix X: until a spin-off trades, a dummy holds its value, share for share with the parent. */
  detach({ position, detached }: CorporateEvent): void {
    for (const values of [this.shares, this.inclusion, this.isMember, ...this.books])
      values[detached] = values[position]!;
    this.revise(detached);
  }

  rebalance(target: Target): void {
    const value = this.value || NOTIONAL;
    const total = [...target.values()].reduce((sum, weight) => sum + weight, 0);
    this.held.fill(0);
    this.revisions.forEach((count, currency) => (this.revisions[currency] = count + 1));
    for (const [position, weight] of target) {
      if (weight === 0) continue;
      this.requirePriced(position, false);
      this.held[position] =
        ((weight / total) * value * this.quotes.rateOf(position)) / this.quotes.price[position]!;
    }
  }

  /** Fixes shares for these weights at today's close, to take effect later. */
  announce(target: Target): void {
    this.proForma = new Float64Array(this.held.length);
    for (const [position, weight] of target) {
      this.requirePriced(position, false);
      this.proForma[position] = weight / this.valueOf(position, 1);
    }
  }

  /** What the announced shares are worth at today's close, which is not normalized. It ends the announcement. */
  takeAnnounced(): Map<Position, number> {
    const values = new Map<Position, number>();
    this.proForma?.forEach((shares, position) => {
      if (shares > 0) values.set(position, this.valueOf(position, shares));
    });
    this.proForma = null;
    return values;
  }

  /** Sells it for the benefit of all other constituents, whatever the parent does. */
  drop(position: Position): void {
    this.update(position, 0);
  }

  private get books(): Float64Array[] {
    return this.proForma ? [this.held, this.proForma] : [this.held];
  }

  private floatChange(position: Position, from: number, to: number): number | ShareChange {
    if (from === 0 || from === to) return 1;
    return this.maintenance?.floatChanged?.(position, to / from) ?? to / from;
  }

  private update(position: Position, change: number | ShareChange, isAtOpen = false): void {
    const { held, proForma } = typeof change === 'number' ? { held: change, proForma: change } : change;
    if (this.proForma) this.proForma[position]! *= proForma;
    this.held[position] = this.maintenance
      ? this.held[position]! * held
      : this.isMember[position]! * this.shares[position]! * this.inclusion[position]!;
    this.revise(position);
    if (this.held[position] > 0) this.requirePriced(position, isAtOpen);
  }

  private revise(position: Position): void {
    this.revisions[this.quotes.currencyOf[position]!]!++;
  }

  private requirePriced(position: Position, isAtOpen: boolean): void {
    const { quotes, market } = this;
    const price = (isAtOpen ? quotes.previous : quotes.price)[position]!;
    const rate = isAtOpen ? quotes.previousRateOf(position) : quotes.rateOf(position);
    if (price >= 0 && rate > 0) return;

    const { id, index, currency } = market.securities[position]!;
    const date = toIso(market.days[quotes.t - Number(isAtOpen)]!);
    const [column, cause] =
      rate > 0
        ? [
            'security_id',
            `${id} is in the index from the close of ${date}, but has no price on or before that day.`,
          ]
        : [
            'currency',
            `${mainUnit(currency).currency}, the currency of ${id}, is unknown on ${date}: the FX quotes have no rate for it on or before that day.`,
          ];
    if (index < 0) throw new InputError(cause);
    refuseAt('securities', index, column, cause);
  }
}
