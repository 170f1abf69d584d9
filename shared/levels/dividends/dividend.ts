import type { Day } from '../../core/calendar/day.ts';
import type { Position } from '../../core/position.ts';
import type { DividendKind } from '../../schema/tables/market-tables.ts';

/** Cash for one share. It is negative where a correction or a default takes it back. */
export interface Payment {
  readonly gross: number;
  /** After tax and fees; NaN where the tax rate is unknown. */
  readonly net: number;
  readonly currency: string;
  /** The amounts are in the currency as it was on this day, before any later redenomination. */
  readonly day: Day;
}

export interface Dividend {
  /** Its table and row, for messages. */
  readonly at: { readonly role: string; readonly index: number };
  readonly kind: DividendKind;
  readonly position: Position;
  readonly exDay: Day;
  /** The first day on which it may be reinvested. */
  readonly dueDay: Day;
  /** What is reinvested is their sum: a correction is its new amount less the earlier ones. */
  readonly payments: readonly Payment[];
  /** Null where no rate is known. */
  readonly taxRate: number | null;
  readonly confirmedPrice: number | null;
  readonly givenPaf: number | null;
  /** A Russian dividend that is known only on its ex-date waits if it is large. */
  readonly mayWait: boolean;
  /** Found after the months allowed for a correction. */
  readonly isTooLate: boolean;
  readonly isInYield: boolean;
  readonly note: string;
}

/** Section 2.2.4: the kinds that take a price adjustment factor if they are large. */
export const SIZE_TESTED: ReadonlySet<DividendKind> = new Set([
  'special',
  'commemorative',
  'retroactive',
  'non_domestic',
]);

/** Sections 2.3.4 to 2.3.6: the kinds that change what was paid for an ex-date. */
export const AMENDMENTS: ReadonlySet<DividendKind> = new Set(['correction', 'final', 'default']);

export const paymentOf = (gross: number, taxRate: number | null, currency: string, day: Day): Payment => ({
  gross,
  net: gross === 0 ? 0 : gross - gross * (taxRate ?? NaN),
  currency,
  day,
});

export const scaled = (payments: readonly Payment[], factor: number): Payment[] =>
  payments.map((each) => ({ ...each, gross: each.gross * factor, net: each.net * factor }));
