/** Section 2.2.1: each security's dividends and events wait, in the order of their ex-dates, for a price that is ex. */
import type { Day } from '../../core/calendar/day.ts';
import { type CorporateEvent, endsSecurity } from '../../market/events.ts';
import { AMENDMENTS, type Dividend } from '../dividends/dividend.ts';
import type { RowFactor } from '../inputs/daily-quotes.ts';

/** Who is owed the dividends of one ex-date, and any later amendments to them (section 2.1.7). */
export interface Entitlement {
  /** The company's shares, and those in the index, at the close of the cum date. */
  readonly companyShares: number;
  readonly indexShares: number;
  /** What one of those has become through events that went ex before, and were still waiting at that close. */
  multipleBefore: number;
  /** What one entitled share has become through events since. */
  multipleSince: number;
  /** The price went ex on an earlier day, so it is too late for a factor. */
  hasGoneEx: boolean;
  /** The security has joined or left the index since, so nothing more is reinvested (section 2.3.4). */
  hasLapsed: boolean;
}

export interface QueuedDividend {
  readonly type: 'dividend';
  readonly exDay: Day;
  readonly dueDay: Day;
  readonly dividend: Dividend;
  readonly entitlement: Entitlement;
}

export interface QueuedEvent {
  readonly type: 'event';
  readonly exDay: Day;
  readonly event: CorporateEvent;
}

export interface QueuedFactor extends Pick<RowFactor, 'paf' | 'hasPrice'> {
  readonly type: 'factor';
  readonly exDay: Day;
}

export type Queued = QueuedDividend | QueuedEvent | QueuedFactor;

export const isEnding = (entry: { readonly type: string; readonly event?: CorporateEvent }): boolean =>
  entry.event !== undefined && endsSecurity(entry.event);

const isKind = (entry: Queued, kind: CorporateEvent['kind']): boolean =>
  entry.type === 'event' && entry.event.kind === kind;

/** The earliest date of a price that lets it act. */
const waitsFor = (entry: Queued): Day => (entry.type === 'dividend' ? entry.dueDay : entry.exDay);

/** Within an ex-date: dividends, events as they were given, a merger, a delisting, and a factor that covers them. */
function rankOf(entry: Queued): number {
  if (entry.type !== 'event') return entry.type === 'dividend' ? 0 : 4;
  return entry.event.kind === 'merger' ? 2 : entry.event.kind === 'delisting' ? 3 : 1;
}

const inOrder = (a: Queued, b: Queued): number => a.exDay - b.exDay || rankOf(a) - rankOf(b);

const NOTHING: readonly Queued[] = [];

/** One security's queue. */
export class Queue {
  private entries = NOTHING;

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** Those of the dividends that still wait, each once. */
  get entitlements(): Map<Entitlement, Day> {
    return new Map(this.dividends.map(({ entitlement, exDay }) => [entitlement, exDay]));
  }

  entitlementOn(exDay: Day): Entitlement | undefined {
    return this.isEmpty ? undefined : this.dividends.find((each) => each.exDay === exDay)?.entitlement;
  }

  /** Whether anything that may change the shares went ex by that day, and still waits. */
  hasEventBy(day: Day): boolean {
    return this.entries.some(({ type, exDay }) => type !== 'dividend' && exDay <= day);
  }

  /** Notes, for the dividends that still wait, whether a price of that date is ex. */
  noteGoneEx(priceDay: Day): void {
    for (const entry of this.entries)
      if (entry.type === 'dividend') entry.entitlement.hasGoneEx = entry.exDay <= priceDay;
  }

  add(entry: Queued): void {
    this.entries = this.isEmpty ? [entry] : [...this.entries, entry].sort(inOrder);
  }

  /** Takes out, in order, all that acts today, given the date of the price in use. */
  take(today: Day, priceDay: Day): readonly Queued[] {
    const { entries } = this;
    // Nearly every queue is one dividend, whose security has traded.
    if (entries.length !== 1 || waitsFor(entries[0]!) > priceDay) return this.takeDue(today, priceDay);
    this.entries = NOTHING;
    return entries;
  }

  private takeDue(today: Day, priceDay: Day): readonly Queued[] {
    // Nearly all the rest are dividends that are not due yet.
    if (this.entries.every((entry) => entry.type === 'dividend' && entry.dueDay > priceDay)) return NOTHING;
    this.dropOvertakenAdditions(priceDay);
    const ending = this.entries.find(isEnding);
    // A merger is often listed as a delisting too, and a security ends only once.
    if (ending) this.entries = this.entries.filter((entry) => entry === ending || !isEnding(entry));

    const isDue = (entry: Queued): boolean => {
      if (ending) return precedesEnding(entry, ending, today);
      return isKind(entry, 'deletion') || waitsFor(entry) <= priceDay;
    };
    const taken = this.entries.filter((entry, i) => isDue(entry) || this.isAmendedAfter(i, isDue));
    this.entries = this.entries.filter((entry) => !taken.includes(entry));
    return taken;
  }

  private get dividends(): QueuedDividend[] {
    return this.entries.filter((entry) => entry.type === 'dividend');
  }

  /** A deletion waits for no trade, so an addition that is still waiting must not come after it. */
  private dropOvertakenAdditions(priceDay: Day): void {
    const deletion = this.entries.findLastIndex((entry) => isKind(entry, 'deletion'));
    if (deletion < 0) return;
    this.entries = this.entries.filter(
      (entry, i) => !(i < deletion && isKind(entry, 'addition') && entry.exDay > priceDay),
    );
  }

  /** An amendment is a difference from all that comes before it for its ex-date, so it brings that along. */
  private isAmendedAfter(i: number, isDue: (entry: Queued) => boolean): boolean {
    const { type, exDay } = this.entries[i]!;
    const isAmendment = (later: Queued): boolean =>
      later.type === 'dividend' &&
      later.exDay === exDay &&
      AMENDMENTS.has(later.dividend.kind) &&
      !later.dividend.isTooLate;
    return (
      type === 'dividend' && this.entries.some((later, j) => j > i && isAmendment(later) && isDue(later))
    );
  }
}

/** A merger or delisting first settles all that went ex by then, with or without a trade, if it is known. */
function precedesEnding(entry: Queued, ending: Queued, today: Day): boolean {
  if (entry.type === 'factor') return true;
  return entry.exDay <= ending.exDay && (entry.type === 'event' || entry.dividend.dueDay <= today);
}
