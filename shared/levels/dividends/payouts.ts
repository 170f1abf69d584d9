/** What becomes of each dividend once prices are known. */
import { type Day, toIso } from '../../core/calendar/day.ts';
import { refuseAt } from '../../core/input-rows.ts';
import { reaches } from '../../core/math/compare.ts';
import { groupBy } from '../../core/math/groups.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import type { DailyQuotes } from '../inputs/daily-quotes.ts';
import { dayIndexFrom, type EquityMarketData } from '../inputs/market.ts';
import type { Portfolio } from '../ledger/portfolio.ts';
import { type Dividend, type Payment, SIZE_TESTED } from './read-dividends.ts';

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
  private readonly market: EquityMarketData;
  private readonly quotes: DailyQuotes;
  private readonly portfolio: Portfolio;
  private readonly due: Map<number, Dividend[]>;
  private readonly goingEx: Map<number, Dividend[]>;
  /** For those paid after their ex-date: what was held at the cum date's close. */
  private readonly entitled = new Map<Dividend, { shares: number; held: number }>();
  private waiting: Dividend[] = [];

  constructor(market: EquityMarketData, quotes: DailyQuotes, portfolio: Portfolio) {
    const { dividends, days } = market;
    this.market = market;
    this.quotes = quotes;
    this.portfolio = portfolio;
    this.due = groupBy(dividends, ({ dueDay }) => dayIndexFrom(days, dueDay));
    this.goingEx = groupBy(
      dividends.filter(({ dueDay, exDay, mayWait }) => dueDay > exDay || mayWait),
      ({ exDay }) => dayIndexFrom(days, exDay),
    );
  }

  /** Section 2.2.1: each waits for a day on which its security trades. */
  settle(): Payout[] {
    const { quotes, portfolio } = this;
    for (const dividend of this.goingEx.get(quotes.t) ?? []) {
      this.entitled.set(dividend, {
        shares: portfolio.shares[dividend.position]!,
        held: portfolio.held[dividend.position]!,
      });
    }
    const candidates = [...this.waiting, ...(this.due.get(quotes.t) ?? [])];
    const isReady = (dividend: Dividend): boolean =>
      quotes.hasTraded(dividend.position) && !this.isHeldBack(dividend);
    this.waiting = candidates.filter((dividend) => !isReady(dividend));
    // A security that has only just been given a price or a rate was not held, and has no return to adjust.
    return candidates
      .filter((each) => isReady(each) && quotes.cum(each.position) * quotes.rateOf(each.position) > 0)
      .map((each) => this.pay(each));
  }

  private inOwnUnit({ amount, currency }: Payment, { position, at }: Dividend): number {
    const { quotes, market } = this;
    if (currency === null || amount === 0 || currency === market.securities[position]!.currency)
      return amount;
    const rate = market.ratesFor(currency).perUsd[quotes.t]!;
    if (!(rate > 0))
      refuseAt(
        at.role,
        at.index,
        'currency',
        `${mainUnit(currency).currency} is unknown on ${toIso(quotes.day)}: the FX quotes have no rate for it on or before that day.`,
      );
    return (amount / rate) * quotes.rateOf(position);
  }

  private amountOf(dividend: Dividend): number {
    return dividend.payments.reduce((total, payment) => total + this.inOwnUnit(payment, dividend), 0);
  }

  /** Section 2.3.6, Russia. */
  private isHeldBack(dividend: Dividend): boolean {
    const { position, mayWait, exDay } = dividend;
    const { quotes, portfolio, market } = this;
    if (!mayWait || quotes.day >= market.calendar.shift(exDay, 2)) return false;
    const total =
      (this.amountOf(dividend) * portfolio.shares[position]! * portfolio.inclusion[position]!) /
      quotes.rateOf(position);
    return (
      total > market.settings.dividends.russian_threshold || quotes.day > market.calendar.onOrAfter(exDay)
    );
  }

  private pay(dividend: Dividend): Payout {
    const { quotes, portfolio, market } = this;
    const { position, kind, taxRate, confirmedPrice, dueDay, exDay } = dividend;
    const amount = this.amountOf(dividend);
    const payout = (treatment: Payout['treatment'], shares = 0, gross = 0, net = 0): Payout => ({
      dividend,
      amount,
      day: quotes.day,
      treatment,
      shares,
      gross,
      net,
    });
    if (dividend.isTooLate) return payout('too late');

    const held = portfolio.held[position]!;
    const then = this.entitled.size > 0 ? this.entitled.get(dividend) : undefined;
    if (then && then.held > 0 !== held > 0) return payout('status changed');
    const shares =
      !then || held === 0
        ? held
        : portfolio.hasOwnWeights
          ? then.held
          : then.shares * portfolio.inclusion[position]!;

    // A factor makes up for the fall on the ex-date, so one that comes later is reinvested like any other.
    const isOnTime = dueDay === exDay && (!then || quotes.day === market.calendar.onOrAfter(exDay));
    const isLarge =
      SIZE_TESTED.has(kind) &&
      reaches(amount / (confirmedPrice ?? quotes.cum(position)), market.settings.dividends.special_threshold);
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
