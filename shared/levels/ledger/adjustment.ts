/** How the dividends, events and given factors that act on one security in one day are valued, one after another. */
import type { Day } from '../../core/calendar/day.ts';
import {
  cashTerms,
  factorTerms,
  followedBy,
  saleTerms,
  termsOf,
  theoreticalExPrice,
  UNCHANGED,
  withGivenPaf,
} from '../../market/event-terms.ts';
import type { Terms } from '../../market/events.ts';
import type { Dividend } from '../dividends/dividend.ts';
import type { DatedPrice } from '../inputs/daily-quotes.ts';
import { isEnding, type QueuedEvent, type QueuedFactor } from './queue.ts';
import type { Valuation } from './valuation.ts';

/** A dividend by which the price falls today. It takes a factor, or else is reinvested. */
export interface DividendStep {
  readonly type: 'dividend';
  readonly exDay: Day;
  readonly dividend: Dividend;
  readonly takesFactor: boolean;
}

export type Step = DividendStep | QueuedEvent | QueuedFactor;

export interface PricedSteps {
  /** Of all the steps together. */
  readonly combined: Terms;
  /** In the order of the steps. */
  readonly stepTerms: readonly Terms[];
}

export const isReinvested = (step: Step): step is DividendStep =>
  step.type === 'dividend' && !step.takesFactor;

/** Whether a step has a factor of its own, which that of a price row can replace. */
function hasOwnFactor(step: Step): boolean {
  if (step.type === 'event') return step.event.kind !== 'addition' && step.event.kind !== 'deletion';
  return step.type === 'dividend' && step.takesFactor;
}

/**
 * A price row's factor replaces those of all the steps since the last such factor. Where a Sunday's row and Monday's
 * both have one, Monday's covers both days (Appendix I), so the first ends no group.
 */
function groupsByRowFactor(steps: readonly Step[]): { steps: Step[]; rowPaf: number | null }[] {
  const last = steps.findLast(({ type }) => type === 'factor');
  const groups: { steps: Step[]; rowPaf: number | null }[] = [{ steps: [], rowPaf: null }];
  for (const step of steps) {
    const group = groups.at(-1)!;
    group.steps.push(step);
    if (step.type !== 'factor' || (step.hasPrice && step !== last)) continue;
    group.rowPaf = step.paf;
    groups.push({ steps: [], rowPaf: null });
  }
  return groups;
}

function exPriceOf(step: Step, cum: number, valuation: Valuation): number {
  if (step.type === 'event') return theoreticalExPrice(step.event, cum, valuation.otherPrice(step.event));
  if (step.type === 'factor') return cum;
  const { dividend } = step;
  return dividend.givenPaf === null ? cum - valuation.cashOf(dividend).gross : cum / dividend.givenPaf;
}

/** The theoretical price before each step, from the cum price of the first, and then the one after the last. */
export function theoreticalPrices(steps: readonly Step[], cum: number, valuation: Valuation): number[] {
  const prices = [cum];
  for (const group of groupsByRowFactor(steps)) {
    let beforeFactors = prices.at(-1)!;
    for (const step of group.steps) {
      prices.push(Math.max(0, exPriceOf(step, prices.at(-1)!, valuation)));
      if (isReinvested(step)) beforeFactors -= valuation.cashOf(step.dividend).gross;
    }
    if (group.rowPaf !== null) prices[prices.length - 1] = beforeFactors / group.rowPaf;
  }
  return prices;
}

/**
 * A merger or delisting settles steps that no trade has followed. The last price is then still cum those steps, so the
 * security leaves at the theoretical price after them.
 */
function exitTerms(steps: readonly Step[], { price, day }: DatedPrice, valuation: Valuation): Terms {
  const last = steps.at(-1);
  const untraded = last && isEnding(last) ? steps.slice(0, -1).filter(({ exDay }) => exDay > day) : [];
  return untraded.length === 0
    ? UNCHANGED
    : saleTerms(theoreticalPrices(untraded, price, valuation).at(-1)!, price);
}

interface StepPrices {
  readonly cum: number;
  readonly ex: number;
  readonly laterDividends: number;
  /** From a price row, in place of the step's own. */
  readonly givenPaf: number | null;
}

function termsOfStep(step: Step, { givenPaf, ...prices }: StepPrices, valuation: Valuation): Terms {
  if (step.type === 'factor') return givenPaf === null ? UNCHANGED : factorTerms(givenPaf);
  if (step.type === 'event') {
    const { event } = step;
    return termsOf(event, { ...prices, other: valuation.otherPrice(event) }, givenPaf ?? event.givenPaf);
  }
  if (!step.takesFactor) return UNCHANGED;
  const own = cashTerms(valuation.cashOf(step.dividend).gross, prices.ex);
  const paf = givenPaf ?? step.dividend.givenPaf;
  return paf === null ? own : withGivenPaf(own, paf, prices.ex);
}

/** What is left of a row's factor once the later steps of its group have raised the ex price from `groupEx` to `ex`. */
function restOfFactor(rowPaf: number | null, groupEx: number, ex: number): number | null {
  if (rowPaf === null || ex === groupEx) return rowPaf;
  return ex > 0 ? (rowPaf * groupEx) / ex : null;
}

/**
 * The terms of the steps at some price: the close, a tick, or a Sunday's. Only the last step's ex price is quoted, so
 * they are valued from last to first, each at what a share is worth going into the next.
 */
export function priceSteps(
  steps: readonly Step[],
  cum: number,
  last: DatedPrice,
  valuation: Valuation,
): PricedSteps {
  if (steps.every(isReinvested)) return { combined: UNCHANGED, stepTerms: steps.map(() => UNCHANGED) };
  const cumPrices = theoreticalPrices(steps, cum, valuation);
  const worthOf = ({ shares, proceeds }: Terms): number => shares * last.price + proceeds;
  const stepTerms: Terms[] = [];
  let combined = exitTerms(steps, last, valuation);
  let laterDividends = 0;

  for (const group of groupsByRowFactor(steps).toReversed()) {
    const groupEx = worthOf(combined);
    // The first step with a factor makes up whatever the others leave of the row's.
    const balancing = group.steps.find(hasOwnFactor) ?? group.steps.at(-1);
    for (const step of group.steps.toReversed()) {
      const ex = worthOf(combined);
      const givenPaf = step === balancing ? restOfFactor(group.rowPaf, groupEx, ex) : null;
      const stepCum = cumPrices[steps.length - 1 - stepTerms.length]!;
      const terms = termsOfStep(step, { cum: stepCum, ex, laterDividends, givenPaf }, valuation);
      stepTerms.unshift(terms);
      combined = followedBy(terms, combined, last.price);
      laterDividends =
        laterDividends * terms.shares + (isReinvested(step) ? valuation.cashOf(step.dividend).gross : 0);
    }
  }
  return { combined, stepTerms };
}

/** What one share has become through the steps that pass a test. */
export function sharesThrough(
  steps: readonly Step[],
  { stepTerms }: PricedSteps,
  counts: (step: Step, i: number) => boolean,
): number {
  return steps.reduce((shares, step, i) => (counts(step, i) ? shares * stepTerms[i]!.shares : shares), 1);
}
