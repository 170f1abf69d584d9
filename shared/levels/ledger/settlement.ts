/** What one security's queue gives up on one day, and what the index gets from it. */
import { type Day, toIso } from '../../core/calendar/day.ts';
import { refuseAt } from '../../core/input-rows.ts';
import { reaches } from '../../core/math/compare.ts';
import type { Position } from '../../core/position.ts';
import { type Dividend, SIZE_TESTED } from '../dividends/dividend.ts';
import type { DailyQuotes, DatedPrice } from '../inputs/daily-quotes.ts';
import type { EquityMarketData } from '../inputs/market.ts';
import { type PricedSteps, priceSteps, sharesThrough, type Step, theoreticalPrices } from './adjustment.ts';
import type { Portfolio } from './portfolio.ts';
import { isEnding, type Queued, type QueuedDividend } from './queue.ts';
import type { Income, Valuation } from './valuation.ts';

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

/** A settlement at one price. */
export interface Outcome extends PricedSteps {
  readonly payouts: readonly Payout[];
  /** To reinvest on all the index's shares; null if there is nothing. */
  readonly income: Income | null;
}

/** What a settlement reads of the open day. */
export interface OpenDay {
  readonly market: EquityMarketData;
  readonly quotes: DailyQuotes;
  readonly portfolio: Portfolio;
  readonly valuation: Valuation;
}

export class Settlement {
  readonly position: Position;
  /** All that moves the price today, in order. A dividend that comes after its price went ex is no step. */
  readonly steps: readonly Step[];
  private readonly dividends: readonly QueuedDividend[];
  private readonly day: OpenDay;

  constructor(day: OpenDay, position: Position, entries: readonly Queued[]) {
    const { quotes, portfolio, valuation } = day;
    this.day = day;
    this.position = position;
    // A security that has only just been given a price or a rate was not held, and has no return to adjust.
    const wasValued = quotes.cum(position) * quotes.rateOf(position) > 0;
    this.dividends = wasValued ? entries.filter((entry) => entry.type === 'dividend') : [];
    for (const { entitlement } of this.dividends)
      entitlement.hasLapsed ||= entitlement.indexShares > 0 !== portfolio.held[position]! > 0;

    const steps = entries.flatMap((entry): Step | [] => {
      if (entry.type === 'event') return { ...entry, event: valuation.restated(entry.event) };
      if (entry.type === 'factor') return entry;
      const { exDay, dividend, entitlement } = entry;
      const movesPrice = wasValued && !entitlement.hasGoneEx && !dividend.isTooLate;
      return movesPrice ? { type: 'dividend', exDay, dividend, takesFactor: false } : [];
    });
    this.steps = steps.map((step) =>
      step.type === 'dividend' && this.takesFactor(step.dividend, steps)
        ? { ...step, takesFactor: true }
        : step,
    );
  }

  /** At the close, or at the last price before it. */
  atClose(): Outcome {
    const { quotes, valuation } = this.day;
    const last = { price: quotes.price[this.position]!, day: quotes.priceDay(this.position) };
    const outcome = this.outcomeOf(this.steps, this.dividends, last, valuation);
    this.requireValued(outcome);
    return outcome;
  }

  /**
   * At a price from before the close. Only what had gone ex by the day of that price counts, except that a merger or
   * delisting waits for no trade.
   */
  at(last: DatedPrice, valuation: Valuation): Outcome {
    const until = this.steps.some(isEnding) ? Infinity : last.day;
    const steps = this.steps.filter(({ exDay }) => exDay <= until);
    return this.outcomeOf(
      steps,
      this.dividends.filter(({ dueDay }) => dueDay <= until),
      last,
      valuation,
    );
  }

  /** Sections 2.2.4 and 2.2.5. Dividends of one ex-date are all measured against the price before the first. */
  private takesFactor(dividend: Dividend, steps: readonly Step[]): boolean {
    const { kind, exDay, confirmedPrice, givenPaf } = dividend;
    if (givenPaf !== null || kind === 'extraordinary_capital_repayment') return true;
    if (!SIZE_TESTED.has(kind)) return false;
    const { market, quotes, valuation } = this.day;
    const before = steps.filter((step) => step.exDay < exDay);
    const price =
      confirmedPrice === null
        ? theoreticalPrices(before, quotes.cum(this.position), valuation).at(-1)!
        : confirmedPrice / valuation.redenominationSince(market.securities[this.position]!.currency, exDay);
    return reaches(valuation.cashOf(dividend).gross / price, market.settings.dividends.special_threshold);
  }

