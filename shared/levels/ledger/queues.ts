import type { Day } from '../../core/calendar/day.ts';
import type { Position } from '../../core/position.ts';
import type { CorporateEvent } from '../../market/events.ts';
import type { Dividend } from '../dividends/dividend.ts';
import type { DailyQuotes } from '../inputs/daily-quotes.ts';
import type { EquityMarketData } from '../inputs/market.ts';
import type { Portfolio } from './portfolio.ts';
import { type Entitlement, Queue, type Queued } from './queue.ts';
import type { Valuation } from './valuation.ts';

/** Dividends or events, in order of the business day on which they go ex. */
class Arrivals<Item extends { readonly exDay: Day }> {
  private readonly items: readonly Item[];
  private next = 0;

  constructor(items: readonly Item[]) {
    this.items = items;
  }

  takeUpTo(day: Day): Item[] {
    const { items, next: first } = this;
    while (this.next < items.length && items[this.next]!.exDay <= day) this.next++;
    return items.slice(first, this.next);
  }
}

/** The queues of all securities that have something waiting, fed from the market's data as each ex-date comes. */
export class Queues {
  private readonly market: EquityMarketData;
  private readonly quotes: DailyQuotes;
  private readonly portfolio: Portfolio;
  private readonly valuation: Valuation;
  private readonly dividends: Arrivals<Dividend>;
  private readonly events: Arrivals<CorporateEvent>;
  /** By position. */
  private readonly queues: Queue[];
  /** The positions whose queues have anything, in the order in which they came to. */
  private waiting: Position[] = [];

  constructor(market: EquityMarketData, quotes: DailyQuotes, portfolio: Portfolio, valuation: Valuation) {
    this.market = market;
    this.quotes = quotes;
    this.portfolio = portfolio;
    this.valuation = valuation;
    this.dividends = new Arrivals(market.dividends);
    this.events = new Arrivals(market.events);
    this.queues = market.securities.map(() => new Queue());
  }

  /** Undefined if nothing waits. */
  of(position: Position): Queue | undefined {
    const queue = this.queues[position]!;
    return queue.isEmpty ? undefined : queue;
  }

  /** Queues what has gone ex since yesterday's close, and hands over what acts today, security by security. */
  takeToday(settle: (position: Position, entries: readonly Queued[]) => void): void {
    const { quotes, queues } = this;
    this.addNew();
    for (const position of this.waiting) {
      const entries = queues[position]!.take(quotes.day, quotes.priceDay(position));
      if (entries.length > 0) settle(position, entries);
    }
    this.waiting = this.waiting.filter((position) => !queues[position]!.isEmpty);
  }

  /** Notes, for the dividends that still wait, whether their security's price has now gone ex. */
  noteGoneEx(): void {
    for (const position of this.waiting) this.queues[position]!.noteGoneEx(this.quotes.priceDay(position));
  }

  private addNew(): void {
    const { day: today, given } = this.quotes;
    for (const dividend of this.dividends.takeUpTo(today)) {
      const { position, exDay } = dividend;
      const queue = this.queueFor(position);
      const entitlement = queue.entitlementOn(exDay) ?? this.entitlementNow(position);
      queue.add({ type: 'dividend', exDay, dueDay: this.dueDayOf(dividend), dividend, entitlement });
    }
    for (const event of this.events.takeUpTo(today))
      this.queueFor(event.position).add({ type: 'event', exDay: event.exDay, event });
    for (const { position, day, paf, hasPrice } of given.factors) {
      // Many files have a factor of 1 on every row. It says something only where there is a price and an event.
      if (paf === 1 && !(hasPrice && this.of(position))) continue;
      this.queueFor(position).add({ type: 'factor', exDay: day, paf, hasPrice });
    }
  }

  /** For something that is about to be added to it. */
  private queueFor(position: Position): Queue {
    const queue = this.queues[position]!;
    if (queue.isEmpty) this.waiting.push(position);
    return queue;
  }

  private entitlementNow(position: Position): Entitlement {
    return {
      companyShares: this.portfolio.shares[position]!,
      indexShares: this.portfolio.held[position]!,
      multipleBefore: 1,
      multipleSince: 1,
      hasGoneEx: false,
      hasLapsed: false,
    };
  }

  /** Section 2.3.6: a large Russian dividend that is known only on its ex-date comes two business days later. */
  private dueDayOf(dividend: Dividend): Day {
    const { position, mayWait, exDay, dueDay } = dividend;
    if (!mayWait) return dueDay;
    const { market, quotes, portfolio } = this;
    const floatShares = portfolio.shares[position]! * portfolio.inclusion[position]!;
    const total = (this.valuation.cashOf(dividend).gross * floatShares) / quotes.rateOf(position);
    return total > market.settings.dividends.russian_threshold
      ? Math.max(dueDay, market.calendar.shift(exDay, 2))
      : dueDay;
  }
}
