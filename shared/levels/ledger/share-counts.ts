import type { Day } from '../../core/calendar/day.ts';
import type { Position } from '../../core/position.ts';
import type { DatedCount } from '../inputs/daily-quotes.ts';
import type { Queues } from './queues.ts';
import type { OpenDay } from './settlement.ts';

/**
 * The counts of shares on price rows. A count holds the events that went ex by its date and no later one, so it acts
 * between the two, and waits for as long as those events do.
 */
export class ShareCounts {
  private readonly day: OpenDay;
  private readonly queues: Queues;
  private readonly waiting = new Map<Position, DatedCount[]>();

  constructor(day: OpenDay, queues: Queues) {
    this.day = day;
    this.queues = queues;
  }

  /** Takes in the counts of the open day's rows that may have to act before, or wait for, an event. */
  readRows(): void {
    const { given, day } = this.day.quotes;
    for (const [position, shares] of given.shares) {
      const dated = given.datedShares.get(position);
      if (dated || this.waiting.has(position) || this.queues.of(position))
        this.waiting.set(position, [...(this.waiting.get(position) ?? []), ...(dated ?? [{ shares, day }])]);
    }
  }

  /** Applies the counts from before an ex-date, unless they hold an event that still waits. */
  applyBefore(position: Position, exDay: Day): void {
    const counts = this.waiting.get(position) ?? [];
    const queue = this.queues.of(position);
    while (counts[0] && counts[0].day < exDay && !queue?.hasEventBy(counts[0].day))
      this.day.portfolio.setShares(position, counts.shift()!.shares);
    if (counts.length === 0) this.waiting.delete(position);
  }

  /** Once the day's events have acted. */
  applyRest(): void {
    const { quotes, portfolio } = this.day;
    for (const [position, shares] of quotes.given.shares) {
      if (!this.waiting.has(position) && !quotes.given.datedShares.has(position))
        portfolio.setShares(position, shares);
    }
    for (const position of this.waiting.keys()) this.applyBefore(position, Infinity);
  }
}
