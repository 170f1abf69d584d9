/**
 * What each corporate event does on its ex-date, told twice: as the price adjustment factor of section 1.1, and as
 * the interim constituents of Appendix X. The two methods of calculation each take their own half.
 */
import type { Day } from '../core/calendar/day.ts';
import type { Position } from '../core/position.ts';
import type { EventKind } from '../schema/tables/market-tables.ts';

/** Amounts are in the security's unit of quotation. */
export interface CorporateEvent {
  /** The row of the table of events. */
  readonly index: number;
  readonly kind: EventKind;
  readonly position: Position;
  /** The former name of `position`. */
  readonly slot: Position;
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

/** All for one share held before the event. */
export interface Terms {
  readonly paf: number;
  readonly interims: readonly Interim[];
  /** Shares held during the ex-date, and after its close. */
  readonly intradayShares: number;
  readonly closingShares: number;
  /** Shares after the close where a variable weighting factor offsets the money that came in or went out. */
  readonly offsetShares: number;
}

export interface Quotations {
  /** The price ex the event. */
  readonly ex: number;
  readonly cum: number;
  /** The other security's price in this one's unit; NaN if it has none. */
  readonly other: Position;
}

const cash = (quantity: number, price: number): Interim => ({
  type: 'Cash',
  status: 'Fixed',
  quantity,
  price,
});
const traded = (type: Interim['type'], quantity: number, price: number): Interim => ({
  type,
  status: 'Traded',
  quantity,
  price,
});

function terms(
  paf: number,
  interims: readonly Interim[],
  intradayShares = 1,
  closingShares = intradayShares,
): Terms {
  return { paf, interims, intradayShares, closingShares, offsetShares: closingShares };
}

const offset = (plain: Terms): Terms => ({ ...plain, offsetShares: plain.paf });

export const UNCHANGED = terms(1, []);

export const cashTerms = (amount: number, ex: number): Terms => terms((ex + amount) / ex, [cash(1, amount)]);

function rights(
  { ratio: r, price, cash: dividend, other, otherShares }: CorporateEvent,
  { ex, other: attachedPrice }: Quotations,
): Terms {
  // New shares that miss the next dividend cost that much more, and an attached asset that is traded so much less.
  const cost = (price ?? 0) + dividend;
  const attached =
    other >= 0 && attachedPrice > 0 ? [traded('Other asset attached', r * otherShares, attachedPrice)] : [];
  const net = cost - (attached.length > 0 ? otherShares * attachedPrice : 0);
  if (net >= ex) return UNCHANGED;
  const right: Interim = { type: 'Theoretical right', status: 'Calculated', quantity: r, price: ex - cost };
  return offset(terms((ex * (1 + r) - r * net) / ex, [right, ...attached], 1, 1 + r));
}

/** Of every old share `ratio` remains, and the rest is taken for cash or for the other security. */
function buyback(event: CorporateEvent, { ex, other }: Quotations): Terms {
  const taken = 1 - event.ratio;
  const paid = event.price ?? event.cash;
  const exchanged = event.other < 0 ? 0 : event.otherShares * other;
  const interims = [
    ...(paid > 0 ? [cash(taken, paid)] : []),
    ...(event.other < 0 ? [] : [traded('Other asset acquired', taken * event.otherShares, other)]),
  ];
  return offset(terms((event.ratio * ex + taken * (paid + exchanged)) / ex, interims, event.ratio));
}

function spinOff({ ratio: r, price }: CorporateEvent, { ex, cum, other }: Quotations): Terms {
  if (other > 0) return terms((ex + r * other) / ex, [traded('Other asset distributed', r, other)]);
  const value = price === null ? Math.max(0, cum - ex) : r * price;
  return terms((ex + value) / ex, [
    { type: 'Other asset distributed', status: 'Calculated', quantity: 1, price: value },
  ]);
}

export function termsOf(event: CorporateEvent, quotations: Quotations): Terms {
  const { ratio: r, price, cash: amount, otherShares } = event;
  const { ex, other } = quotations;
  switch (event.kind) {
    case 'split':
    case 'consolidation':
      return terms(r, [], r);
    case 'stock_dividend': {
      const warrants =
        event.other >= 0 && other > 0 ? [traded('Other asset attached', r * otherShares, other)] : [];
      const extra = (warrants.length > 0 ? otherShares * other : 0) - amount;
      return terms(1 + r + (r * extra) / ex, [...(amount > 0 ? [cash(r, -amount)] : []), ...warrants], 1 + r);
    }
    case 'rights':
      return rights(event, quotations);
    case 'market_rights': {
      const closingShares = (price ?? 0) < ex ? 1 + r : 1;
      return offset(
        terms(
          (ex + otherShares * other) / ex,
          [traded('Market right', otherShares, other)],
          1,
          closingShares,
        ),
      );
    }
    case 'rights_other': {
      const worth = Math.max(0, other - (price ?? 0));
      return terms((ex + r * worth) / ex, [
        { type: 'Theoretical right', status: 'Calculated', quantity: r, price: worth },
      ]);
    }
    case 'special_dividend':
    case 'capital_repayment':
      return cashTerms(amount, ex);
    case 'installment':
      return cashTerms(-amount, ex);
    case 'spin_off':
      return spinOff(event, quotations);
    case 'distribution': {
      const worth = other > 0 ? other : (price ?? NaN);
      return terms((ex + r * worth) / ex, [traded('Other asset distributed', r, worth)]);
    }
    case 'buyback':
    case 'tender':
    case 'redemption':
      return buyback(event, quotations);
    case 'merger': {
      const paid = amount || (price ?? 0);
      const shares = event.other >= 0 && r > 0 ? [traded('Other asset acquired', r, other)] : [];
      return terms(
        (paid + (shares.length > 0 ? r * other : 0)) / ex,
        [...(paid > 0 ? [cash(1, paid)] : []), ...shares],
        0,
        1,
      );
    }
    case 'delisting':
      return price === null ? UNCHANGED : terms(price / ex, [cash(1, price)], 0, 1);
    case 'deletion':
    case 'addition':
      return UNCHANGED;
  }
}

/** The events that take a security out, which cannot wait for a trade that may never come. */
export const ENDINGS: ReadonlySet<EventKind> = new Set(['merger', 'delisting', 'deletion']);

/** A factor that is given stands for whatever the terms would have brought; the change of shares still follows them. */
export function withGivenPaf(own: Terms, paf: number): Terms {
  return { ...own, paf, interims: [], intradayShares: paf };
}

/** The second event acts on the shares that the first leaves, and the first is priced cum the second. */
export function followedBy(first: Terms, second: Terms): Terms {
  return {
    paf: first.paf * second.paf,
    interims: [
      ...first.interims,
      ...second.interims.map((each) => ({ ...each, quantity: each.quantity * first.intradayShares })),
    ],
    intradayShares: first.intradayShares * second.intradayShares,
    closingShares: first.closingShares * second.closingShares,
    offsetShares: first.offsetShares * second.offsetShares,
  };
}
