import { count, listOf } from '../core/format.ts';
import { areOldFundamentals } from '../review/universe.ts';
import type { BacktestInputs } from './plan.ts';
import type { MeasuredReview } from './result.ts';
import { USUAL_MONTH } from './schedule.ts';

type Reviews = readonly MeasuredReview[];

const fromFirst = (reviews: Reviews): string =>
  `${count(reviews.length, 'review')}, from ${reviews[0]!.effective},`;

const idleMonth = ({ schedule: { month, months } }: BacktestInputs): string | false =>
  months.length > 0 &&
  month !== USUAL_MONTH &&
  `schedule.month has no effect, since schedule.months lists ${listOf(months, 12)}. Empty that list to use it.`;

function ownWarnings(reviews: Reviews): string | false {
  const warned = reviews.filter(({ warnings }) => warnings.length > 0).length;
  const broken = reviews.filter(({ measures }) => measures.broken_bounds).length;
  const bounds = broken > 0 ? `; ${count(broken, 'leaves', 'leave')} bounds broken` : '';
  return (
    warned > 0 &&
    `${count(warned, 'review has', 'reviews have')} warnings of their own, listed with the reviews${bounds}.`
  );
}

function repeatedUniverses(reviews: Reviews): string | false {
  const repeated = reviews.filter(
    ({ kind, universe }, i) => kind !== 'phase' && universe === reviews[i - 1]?.universe,
  );
  return (
    repeated.length > 0 &&
    `${fromFirst(repeated)} saw no newer universe than the review before. Its float caps were moved with the market, and it has no new listings.`
  );
}

function oldFundamentals(reviews: Reviews): string | false {
  const old = reviews.filter(
    ({ fundamentals, effective }) => fundamentals && areOldFundamentals(fundamentals, effective),
  );
  const dates = [...new Set(old.map(({ fundamentals }) => fundamentals!))];
  return old.length > 0 && `${fromFirst(old)} saw fundamentals more than a year old, of ${listOf(dates)}.`;
}

function lateFundamentals(reviews: Reviews, { fundamentals }: BacktestInputs): string | false {
  const without = fundamentals.length > 0 ? reviews.filter((review) => review.fundamentals === null) : [];
  return (
    without.length > 0 && `${fromFirst(without)} saw no fundamentals, since all are dated after the cut-off.`
  );
}

/** `waiting` names the securities whose deletion is still postponed at the end. */
export function backtestWarnings(
  inputs: BacktestInputs,
  reviews: Reviews,
  waiting: readonly string[],
): string[] {
  return [
    idleMonth(inputs),
    ownWarnings(reviews),
    repeatedUniverses(reviews),
    oldFundamentals(reviews),
    lateFundamentals(reviews, inputs),
    waiting.length > 0 &&
      `Still held at the last price, having left the parent and not traded since: ${listOf(waiting)}. A delisting or deletion among the events takes a security out on its day.`,
    inputs.schedule.transition !== '' &&
      reviews.every(({ phase }) => phase === 0) &&
      'No transition took place: it needs a schedule in the phasing step, and a semi-annual review on or after its date.',
  ].filter((warning) => warning !== false);
}
