import type { Day } from '../core/calendar/day.ts';
import type { Position } from '../core/position.ts';
import type { EventKind } from '../schema/tables/market-tables.ts';

/** Amounts are in the security's price currency, as it was on the ex-date. */
export interface CorporateEvent {
  /** The row of the table of events. */
  readonly index: number;
  readonly kind: EventKind;
  readonly position: Position;
  readonly exDay: Day;
  /** New shares for each old one. */
  readonly ratio: number;
  readonly price: number | null;
  readonly cash: number;
  /** The position of the other security, or −1. */
  readonly other: Position;
  readonly otherShares: number;
  readonly givenPaf: number | null;
  /** Taxable par value for each new share of a Taiwanese stock dividend. */
  readonly taxablePar: number;
  /** The position kept for a spin-off that is not traded on the ex-date, or −1. */
  readonly detached: Position;
}

export interface Interim {
  readonly type:
    | 'Cash'
    | 'Theoretical right'
    | 'Market right'
    | 'Other asset distributed'
    | 'Other asset acquired'
    | 'Other asset attached';
  readonly status: 'Fixed' | 'Traded' | 'Calculated';
  /** For each share held before the event. */
  readonly quantity: number;
  readonly price: number;
}

/** All for one share held before the event, which becomes `shares` at the ex price, plus `proceeds`. */
export interface Terms {
  readonly shares: number;
  /** The cash and other assets received, less any cash paid in. */
  readonly proceeds: number;
  readonly paf: number;
  readonly interims: readonly Interim[];
  /** Shares held during the ex-date, and after its close. */
  readonly intradayShares: number;
  readonly closingShares: number;
  /** Shares after the close where a variable weighting factor offsets the money that came in or went out. */
  readonly offsetShares: number;
}

/** A security joins the parent index at the close of its first trade from that day on. */
export const additionOf = (position: Position, exDay: Day): CorporateEvent => ({
  index: -1,
  kind: 'addition',
  position,
  exDay,
  ratio: 0,
  price: null,
  cash: 0,
  other: -1,
  otherShares: 1,
  givenPaf: null,
  taxablePar: 0,
  detached: -1,
});

/** The kinds that take a security out of the index. */
export const ENDINGS: ReadonlySet<EventKind> = new Set(['merger', 'delisting', 'deletion']);

/** The events after which a security no longer exists. They cannot wait for a trade that may never come. */
export const endsSecurity = ({ kind }: CorporateEvent): boolean => kind === 'merger' || kind === 'delisting';

/** The shares that one becomes in a split, a consolidation or a stock dividend; null for any other kind. */
export function rescalingOf({ kind, ratio }: CorporateEvent): number | null {
  if (kind === 'stock_dividend') return 1 + ratio;
  return kind === 'split' || kind === 'consolidation' ? ratio : null;
}

/** How many shares one has become through those of the events that went ex after a day, up to another. */
export const shareMultiple = (events: readonly CorporateEvent[], after: Day, until: Day): number =>
  events
    .filter(({ exDay }) => exDay > after && exDay <= until)
    .reduce((multiple, event) => multiple * (rescalingOf(event) ?? 1), 1);
