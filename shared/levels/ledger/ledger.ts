import type { Position } from '../../core/position.ts';
import type { CorporateEvent } from '../../market/events.ts';
import { DailyQuotes } from '../inputs/daily-quotes.ts';
import type { EquityMarketData, Target } from '../inputs/market.ts';
import { isReinvested, type PricedSteps } from './adjustment.ts';
import { type Adjustment, Closing } from './closing.ts';
import { claim, isOrdinary, type Payout, payoutOf, withPayout } from './payout.ts';
import { type Maintenance, Portfolio } from './portfolio.ts';
import type { Queued, QueuedDividend } from './queue.ts';
import { Queues } from './queues.ts';
import { Settlement } from './settlement.ts';
import { type Income, Valuation } from './valuation.ts';

/** Where an index's own weights come from. */
export interface Weighting extends Maintenance {
  /** Asked at each close, after the day's events. */
  targetAt(ledger: Ledger): Target | undefined;
}

/** A ledger that holds nothing still follows every event and dividend, and needs no security to have a price. */
export const HOLDS_NOTHING: Weighting = {
  follow: 'events',
  keepsEverySpinOff: false,
  targetAt: () => undefined,
};

function weightingOf({ holdings, settings }: EquityMarketData): Weighting | null {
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
  /** At today's closing prices and rates. */
  readonly valuation: Valuation;
  /** Today's settlements that have an event or a price adjustment factor, valued at the close. */
  readonly adjustments = new Map<Position, Adjustment>();
  /** Today's price adjustment factors, by position. */
  readonly paf: Float64Array;
  /** Cash to reinvest on the index's shares. */
  readonly income = new Map<Position, Income>();
  payouts: Payout[] = [];
  /** A caller that wants only the index's value sets this, which spares the dividends that the index has no claim to. */
  skipsOthersDividends = false;

  private readonly weighting: Weighting | null;
  private readonly queues: Queues;
  private readonly closing: Closing;
  private readonly settled = new Map<Position, Settlement>();
  /** Today's ordinary dividends that act alone. They need no settlement, until one is asked for. */
  private unsettled: QueuedDividend[] = [];

  /** It starts at the close of the base date. */
  constructor(market: EquityMarketData, weighting: Weighting | null = weightingOf(market)) {
    this.market = market;
    this.weighting = weighting;
    this.quotes = new DailyQuotes(market);
    this.portfolio = new Portfolio(market, this.quotes, weighting);
    this.valuation = Valuation.atClose(market, this.quotes);
    this.queues = new Queues(market, this.quotes, this.portfolio, this.valuation);
    this.closing = new Closing(this, this.queues);
    this.paf = new Float64Array(market.securities.length).fill(1);
    this.advance();
    this.close();
    this.portfolio.start();
  }

  /** Whether the day last opened is the index's last. One more can still be opened, for its weights. */
  get isAtEnd(): boolean {
    return this.quotes.t >= this.market.days.length - 2;
  }

  /** All that acts today, for each security that has anything. */
  get settlements(): ReadonlyMap<Position, Settlement> {
    while (this.unsettled.length > 0) {
      const entry = this.unsettled.pop()!;
      const { position } = entry.dividend;
      this.settled.set(position, new Settlement(this, position, [entry]));
    }
    return this.settled;
  }

  get detachedSpinOffs(): readonly CorporateEvent[] {
    return this.closing.detached;
  }

  /** Moves to the next day, and values what acts on it at that day's close. */
  open(): void {
    this.forgetYesterday();
    this.advance();
    this.closing.priceDetachedLines();
    this.queues.takeToday((position, entries) => {
      // One that has never had a price can only leave.
      if (Number.isNaN(this.quotes.price[position])) this.portfolio.setMember(position, false);
      else if (!this.canSkip(position, entries)) this.settle(position, entries);
    });
  }

  /** Changes the shares for tomorrow: by the day's events, then by the counts on its price rows, then by new weights. */
  close(): void {
    this.closing.apply(this.adjustments);
    const target = this.weighting?.targetAt(this);
    if (target) this.portfolio.rebalance(target);
  }

  private forgetYesterday(): void {
    for (const position of this.adjustments.keys()) this.paf[position] = 1;
    for (const map of [this.settled, this.adjustments, this.income]) if (map.size > 0) map.clear();
    this.unsettled = [];
    this.payouts = [];
  }

  private advance(): void {
    this.quotes.advance();
    for (const [position, factor] of this.quotes.given.inclusion_factor)
      this.portfolio.setInclusion(position, factor);
  }

  /** Dividends that act together with an event bear on its terms, and so are never skipped. */
  private canSkip(position: Position, entries: readonly Queued[]): boolean {
    return (
      this.skipsOthersDividends &&
      this.portfolio.held[position] === 0 &&
      entries.every((entry) => entry.type === 'dividend' && entry.entitlement.indexShares === 0)
    );
  }

  private settle(position: Position, entries: readonly Queued[]): void {
    const first = entries[0]!;
    if (entries.length === 1 && isOrdinary(first)) this.reinvest(position, first);
    else this.enter(new Settlement(this, position, entries));
  }

  /** Nearly all that ever happens to a security is one such dividend. */
  private reinvest(position: Position, entry: QueuedDividend): void {
    this.unsettled.push(entry);
    if (!claim(this, entry)) return;
    const payout = payoutOf(this, entry, this.valuation.cashOf(entry.dividend), false, 1);
    const income = withPayout(null, payout);
    this.payouts.push(payout);
    if (income) this.income.set(position, income);
  }

  private enter(settlement: Settlement): void {
    const { position, steps } = settlement;
    const { terms, payouts, income } = settlement.atClose();
    this.settled.set(position, settlement);
    for (const payout of payouts) this.payouts.push(payout);
    if (income) this.income.set(position, income);
    if (steps.every(isReinvested)) return;
    this.adjustments.set(position, adjustmentOf(settlement, terms));
    this.paf[position] = terms.combined.paf;
  }
}

function adjustmentOf({ position, steps }: Settlement, terms: PricedSteps): Adjustment {
  return {
    ...terms,
    ...terms.combined,
    position,
    steps,
    events: steps.flatMap((step) => (step.type === 'event' ? step.event : [])),
    each: terms.stepTerms.filter((_, i) => steps[i]!.type === 'event'),
  };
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
