import { groupBy } from '../../core/math/groups.ts';
import type { Position } from '../../core/position.ts';
import { type CorporateEvent, ENDINGS } from '../../market/events.ts';
import { type Payout, Payouts } from '../dividends/payouts.ts';
import { DailyQuotes } from '../inputs/daily-quotes.ts';
import { dayIndexFrom, type EquityMarketData, type Target } from '../inputs/market.ts';
import { type Adjustment, priceAtClose, type Priced } from './adjustment.ts';
import { type Maintenance, Portfolio } from './portfolio.ts';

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
  readonly portfolio: Portfolio;
  /** Today's price adjustment factors, by position. */
  readonly paf: Float64Array;
  readonly adjustments = new Map<number, Adjustment & Priced & { slot: Position }>();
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
    this.portfolio = new Portfolio(market, this.quotes, weighting);
    this.dividends = new Payouts(market, this.quotes, this.portfolio);
    this.paf = new Float64Array(market.securities.length).fill(1);
    this.due = groupBy(market.events, ({ exDay }) => dayIndexFrom(market.days, exDay));
    this.advance();
    this.close();
    this.portfolio.start();
  }

  /** Whether the day last opened is the index's last. One more can still be opened, for its weights. */
  get isAtEnd(): boolean {
    return this.quotes.t >= this.market.days.length - 2;
  }

  /** The former name of `portfolio`. */
  get positions(): Portfolio {
    return this.portfolio;
  }

  get detachedSpinOffs(): readonly CorporateEvent[] {
    return this.untraded;
  }

  open(): void {
    const { quotes, market } = this;
    for (const position of this.adjustments.keys()) this.paf[position] = 1;
    this.adjustments.clear();
    this.income.clear();
    this.advance();
    for (const { other, detached, ratio } of this.untraded) {
      if (other >= 0 && quotes.hasTraded(other))
        quotes.price[detached] = ratio * quotes.priceIn(other, detached);
    }

    const candidates = [...this.waiting, ...(this.due.get(quotes.t) ?? [])];
    const isReady = ({ position, kind }: CorporateEvent): boolean =>
      quotes.hasTraded(position) || ENDINGS.has(kind);
    this.waiting = candidates.filter((event) => !isReady(event));
    const events = groupBy(candidates.filter(isReady), ({ position }) => position);

    this.payouts = this.dividends.settle();
    const cash = new Map<number, number>();
    for (const {
      dividend: { position },
      treatment,
      amount,
      shares,
      gross,
      net,
    } of this.payouts) {
      if (treatment === 'factor') cash.set(position, (cash.get(position) ?? 0) + amount);
      if (shares > 0) this.receive(position, shares * gross, shares * net);
    }

    for (const position of new Set([...events.keys(), ...cash.keys(), ...quotes.given.paf.keys()])) {
      // One that has never had a price can only leave.
      const own = events.get(position) ?? [];
      if (Number.isNaN(quotes.price[position])) {
        this.portfolio.setMember(position, false);
        continue;
      }
      const adjustment = {
        position,
        events: own,
        cash: cash.get(position) ?? 0,
        givenPaf: quotes.given.paf.get(position),
      };
      const priced = priceAtClose(adjustment, quotes, market);
      this.adjustments.set(position, { ...adjustment, ...priced, slot: position });
      this.paf[position] = priced.paf;
      for (const event of own) this.taxStockDividend(event);
    }
  }

  close(): void {
    const { quotes, portfolio } = this;
    this.untraded = this.untraded.filter(({ other, detached, ratio }) => {
      if (other < 0 || !quotes.hasTraded(other)) return true;
      portfolio.spinOff(detached, other, ratio);
      portfolio.setMember(detached, false);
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
      portfolio.applyTerms(event.position, terms);
      if (event.kind === 'addition' || ENDINGS.has(event.kind))
        portfolio.setMember(event.position, event.kind === 'addition');
    }
    for (const [position, shares] of quotes.given.shares) portfolio.setShares(position, shares);
    const target = this.weighting?.targetAt(this);
    if (target) portfolio.rebalance(target);
  }

  private advance(): void {
    this.quotes.advance();
    for (const [position, factor] of this.quotes.given.inclusion_factor)
      this.portfolio.setInclusion(position, factor);
  }

  private receive(position: Position, gross: number, net: number): void {
    const sum = this.income.get(position) ?? { gross: 0, net: 0 };
    this.income.set(position, { gross: sum.gross + gross, net: sum.net + net });
  }

  /** Section 2.3.7.2.1. */
  private taxStockDividend({ position, ratio, taxablePar, exDay }: CorporateEvent): void {
    const held = this.portfolio.held[position]!;
    if (taxablePar === 0 || held === 0) return;
    const rate = this.market.taxes.rate(this.market.securities[position]!.taxCountry, [], exDay) ?? NaN;
    this.receive(position, 0, -held * ratio * taxablePar * rate);
  }

  private handOut(event: CorporateEvent, detachedPrice: number): void {
    const { kind, position, other, ratio, detached } = event;
    if (kind === 'merger' && other >= 0) this.portfolio.issue(event);
    if (kind !== 'spin_off') return;
    if (other >= 0 && this.quotes.price[other]! > 0) this.portfolio.spinOff(position, other, ratio);
    else if (detached >= 0 && detachedPrice > 0) {
      this.quotes.price[detached] = detachedPrice;
      this.portfolio.detach(event);
      this.untraded.push(event);
    }
  }
}

/** Opens each day after the base date in turn, and closes it when the loop's body has seen it. */
export function* eachDay(
  ledger: Ledger,
  lastDayIndex = Infinity,
  afterClose?: () => void,
): Generator<number> {
  while (!ledger.isAtEnd && ledger.quotes.t < lastDayIndex) {
    ledger.open();
    yield ledger.quotes.t;
    ledger.close();
    afterClose?.();
  }
}
