/** What the index gets from one dividend, on the day on which it leaves its security's queue. */
import type { Day } from '../../core/calendar/day.ts';
import { type Dividend, SIZE_TESTED } from '../dividends/dividend.ts';
import type { DailyQuotes } from '../inputs/daily-quotes.ts';
import type { Portfolio } from './portfolio.ts';
import type { Queued, QueuedDividend } from './queue.ts';
import type { Income } from './valuation.ts';

export interface Payout extends Income {
  readonly dividend: Dividend;
  readonly day: Day;
  /** Per share. `gross` and `net` are what is reinvested of it: after a factor, nothing but minus the tax. */
  readonly amount: number;
  readonly treatment: 'reinvested' | 'factor' | 'too late' | 'status changed';
  /** The index's shares that it is paid on. */
  readonly shares: number;
  /** The shares that it is paid on for each one held at yesterday's close, which events may have changed. */
  readonly perShareHeld: number;
}

interface Holder {
  readonly quotes: DailyQuotes;
  readonly portfolio: Portfolio;
}

export const alwaysTakesFactor = ({ kind, givenPaf }: Dividend): boolean =>
  givenPaf !== null || kind === 'extraordinary_capital_repayment';

/** A dividend that takes no price adjustment factor, however large it is. */
export const isOrdinary = (entry: Queued): entry is QueuedDividend =>
  entry.type === 'dividend' && !alwaysTakesFactor(entry.dividend) && !SIZE_TESTED.has(entry.dividend.kind);

/**
 * Notes whether the security has joined or left the index since the ex-date. False for one that has only just been given
 * a price or a rate, since it was not held, and has no return to adjust.
 */
export function claim({ quotes, portfolio }: Holder, { dividend, entitlement }: QueuedDividend): boolean {
  const { position } = dividend;
  if (!(quotes.cum(position) * quotes.rateOf(position) > 0)) return false;
  entitlement.hasLapsed ||= entitlement.indexShares > 0 !== portfolio.held[position]! > 0;
  return true;
}

function treatmentOf({ dividend, entitlement }: QueuedDividend, takesFactor: boolean): Payout['treatment'] {
  if (dividend.isTooLate) return 'too late';
  if (takesFactor) return 'factor';
  return entitlement.hasLapsed ? 'status changed' : 'reinvested';
}

/** `multiple` is what a share has become through today's events that went ex before the dividend. */
export function payoutOf(
  { quotes, portfolio }: Holder,
  entry: QueuedDividend,
  cash: Income,
  takesFactor: boolean,
  multiple: number,
): Payout {
  const { dividend } = entry;
  const { companyShares, indexShares, multipleBefore, multipleSince, hasLapsed } = entry.entitlement;
  const treatment = treatmentOf(entry, takesFactor);
  const isPaid = !hasLapsed && !dividend.isTooLate;
  const inPrice = treatment === 'factor' ? cash.gross : 0;
  // Section 2.1.1 takes the shares of the cum date, and the inclusion factor of today.
  const onCumDate =
    portfolio.hasOwnWeights || indexShares === 0
      ? indexShares
      : companyShares * portfolio.inclusion[dividend.position]!;
  return {
    dividend,
    day: quotes.day,
    amount: cash.gross,
    treatment,
    shares: isPaid ? onCumDate * multipleBefore * multiple : 0,
    perShareHeld: multiple / multipleSince,
    gross: isPaid ? cash.gross - inPrice : 0,
    net: isPaid ? cash.net - inPrice : 0,
  };
}

/** The cash on all the index's shares, with this payout added. It stays null while there is nothing. */
export function withPayout(income: Income | null, { shares, gross, net }: Payout): Income | null {
  return shares > 0
    ? { gross: (income?.gross ?? 0) + shares * gross, net: (income?.net ?? 0) + shares * net }
    : income;
}
