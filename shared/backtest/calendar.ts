/** When a backtest's reviews fall. */
import { addMonths, type Day, FRIDAY, monthStart, toIso, weekdayOf } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, listOf } from '../core/format.ts';
import type { EquityMarketData } from '../levels/inputs/market.ts';
import { lookbackOf, transitionOf, upkeepOf } from '../methodologies/configure.ts';
import { type Methodology, REVIEW_KINDS, type ReviewKind } from '../review/trace.ts';
import { latestBy, type ScheduleSettings, type Snapshot } from './schedule.ts';

export interface Rebalancing {
  /** The weights are decided at this day's close, and take effect at the other's. */
  readonly cutOff: Day;
  readonly effective: Day;
  /** The latest by the cut-off. */
  readonly universe: Snapshot;
}

export interface ScheduledReview extends Rebalancing {
  readonly kind: ReviewKind;
  /** Of a transition; 0 outside one. */
  readonly phase: number;
  readonly announced: Day;
}

type Dates = Pick<ScheduledReview, 'cutOff' | 'announced' | 'effective'>;
type Occasion = Omit<ScheduledReview, 'universe'>;

/** The dates that a review would have in one month of the year, from 1. */
interface Month {
  readonly number: number;
  readonly dates: Dates;
}

function monthsIn({ calendar, days }: EquityMarketData, settings: ScheduleSettings): Month[] {
  const months: Month[] = [];
  for (let first = monthStart(days[0]!); ; first = addMonths(first, 1)) {
    const thirdFriday = first + ((FRIDAY - weekdayOf(first) + 7) % 7) + 14;
    const effective =
      settings.day === 'last' ? calendar.lastOfMonth(first) : calendar.onOrBefore(thirdFriday);
    if (effective > days.at(-2)!) return months;
    const cutOff = calendar.shift(effective, -settings.cut_off);
    const announced = calendar.shift(effective, -settings.announcement);
    months.push({ number: Number(toIso(first).slice(5, 7)), dates: { cutOff, announced, effective } });
  }
}

const fullMonthsOf = ({ months, month }: ScheduleSettings): number[] =>
  months.length > 0 ? months.map(Number) : [month, month + 6];

export function isHalfYearly(settings: ScheduleSettings): boolean {
  const [first = 0, second = 0, ...more] = new Set(fullMonthsOf(settings));
  return second > 0 && Math.abs(second - first) === 6 && more.length === 0;
}

/** The reviews that follow the first construction. A quarterly one falls three months after a full one. */
function laterReviews(
  methodology: Methodology,
  months: readonly Month[],
  settings: ScheduleSettings,
): Occasion[] {
  const [transition, full] = [transitionOf(methodology), fullMonthsOf(settings)];
  const quarterly = upkeepOf(methodology).quarterly ? full.map((month) => ((month + 2) % 12) + 1) : [];
  let phase = 0;
  return months.flatMap(({ number, dates }): Occasion[] => {
    if (transition && phase > 0 && phase < transition.fractions.length) {
      const kind = quarterly.includes(number) && transition.takesQuarterly ? 'quarterly' : 'phase';
      return [{ ...dates, kind, phase: ++phase }];
    }
    if (full.includes(number)) {
      const starts = transition !== null && phase === 0 && toIso(dates.effective) >= settings.transition;
      return [{ ...dates, kind: 'semi-annual', phase: starts ? ++phase : 0 }];
    }
    return quarterly.includes(number) ? [{ ...dates, kind: 'quarterly', phase: 0 }] : [];
  });
}

function noUniverse(
  { kind, cutOff, effective }: Occasion,
  universes: readonly Snapshot[],
  oldest: number,
): never {
  const dates = [latestBy(universes, cutOff), universes.find(({ day }) => day > cutOff)].flatMap((each) =>
    each ? [toIso(each.day)] : [],
  );
  throw new InputError(
    `There is no universe for the ${REVIEW_KINDS[kind].toLowerCase()} of ${toIso(effective)}. It needs one dated on or before its cut-off, ${toIso(cutOff)}, and at most ${count(oldest, 'day')} before it; the nearest ${dates.length > 1 ? 'are' : 'is'} of ${listOf(dates)}. Import one, shorten the period, or raise schedule.oldest.`,
  );
}

function noReview(
  days: readonly Day[],
  universes: readonly Snapshot[],
  { from, to }: ScheduleSettings,
  lookback: number,
): never {
  const start = lookback > 0 ? `${count(lookback, 'day')} before its cut-off` : 'its cut-off';
  throw new InputError(
    `No full review falls in the period${from && ` from ${from}`}. One needs prices from ${start} to the day on which it takes effect, and a universe dated by the cut-off; the prices${to && ' up to its end'} run from ${toIso(days[0]!)} to ${toIso(days.at(-2)!)}, and the universes are of ${listOf(universes.map(({ day }) => toIso(day)))}.`,
  );
}

function refuseOverlap(reviews: readonly Occasion[]): void {
  const early = reviews.find(({ cutOff }, i) => i > 0 && cutOff <= reviews[i - 1]!.effective);
  if (early)
    throw new InputError(
      `The review of ${toIso(early.effective)} would cut off on ${toIso(early.cutOff)}, before the one before it is in effect. Lower schedule.cut_off, or leave more time between reviews.`,
    );
}

export function scheduleReviews(
  methodology: Methodology,
  market: EquityMarketData,
  universes: readonly Snapshot[],
  settings: ScheduleSettings,
): ScheduledReview[] {
  const { from, oldest } = settings;
  const hasUniverse = (cutOff: Day): boolean =>
    cutOff - (latestBy(universes, cutOff)?.day ?? -Infinity) <= oldest;
  // A first review that is asked for by date refuses by itself if its history is short.
  const lookback = from ? 0 : lookbackOf(methodology);
  const months = monthsIn(market, settings);
  const first = months.findIndex(
    ({ number, dates: { cutOff, effective } }) =>
      fullMonthsOf(settings).includes(number) &&
      cutOff - lookback >= market.days[0]! &&
      (from ? toIso(effective) >= from : hasUniverse(cutOff)),
  );
  if (first < 0) noReview(market.days, universes, settings, lookback);

  const reviews: Occasion[] = [
    { ...months[first]!.dates, kind: 'initial', phase: 0 },
    ...laterReviews(methodology, months.slice(first + 1), settings),
  ];
  refuseOverlap(reviews);
  return reviews.map((review) => {
    const isFull = review.kind === 'initial' || review.kind === 'semi-annual';
    if (isFull && !hasUniverse(review.cutOff)) noUniverse(review, universes, oldest);
    return { ...review, universe: latestBy(universes, review.cutOff)! };
  });
}
