import { groupBy } from '../../core/math/groups.ts';
import { type CorporateEvent, ENDINGS } from '../../market/events.ts';
import { type Payout, Payouts } from '../dividends/payouts.ts';
import { DailyQuotes } from '../inputs/daily-quotes.ts';
import { type EquityMarketData, positionFrom, type Target } from '../inputs/market.ts';
import { type Adjustment, priceAtClose, type Priced } from './adjustment.ts';
import { type Maintenance, Positions } from './positions.ts';

/** Where an index's own weights come from. */
export interface Weighting extends Maintenance {
  /** Asked at each close, after the day's events. */
  targetAt(ledger: Ledger): Target | undefined;
}

/** Cash to reinvest on the index's shares of one security, in its unit of quotation. */
export interface Income {
  gross: number;
  net: number;
}

export function weightingOf({ holdings, settings }: EquityMarketData): Weighting | null {
  return (
    holdings && {
      follow: settings.levels.follow,
      keepsEverySpinOff: true,
      targetAt: ({ quotes }) => holdings.get(quotes.t),
    }
  );
}

/**
 * An index, one day at a time. Between open and close it holds all that the book's formulas ask for: yesterday's
 * shares, both days' prices and rates, factors, interim constituents and dividends. It calculates no level itself.
 */
export class Ledger {
  readonly market: EquityMarketData;
  readonly quotes: DailyQuotes;
  readonly positions: Positions;
  /** Today's price adjustment factors, by slot. */
  readonly paf: Float64Array;
  readonly adjustments = new Map<number, Adjustment & Priced>();
  readonly income = new Map<number, Income>();
  payouts: readonly Payout[] = [];

  private readonly weighting: Weighting | null;
  private readonly dividends: Payouts;
  private readonly due: Map<number, CorporateEvent[]>;
  private waiting: CorporateEvent[] = [];
  /** Spin-offs that a dummy stands in for. */
  private untraded: CorporateEvent[] = [];

  /** It starts at the close of the base date. */
  constructor(market: EquityMarketData, weighting: Weighting | null = weightingOf(market)) {
    this.market = market;
    this.weighting = weighting;
    this.quotes = new DailyQuotes(market);
    this.positions = new Positions(market, this.quotes, weighting);
    this.dividends = new Payouts(market, this.quotes, this.positions);
    this.paf = new Float64Array(market.securities.length).fill(1);
    this.due = groupBy(market.events, ({ exDay }) => positionFrom(market.days, exDay));
    this.advance();
    this.close();
    this.positions.start();
  }

  /** Whether the day last opened is the index's last. One more can still be opened, for its weights. */
  get isAtEnd(): boolean {
    return this.quotes.t >= this.market.days.length - 2;
  }

  get detachedSpinOffs(): readonly CorporateEvent[] {
    return this.untraded;
  }

  open(): void {
    const { quotes, market } = this;
    for (const slot of this.adjustments.keys()) this.paf[slot] = 1;
    this.adjustments.clear();
    this.income.clear();
    this.advance();
    for (const { other, detached, ratio } of this.untraded) {
      if (other >= 0 && quotes.hasTraded(other))
        quotes.price[detached] = ratio * quotes.priceIn(other, detached);
    }

    const candidates = [...this.waiting, ...(this.due.get(quotes.t) ?? [])];
    const isReady = ({ slot, kind }: CorporateEvent): boolean => quotes.hasTraded(slot) || ENDINGS.has(kind);
    this.waiting = candidates.filter((event) => !isReady(event));
    const events = groupBy(candidates.filter(isReady), ({ slot }) => slot);

    this.payouts = this.dividends.settle();
    const cash = new Map<number, number>();
    for (const {
      dividend: { slot },
      treatment,
      amount,
      shares,
      gross,
      net,
    } of this.payouts) {
      if (treatment === 'factor') cash.set(slot, (cash.get(slot) ?? 0) + amount);
      if (shares > 0) this.receive(slot, shares * gross, shares * net);
    }

    for (const slot of new Set([...events.keys(), ...cash.keys(), ...quotes.given.paf.keys()])) {
      // One that has never had a price can only leave.
      const own = events.get(slot) ?? [];
      if (Number.isNaN(quotes.price[slot])) {
        this.positions.setMember(slot, false);
        continue;
      }
      const adjustment = {
        slot,
        events: own,
        cash: cash.get(slot) ?? 0,
        givenPaf: quotes.given.paf.get(slot),
      };
      const priced = priceAtClose(adjustment, quotes, market);
      this.adjustments.set(slot, { ...adjustment, ...priced });
      this.paf[slot] = priced.paf;
      for (const event of own) this.taxStockDividend(event);
    }
  }

  close(): void {
    const { quotes, positions } = this;
    this.untraded = this.untraded.filter(({ other, detached, ratio }) => {
      if (other < 0 || !quotes.hasTraded(other)) return true;
      positions.spinOff(detached, other, ratio);
      positions.setMember(detached, false);
      return false;
    });
    const applied = [...this.adjustments.values()].flatMap(({ events, each }) =>
      events.map((event, i) => ({ event, terms: each[i]! })),
    );
    // Mergers come last, so that an acquirer's own split does not multiply the shares that it issues.
    for (const { event, terms } of applied.sort(
      (a, b) => Number(a.event.kind === 'merger') - Number(b.event.kind === 'merger'),
    )) {
      this.handOut(event, terms.interims[0]?.price ?? 0);
      positions.applyTerms(event.slot, terms);
      if (event.kind === 'addition' || ENDINGS.has(event.kind))
        positions.setMember(event.slot, event.kind === 'addition');
    }
    for (const [slot, shares] of quotes.given.shares) positions.setShares(slot, shares);
    const target = this.weighting?.targetAt(this);
    if (target) positions.rebalance(target);
  }

  private advance(): void {
    this.quotes.advance();
    for (const [slot, factor] of this.quotes.given.inclusion_factor)
      this.positions.setInclusion(slot, factor);
  }

  private receive(slot: number, gross: number, net: number): void {
    const sum = this.income.get(slot) ?? { gross: 0, net: 0 };
    this.income.set(slot, { gross: sum.gross + gross, net: sum.net + net });
  }

  /** Section 2.3.7.2.1. */
  private taxStockDividend({ slot, ratio, taxablePar, exDay }: CorporateEvent): void {
    const held = this.positions.held[slot]!;
    if (taxablePar === 0 || held === 0) return;
    const rate = this.market.taxes.rate(this.market.securities[slot]!.taxCountry, [], exDay) ?? NaN;
    this.receive(slot, 0, -held * ratio * taxablePar * rate);
  }

  private handOut(event: CorporateEvent, detachedPrice: number): void {
    const { kind, slot, other, ratio, detached } = event;
    if (kind === 'merger' && other >= 0) this.positions.issue(event);
    if (kind !== 'spin_off') return;
    if (other >= 0 && this.quotes.price[other]! > 0) this.positions.spinOff(slot, other, ratio);
    else if (detached >= 0 && detachedPrice > 0) {
      this.quotes.price[detached] = detachedPrice;
      this.positions.detach(event);
      this.untraded.push(event);
    }
  }
}

/** Opens each day after the base date in turn, and closes it when the loop's body has seen it. */
export function* eachDay(
  ledger: Ledger,
  lastPosition = Infinity,
  afterClose?: () => void,
): Generator<number> {
  while (!ledger.isAtEnd && ledger.quotes.t < lastPosition) {
    ledger.open();
    yield ledger.quotes.t;
    ledger.close();
    afterClose?.();
  }
}
