/** When a backtest's reviews fall, and which data each may see. */
import { z } from 'zod';
import { addMonths, type Day, monthStart, toDay, toIso, weekdayOf } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, listOf } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import type { Table } from '../core/table.ts';
import type { EquityMarketData } from '../levels/inputs/market.ts';
import { lookbackOf, transitionOf, upkeepOf } from '../methodologies/configure.ts';
import { type Methodology, REVIEW_KINDS, type ReviewKind } from '../review/trace.ts';
import { group } from '../schema/parameters/group.ts';
import {
  choiceParameter,
  countParameter,
  dateParameter,
  entriesParameter,
  numberParameter,
} from '../schema/parameters/parameter.ts';
import type { Dated } from '../schema/run-input.ts';

export const scheduleGroup = group(
  'schedule',
  'Review calendar',
  z.object({
    from: dateParameter('First review, on or after', 'The first that has data'),
    to: dateParameter('End', 'The last price'),
    months: entriesParameter({
      label: 'Full reviews in the months',
      help: 'Numbers from 1 to 12. With none, full reviews fall in the month below and six months later.',
      example: '3, 6, 9, 12',
      accepts: (entry) => /^(0?[1-9]|1[0-2])$/.test(entry),
    }),
    month: countParameter('Semi-annual in this month and six later', 5, 1, 6),
    day: choiceParameter({
      label: 'A review takes effect on',
      help: 'At the close of that day, or of the business day before if it is a holiday.',
      choices: { last: "The month's last business day", 'third-friday': 'The third Friday' },
      default: 'last',
    }),
    cut_off: countParameter('Cut-off, business days before', 10, 0, 60),
    announcement: countParameter('Announcement, business days before', 9, 0, 60),
    oldest: countParameter('Oldest universe for a full review, days', 100, 0, 100_000),
    fixed_at: choiceParameter({
      label: "A review's weights hold at",
      choices: { cut_off: 'The cut-off, and then drift', effective: 'The effective close' },
      default: 'cut_off',
      reading: true,
    }),
    suspension: numberParameter({
      label: 'Suspended after, days without a price',
      help: 'Only days on which other securities of its country have a price are counted.',
      unit: 'count',
      min: 1,
      max: 250,
      default: 5,
      reading: true,
    }),
    transition: dateParameter('A transition starts on or after', 'The second full review'),
    parent: choiceParameter({
      label: 'The parent is',
      choices: { universes: 'What the universes say', market: 'The securities, by market value' },
      default: 'universes',
      reading: true,
    }),
  }),
  ({ cut_off, announcement, from, to }) =>
    announcement > cut_off
      ? 'a review cannot be announced before its cut-off'
      : to && to < from
        ? `the end (${to}) must not be before the first review (${from})`
        : null,
);

export type ScheduleSettings = z.output<typeof scheduleGroup.schema>;

/** With the methodology's own calendar in place of the defaults. */
export const scheduleGroupOf = ({ schedule = {} }: Methodology): typeof scheduleGroup => ({
  ...scheduleGroup,
  values: schedule,
});

export interface Snapshot {
  readonly day: Day;
  readonly table: Table;
}

/** In order of date. */
export function snapshotsFrom(versions: readonly Dated[], what: string): Snapshot[] {
  if (versions.some(({ asOf }) => asOf === null))
    throw new InputError(
      `The ${what} has no as-of date, so no review can tell whether it may see it. A backtest needs dated versions.`,
    );
  return versions
    .toSorted((a, b) => compareText(a.asOf!, b.asOf!))
    .map(({ asOf, table }) => ({ day: toDay(asOf!), table }));
}

export const latestBy = (snapshots: readonly Snapshot[], day: Day): Snapshot | undefined =>
  snapshots.findLast((each) => each.day <= day);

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

const FRIDAY = 4;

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
