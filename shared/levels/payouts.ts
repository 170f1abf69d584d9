/** What becomes of each dividend once prices are known. */
import { type Day, toIso } from '../calendar/day.ts';
import { reaches } from '../math/compare.ts';
import { groupBy } from '../math/groups.ts';
import { mainUnit } from '../reference/currencies.ts';
import { refuseAt } from '../tables/records.ts';
import { type Dividend, type Payment, SIZE_TESTED } from './dividends.ts';
import { type Market, positionFrom } from './market.ts';
import type { Positions } from './positions.ts';
import type { Tape } from './tape.ts';

export interface Payout {
  readonly dividend: Dividend;
  readonly day: Day;
  /** Per share, in the security's unit. */
  readonly amount: number;
  readonly treatment: 'reinvested' | 'factor' | 'too late' | 'status changed';
  /** The index's shares that it is paid on. */
  readonly shares: number;
  /** To reinvest per share. Where a factor has already brought the amount in, the net index pays the tax on it. */
  readonly gross: number;
  /** NaN where the tax rate is unknown. */
  readonly net: number;
}

export class Payouts {
  private readonly market: Market;
  private readonly tape: Tape;
  private readonly positions: Positions;
  private readonly due: Map<number, Dividend[]>;
  private readonly goingEx: Map<number, Dividend[]>;
  /** For those paid after their ex-date: what was held at the cum date's close. */
  private readonly entitled = new Map<Dividend, { shares: number; held: number }>();
  private waiting: Dividend[] = [];

  constructor(market: Market, tape: Tape, positions: Positions) {
    const { dividends, days } = market;
    this.market = market;
    this.tape = tape;
    this.positions = positions;
    this.due = groupBy(dividends, ({ dueDay }) => positionFrom(days, dueDay));
    this.goingEx = groupBy(
      dividends.filter(({ dueDay, exDay, mayWait }) => dueDay > exDay || mayWait),
      ({ exDay }) => positionFrom(days, exDay),
    );
  }

  /** Section 2.2.1: each waits for a day on which its security trades. */
  settle(): Payout[] {
    const { tape, positions } = this;
    for (const dividend of this.goingEx.get(tape.t) ?? []) {
      this.entitled.set(dividend, {
        shares: positions.shares[dividend.slot]!,
        held: positions.held[dividend.slot]!,
      });
    }
    const candidates = [...this.waiting, ...(this.due.get(tape.t) ?? [])];
    const isReady = (dividend: Dividend): boolean =>
      tape.hasTraded(dividend.slot) && !this.isHeldBack(dividend);
    this.waiting = candidates.filter((dividend) => !isReady(dividend));
    // A security that has only just been given a price or a rate was not held, and has no return to adjust.
    return candidates
      .filter((each) => isReady(each) && tape.cum(each.slot) * tape.rateOf(each.slot) > 0)
      .map((each) => this.pay(each));
  }

  private inOwnUnit({ amount, unit }: Payment, { slot, at }: Dividend): number {
    const { tape, market } = this;
    if (unit === null || amount === 0 || unit === market.securities[slot]!.unit) return amount;
    const rate = market.ratesFor(unit).perUsd[tape.t]!;
    if (!(rate > 0))
      refuseAt(
        at.role,
        at.index,
        'currency',
        `${mainUnit(unit).currency} is unknown on ${toIso(tape.day)}: the FX quotes have no rate for it on or before that day.`,
      );
    return (amount / rate) * tape.rateOf(slot);
  }

  private amountOf(dividend: Dividend): number {
    return dividend.payments.reduce((total, payment) => total + this.inOwnUnit(payment, dividend), 0);
  }

  /** Section 2.3.6, Russia. */
  private isHeldBack(dividend: Dividend): boolean {
    const { slot, mayWait, exDay } = dividend;
    const { tape, positions, market } = this;
    if (!mayWait || tape.day >= market.calendar.shift(exDay, 2)) return false;
    const total =
      (this.amountOf(dividend) * positions.shares[slot]! * positions.inclusion[slot]!) / tape.rateOf(slot);
    return total > market.settings.dividends.russian_threshold || tape.day > market.calendar.onOrAfter(exDay);
  }

  private pay(dividend: Dividend): Payout {
    const { tape, positions, market } = this;
    const { slot, kind, taxRate, confirmedPrice, dueDay, exDay } = dividend;
    const amount = this.amountOf(dividend);
    const payout = (treatment: Payout['treatment'], shares = 0, gross = 0, net = 0): Payout => ({
      dividend,
      amount,
      day: tape.day,
      treatment,
      shares,
      gross,
      net,
    });
    if (dividend.isTooLate) return payout('too late');

    const held = positions.held[slot]!;
    const then = this.entitled.size > 0 ? this.entitled.get(dividend) : undefined;
    if (then && then.held > 0 !== held > 0) return payout('status changed');
    const shares =
      !then || held === 0
        ? held
        : positions.hasOwnWeights
          ? then.held
          : then.shares * positions.inclusion[slot]!;

    // A factor makes up for the fall on the ex-date, so one that comes later is reinvested like any other.
    const isOnTime = dueDay === exDay && (!then || tape.day === market.calendar.onOrAfter(exDay));
    const isLarge =
      SIZE_TESTED.has(kind) &&
      reaches(amount / (confirmedPrice ?? tape.cum(slot)), market.settings.dividends.special_threshold);
    const takesFactor = isOnTime && (isLarge || kind === 'extraordinary_capital_repayment');
    const gross = takesFactor ? 0 : amount;
    const tax = amount === 0 ? 0 : amount * (taxRate ?? NaN);
    return payout(
      takesFactor ? 'factor' : 'reinvested',
      shares,
      gross,
      gross - tax - this.inOwnUnit(dividend.fee, dividend),
    );
  }
}
