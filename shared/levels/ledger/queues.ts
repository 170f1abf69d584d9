import type { Day } from '../../core/calendar/day.ts';
import { groupBy } from '../../core/math/groups.ts';
import type { Position } from '../../core/position.ts';
import type { CorporateEvent } from '../../market/events.ts';
import type { Dividend } from '../dividends/dividend.ts';
import type { DailyQuotes } from '../inputs/daily-quotes.ts';
import { dayIndexFrom, type EquityMarketData } from '../inputs/market.ts';
import type { Portfolio } from './portfolio.ts';
import { type Entitlement, Queue, type Queued } from './queue.ts';
import type { Valuation } from './valuation.ts';

/** The queues of all securities that have something waiting, fed from the market's data as each ex-date comes. */
export class Queues {
  private readonly market: EquityMarketData;
  private readonly quotes: DailyQuotes;
  private readonly portfolio: Portfolio;
  private readonly valuation: Valuation;
  /** By the index of the first day on or after the ex-date. */
  private readonly dividends: Map<number, Dividend[]>;
  private readonly events: Map<number, CorporateEvent[]>;
  private readonly queues = new Map<Position, Queue>();

  constructor(market: EquityMarketData, quotes: DailyQuotes, portfolio: Portfolio, valuation: Valuation) {
    this.market = market;
    this.quotes = quotes;
    this.portfolio = portfolio;
    this.valuation = valuation;
    const firstDay = ({ exDay }: { exDay: Day }): number => dayIndexFrom(market.days, exDay);
    this.dividends = groupBy(market.dividends, firstDay);
    this.events = groupBy(market.events, firstDay);
  }

  of(position: Position): Queue | undefined {
    return this.queues.get(position);
  }

  /** Queues what has gone ex since yesterday's close, and takes out what acts today, by security. */
  takeToday(): Map<Position, Queued[]> {
    const { quotes } = this;
    this.addNew();
    const taken = new Map<Position, Queued[]>();
    this.queues.forEach((queue, position) => {
      const entries = queue.take(quotes.day, quotes.priceDay(position));
      if (entries.length > 0) taken.set(position, entries);
      if (queue.isEmpty) this.queues.delete(position);
    });
    return taken;
  }

  /** Notes, for the dividends that still wait, whether their security's price has now gone ex. */
  noteGoneEx(): void {
    this.queues.forEach((queue, position) => queue.noteGoneEx(this.quotes.priceDay(position)));
  }

  private addNew(): void {
    const { t, given } = this.quotes;
    for (const dividend of this.dividends.get(t) ?? []) {
      const { position, exDay } = dividend;
      const queue = this.queueFor(position);
      const entitlement = queue.entitlementOn(exDay) ?? this.entitlementNow(position);
      queue.add({ type: 'dividend', exDay, dueDay: this.dueDayOf(dividend), dividend, entitlement });
    }
    for (const event of this.events.get(t) ?? [])
      this.queueFor(event.position).add({ type: 'event', exDay: event.exDay, event });
    for (const { position, day, paf, hasPrice } of given.factors) {
      // Many files have a factor of 1 on every row. It says something only where there is a price and an event.
      if (paf === 1 && !(hasPrice && this.queues.has(position))) continue;
      this.queueFor(position).add({ type: 'factor', exDay: day, paf, hasPrice });
    }
  }

  private queueFor(position: Position): Queue {
    return this.queues.get(position) ?? this.queues.set(position, new Queue()).get(position)!;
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
