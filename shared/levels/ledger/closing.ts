/** What changes in the portfolio at a day's close, once the day's return has been measured. */
import { toIso } from '../../core/calendar/day.ts';
import { refuseAt } from '../../core/input-rows.ts';
import type { Position } from '../../core/position.ts';
import { type CorporateEvent, endsSecurity, type Terms } from '../../market/events.ts';
import type { PricedSteps, Step } from './adjustment.ts';
import type { Distribution } from './portfolio.ts';
import { isEnding } from './queue.ts';
import type { Queues } from './queues.ts';
import type { OpenDay } from './settlement.ts';
import { ShareCounts } from './share-counts.ts';

/** The steps that adjust one security's price today, as they were valued at the close. */
export interface Adjustment extends PricedSteps, Terms {
  readonly position: Position;
  readonly steps: readonly Step[];
  /** The events among the steps, and the terms of each. */
  readonly events: readonly CorporateEvent[];
  readonly each: readonly Terms[];
}

export class Closing {
  /** Appendix X: the spin-offs that have not traded yet, each held as a detached line. */
  detached: CorporateEvent[] = [];
  private readonly day: OpenDay;
  private readonly queues: Queues;
  private readonly counts: ShareCounts;

  constructor(day: OpenDay, queues: Queues) {
    this.day = day;
    this.queues = queues;
    this.counts = new ShareCounts(day, queues);
  }

  /** On a spin-off's first day of trading, its detached line is worth the shares that it stands for. */
  priceDetachedLines(): void {
    const { market, quotes, valuation } = this.day;
    for (const event of this.detached.filter((each) => this.startsTrading(each))) {
      const price = event.ratio * valuation.otherPrice(event);
      if (Number.isNaN(price)) {
        const cause = `${market.securities[event.other]!.id} has no exchange rate on or before ${toIso(quotes.day)}, so this event cannot be valued.`;
        refuseAt('events', event.index, 'other_id', cause);
      }
      quotes.price[event.detached] = price;
    }
  }

  /**
   * Shares pass between securities only when each has had its own events. Otherwise the split of an acquirer, or of a
   * spun-off company, would multiply shares that the terms already count as split.
   */
  apply(adjustments: ReadonlyMap<Position, Adjustment>): void {
    const { portfolio } = this.day;
    this.counts.readRows();
    const distributions = this.replaceDetachedLines();
    const inOrder = [...adjustments.values()].sort((a, b) => a.position - b.position);
    for (const adjustment of inOrder) distributions.push(...this.applyOwnEvents(adjustment));
    for (const distribution of distributions) portfolio.receive(distribution);

    const endings = inOrder.flatMap(({ events }) => events.filter(endsSecurity));
    for (const event of endings.sort((a, b) => a.exDay - b.exDay || a.index - b.index)) {
      if (event.kind === 'merger' && event.other >= 0) {
        this.counts.applyBefore(event.other, event.exDay);
        portfolio.issue(event, this.sharesOfOther(event));
      }
      portfolio.setMember(event.position, false);
    }
    this.counts.applyRest();
    for (const adjustment of adjustments.values()) this.updateEntitlements(adjustment);
    this.queues.noteGoneEx();
  }

  private startsTrading({ other }: CorporateEvent): boolean {
    return other >= 0 && this.day.quotes.hasTraded(other);
  }

  private sharesOfOther(event: CorporateEvent): number {
    return event.ratio * this.day.valuation.otherShareMultiple(event);
  }

  private replaceDetachedLines(): Distribution[] {
    const { portfolio } = this.day;
    const traded = this.detached.filter((event) => this.startsTrading(event));
    this.detached = this.detached.filter((event) => !traded.includes(event));
    return traded.map((event) => {
      const distribution = portfolio.distributionOf(event.detached, event.other, this.sharesOfOther(event));
      portfolio.setMember(event.detached, false);
      return distribution;
    });
  }

  private applyOwnEvents({ position, steps, stepTerms }: Adjustment): Distribution[] {
    const { portfolio } = this.day;
    return steps.flatMap((step, i) => {
      const terms = stepTerms[i]!;
      if (step.type !== 'dividend') this.counts.applyBefore(position, step.exDay);
      if (step.type === 'factor') portfolio.offsetFactor(position, terms.paf);
      if (step.type !== 'event' || endsSecurity(step.event)) return [];
      const { kind } = step.event;
      if (kind === 'spin_off') return this.spinOff(step.event, terms);
      if (kind === 'addition' || kind === 'deletion') portfolio.setMember(position, kind === 'addition');
      else portfolio.applyTerms(position, terms);
      return [];
    });
  }

  /** A detached line is held even if it is worth nothing, since the shares that it stands for are still owed. */
  private spinOff(event: CorporateEvent, { proceeds }: Terms): Distribution[] {
    const { quotes, portfolio } = this.day;
    const { position, other, detached } = event;
    if (quotes.price[other]! > 0)
      return [portfolio.distributionOf(position, other, this.sharesOfOther(event))];
    if (detached >= 0) {
      quotes.price[detached] = Math.max(0, proceeds);
      portfolio.detach(event);
      this.detached.push(event);
    }
    return [];
  }

  /**
   * For the dividends that still wait while events around them have acted. One whose price has yet to go ex is owed on
   * the shares that the index holds from this close, which an offset or a subscription may have made other than the terms'.
   */
  private updateEntitlements(adjustment: Adjustment): void {
    const { position, steps, stepTerms } = adjustment;
    const { quotes, portfolio } = this.day;
    for (const [entitlement, exDay] of this.queues.of(position)?.entitlements ?? []) {
      const isStillCum = exDay > quotes.priceDay(position);
      steps.forEach((step, i) => {
        const terms = stepTerms[i]!;
        const multiple = isStillCum && step.type === 'event' ? portfolio.multipleUnder(terms) : terms.shares;
        if (!isEnding(step)) entitlement[step.exDay < exDay ? 'multipleBefore' : 'multipleSince'] *= multiple;
      });
    }
  }
}
