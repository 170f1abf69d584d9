/** When a backtest's reviews fall, and which data each may see. */
import { z } from 'zod';
import { addMonths, type Day, monthStart, toDay, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, listOf } from '../core/format.ts';
import { compareText } from '../core/math/compare.ts';
import type { Table } from '../core/table.ts';
import type { EquityMarketData } from '../levels/inputs/market.ts';
import { transitionOf, upkeepOf } from '../methodologies/configure.ts';
import { type Methodology, REVIEW_KINDS, type ReviewKind } from '../review/trace.ts';
import { group } from '../schema/parameters/group.ts';
import { choiceParameter, countParameter, dateParameter } from '../schema/parameters/parameter.ts';
import type { Dated } from '../schema/run-input.ts';

export const scheduleGroup = group(
  'schedule',
  'Review calendar',
  z.object({
    from: dateParameter('First review, on or after', 'The first that has data'),
    to: dateParameter('End', 'The last price'),
    month: countParameter('Semi-annual in this month and six later', 5, 1, 6),
    cut_off: countParameter('Cut-off, business days before', 10, 0, 15),
    announcement: countParameter('Announcement, business days before', 9, 0, 15),
    oldest: countParameter('Oldest universe for a full review, days', 100, 0, 100_000),
    fixed_at: choiceParameter({
      label: "A review's weights hold at",
      choices: { cut_off: 'The cut-off, and then drift', effective: 'The effective close' },
      default: 'cut_off',
      reading: true,
    }),
    transition: dateParameter('A transition starts on or after', 'The second full review'),
    parent: choiceParameter({
      label: 'The parent is',
      choices: { market: 'The securities, by market value', universes: "Each review's universe" },
      default: 'market',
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

export interface ScheduledReview {
  readonly kind: ReviewKind;
  /** Of a transition; 0 outside one. */
  readonly phase: number;
  readonly cutOff: Day;
  readonly announced: Day;
  /** The review takes effect at this day's close. */
  readonly effective: Day;
}

function noUniverse(
  { kind, cutOff, effective }: ScheduledReview,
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

export function scheduleReviews(
  methodology: Methodology,
  { calendar, days }: EquityMarketData,
  universes: readonly Snapshot[],
  settings: ScheduleSettings,
): ScheduledReview[] {
  const transition = transitionOf(methodology);
  const hasUniverse = (cutOff: Day): boolean =>
    cutOff - (latestBy(universes, cutOff)?.day ?? -Infinity) <= settings.oldest;
  const scheduled: ScheduledReview[] = [];
  let phase = 0;

  for (
    let month = monthStart(days[0]!);
    calendar.lastOfMonth(month) <= days.at(-2)!;
    month = addMonths(month, 1)
  ) {
    const effective = calendar.lastOfMonth(month);
    const dates = {
      effective,
      cutOff: calendar.shift(effective, -settings.cut_off),
      announced: calendar.shift(effective, -settings.announcement),
    };
    const monthsOn = (Number(toIso(month).slice(5, 7)) + 12 - settings.month) % 6;
    const isQuarterly = monthsOn === 3 && upkeepOf(methodology).quarterly;

    if (scheduled.length === 0) {
      const isDue = settings.from ? toIso(effective) >= settings.from : hasUniverse(dates.cutOff);
      if (monthsOn === 0 && isDue && dates.cutOff >= days[0]!)
        scheduled.push({ ...dates, kind: 'initial', phase: 0 });
    } else if (transition && phase > 0 && phase < transition.fractions.length) {
      scheduled.push({
        ...dates,
        kind: isQuarterly && transition.takesQuarterly ? 'quarterly' : 'phase',
        phase: ++phase,
      });
    } else if (monthsOn === 0) {
      const starts = transition !== null && phase === 0 && toIso(effective) >= settings.transition;
      scheduled.push({ ...dates, kind: 'semi-annual', phase: starts ? ++phase : 0 });
    } else if (isQuarterly) scheduled.push({ ...dates, kind: 'quarterly', phase: 0 });
  }

  if (scheduled.length === 0) {
    throw new InputError(
      `No full review falls in the period${settings.from && ` from ${settings.from}`}. One needs prices from its cut-off to its month's end, and a universe dated by the cut-off; the prices${settings.to && ' up to its end'} run from ${toIso(days[0]!)} to ${toIso(days.at(-2)!)}, and the universes are of ${listOf(universes.map(({ day }) => toIso(day)))}.`,
    );
  }
  const unserved = scheduled.find(
    ({ kind, cutOff }) => (kind === 'initial' || kind === 'semi-annual') && !hasUniverse(cutOff),
  );
  return unserved ? noUniverse(unserved, universes, settings.oldest) : scheduled;
}
