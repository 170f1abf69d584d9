/** What one security's queue gives up on one day, and what the index gets from it. */
import { toIso } from '../../core/calendar/day.ts';
import { refuseAt } from '../../core/input-rows.ts';
import { reaches } from '../../core/math/compare.ts';
import type { Position } from '../../core/position.ts';
import { type Dividend, SIZE_TESTED } from '../dividends/dividend.ts';
import type { DailyQuotes, DatedPrice } from '../inputs/daily-quotes.ts';
import type { EquityMarketData } from '../inputs/market.ts';
import { type PricedSteps, priceSteps, sharesThrough, type Step, theoreticalPrices } from './adjustment.ts';
import { alwaysTakesFactor, claim, type Payout, payoutOf, withPayout } from './payout.ts';
import type { Portfolio } from './portfolio.ts';
import { isEnding, type Queued, type QueuedDividend } from './queue.ts';
import type { Income, Valuation } from './valuation.ts';

/** A settlement at one price. */
export interface Outcome {
  readonly terms: PricedSteps;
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
  readonly steps: Step[] = [];
  private readonly dividends: QueuedDividend[] = [];
  private readonly day: OpenDay;

  constructor(day: OpenDay, position: Position, entries: readonly Queued[]) {
    this.day = day;
    this.position = position;
    for (const entry of entries) {
      if (entry.type === 'dividend') this.addDividend(entry);
      else
        this.steps.push(
          entry.type === 'event' ? { ...entry, event: day.valuation.restated(entry.event) } : entry,
        );
    }
  }

  /** At the close, or at the last price before it. */
  atClose(): Outcome {
    const { quotes, valuation } = this.day;
    const last = { price: quotes.price[this.position]!, day: quotes.priceDay(this.position) };
    const outcome = this.outcomeOf(this.steps, this.dividends, last, valuation);
    this.requireValued(outcome.terms);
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

  private addDividend(entry: QueuedDividend): void {
    const { exDay, dividend, entitlement } = entry;
    if (!claim(this.day, entry)) return;
    this.dividends.push(entry);
    if (!entitlement.hasGoneEx && !dividend.isTooLate)
      this.steps.push({ type: 'dividend', exDay, dividend, takesFactor: this.takesFactor(dividend) });
  }

  /** Sections 2.2.4 and 2.2.5. Dividends of one ex-date are all measured against the price before the first. */
  private takesFactor(dividend: Dividend): boolean {
    const { kind, exDay, confirmedPrice } = dividend;
    if (alwaysTakesFactor(dividend)) return true;
    if (!SIZE_TESTED.has(kind)) return false;
    const { market, quotes, valuation } = this.day;
    const before = this.steps.filter((step) => step.exDay < exDay);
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
    const terms = priceSteps(steps, this.day.quotes.cum(this.position), last, valuation);
    const payouts = dividends.map((each) => {
      const multiple = sharesThrough(steps, terms, ({ exDay }) => exDay < each.exDay);
      const takesFactor = this.steps.some(
        (step) => step.type === 'dividend' && step.dividend === each.dividend && step.takesFactor,
      );
      return payoutOf(this.day, each, valuation.cashOf(each.dividend), takesFactor, multiple);
    });
    const tax = this.stockDividendTax(steps, terms);
    return { terms, payouts, income: payouts.reduce(withPayout, tax === 0 ? null : { gross: 0, net: -tax }) };
  }

  /** Section 2.3.7.2.1: Taiwan taxes the par value of new shares that are paid out of retained earnings. */
  private stockDividendTax(steps: readonly Step[], terms: PricedSteps): number {
    const { market, portfolio } = this.day;
    const held = portfolio.held[this.position]!;
    return steps.reduce((tax, step, i) => {
      if (step.type !== 'event' || step.event.taxablePar === 0 || held === 0) return tax;
      const { ratio, taxablePar, exDay } = step.event;
      const rate = market.taxes.rate(market.securities[this.position]!.taxCountry, [], exDay) ?? NaN;
      return tax + held * sharesThrough(steps, terms, (_, j) => j < i) * ratio * taxablePar * rate;
    }, 0);
  }

  /** The steps are valued from last to first, so the last that fails is the cause. */
  private requireValued({ stepTerms }: PricedSteps): void {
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
