import { type Day, toIso } from '../../core/calendar/day.ts';
import { listOf } from '../../core/format.ts';
import { type Table, tabulate } from '../../core/table.ts';
import { type CorporateEvent, rescalingOf, type Terms } from '../../market/events.ts';
import { kindName } from '../../market/read-events.ts';
import type { Ledger } from '../ledger/ledger.ts';

const known = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

/** A record of the events that touched the index. */
export class EventLog {
  private readonly ledger: Ledger;
  private readonly events: { event: CorporateEvent; terms: Terms; day: Day; price: number }[] = [];
  /** The events that were valued at a price from the wrong side of the other security's own payout. */
  private readonly mistimed: string[] = [];

  constructor(ledger: Ledger) {
    this.ledger = ledger;
  }

  /** Call once a day, while it is open. */
  note(): void {
    const { quotes, portfolio, adjustments } = this.ledger;
    for (const [position, { events, each }] of adjustments) {
      const isHeld = portfolio.held[position]! > 0;
      events.forEach((event, i) => {
        if (isHeld || (event.kind === 'addition' && !portfolio.hasOwnWeights))
          this.events.push({ event, terms: each[i]!, day: quotes.day, price: quotes.price[position]! });
        if (isHeld && event.other >= 0) this.checkTiming(event);
      });
    }
  }

  get warnings(): string[] {
    const { securities } = this.ledger.market;
    const detached = this.ledger.detachedSpinOffs
      .filter((event) => this.ledger.portfolio.held[event.detached]! > 0)
      .map(({ position }) => securities[position]!.id);
    return [
      detached.length > 0 &&
        `A spin-off from ${listOf(detached)} has not traded yet, and is held at a fixed price.`,
      this.mistimed.length > 0 &&
        `A security that an event hands out had a dividend or an event of its own between the ex-date and the price at which it was valued, and the difference is not made up for: ${listOf(this.mistimed)}.`,
    ].filter((warning) => warning !== false);
  }

  toTable(): Table {
    const { securities } = this.ledger.market;
    return tabulate(this.events, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ['security_id', 'Security', 'text', ({ event }) => securities[event.position]!.id],
      ['kind', 'Kind', 'text', ({ event }) => kindName(event.kind)],
      ['ex_date', 'Ex-date', 'date', ({ event }) => toIso(event.exDay)],
      ['price', 'Close', 'quote', ({ price }) => price],
      ['paf', 'PAF', 'ratio', ({ terms }) => known(terms.paf)],
      ['share_factor', 'Factor on shares', 'ratio', ({ terms }) => terms.closingShares],
      ['other_id', 'Other security', 'text', ({ event }) => securities[event.other]?.id ?? null],
      [
        'interims',
        'Interim constituents',
        'text',
        ({ terms }) =>
          terms.interims.map(({ type, status }) => `${type} (${status.toLowerCase()})`).join(', ') || null,
      ],
    ]);
  }

  /** The other security's splits are allowed for, but not what else it paid out while one of the two did not trade. */
  private checkTiming({ position, other, exDay }: CorporateEvent): void {
    const { market, quotes } = this.ledger;
    const priceDay = quotes.priceDay(other);
    if (priceDay === exDay || !(quotes.price[other]! > 0)) return;
    const isBetween = (each: { exDay: Day }): boolean =>
      each.exDay > Math.min(exDay, priceDay) && each.exDay <= Math.max(exDay, priceDay);
    const paysOut = (event: CorporateEvent): boolean =>
      rescalingOf(event) === null && event.kind !== 'addition' && event.kind !== 'deletion';
    const hasPaidOut =
      market.eventsOf(other).filter(paysOut).some(isBetween) ||
      market.dividends.some((each) => each.position === other && isBetween(each));
    const [id, from] = [market.securities[other]!.id, market.securities[position]!.id];
    if (hasPaidOut) this.mistimed.push(`${id} for ${from} on ${toIso(quotes.day)}`);
  }
}