  private outcomeOf(
    steps: readonly Step[],
    dividends: readonly QueuedDividend[],
    last: DatedPrice,
    valuation: Valuation,
  ): Outcome {
    const priced = priceSteps(steps, this.day.quotes.cum(this.position), last, valuation);
    const payouts = dividends.map((each) => {
      const multiple = sharesThrough(steps, priced, ({ exDay }) => exDay < each.exDay);
      return this.payoutOf(each, multiple, valuation.cashOf(each.dividend));
    });
    const parts = [
      ...payouts
        .filter(({ shares }) => shares > 0)
        .map(({ shares, gross, net }) => ({ gross: shares * gross, net: shares * net })),
      ...this.stockDividendTaxes(steps, priced),
    ];
    const income = parts.reduce<Income | null>(
      (total, part) => (total ? { gross: total.gross + part.gross, net: total.net + part.net } : part),
      null,
    );
    return { ...priced, payouts, income };
  }

  /** `multiple` is what a share has become through today's events that went ex before the dividend. */
  private payoutOf({ dividend, entitlement }: QueuedDividend, multiple: number, cash: Income): Payout {
    const { quotes, portfolio } = this.day;
    const { companyShares, indexShares, multipleBefore, multipleSince, hasLapsed } = entitlement;
    const common = { dividend, day: quotes.day, amount: cash.gross, perShareHeld: multiple / multipleSince };
    const nothing = { ...common, shares: 0, gross: 0, net: 0 };
    if (dividend.isTooLate) return { ...nothing, treatment: 'too late' };
    const takesFactor = this.steps.some(
      (step) => step.type === 'dividend' && step.dividend === dividend && step.takesFactor,
    );
    if (hasLapsed) return { ...nothing, treatment: takesFactor ? 'factor' : 'status changed' };

    // Section 2.1.1 takes the shares of the cum date, and the inclusion factor of today.
    const onCumDate =
      portfolio.hasOwnWeights || indexShares === 0
        ? indexShares
        : companyShares * portfolio.inclusion[this.position]!;
    const shares = onCumDate * multipleBefore * multiple;
    return takesFactor
      ? { ...common, treatment: 'factor', shares, gross: 0, net: cash.net - cash.gross }
      : { ...common, treatment: 'reinvested', shares, ...cash };
  }

  /** Section 2.3.7.2.1: Taiwan taxes the par value of new shares that are paid out of retained earnings. */
  private stockDividendTaxes(steps: readonly Step[], priced: PricedSteps): Income[] {
    const { market, portfolio } = this.day;
    const held = portfolio.held[this.position]!;
    return steps.flatMap((step, i) => {
      if (step.type !== 'event' || step.event.taxablePar === 0 || held === 0) return [];
      const { ratio, taxablePar, exDay } = step.event;
      const rate = market.taxes.rate(market.securities[this.position]!.taxCountry, [], exDay) ?? NaN;
      const newShares = held * sharesThrough(steps, priced, (_, j) => j < i) * ratio;
      return { gross: 0, net: -newShares * taxablePar * rate };
    });
  }

  /** The steps are valued from last to first, so the last that fails is the cause. */
  private requireValued({ stepTerms }: Outcome): void {
    const { market, quotes, valuation } = this.day;
    const failed = this.steps.findLast(({ type }, i) => type === 'event' && !(stepTerms[i]!.paf >= 0));
    if (failed?.type !== 'event') return;
    const { index, other } = failed.event;
    const date = toIso(quotes.day);
    if (other >= 0 && Number.isNaN(valuation.otherPrice(failed.event))) {
      const cause = `${market.securities[other]!.id} has no price or exchange rate on or before ${date}, so this event cannot be valued.`;
      refuseAt('events', index, 'other_id', cause);
    }
    const cause = `These terms leave ${market.securities[this.position]!.id} with a negative value on ${date}.`;
    refuseAt('events', index, 'cash', cause);
  }
}
