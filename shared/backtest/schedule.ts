/** The parameters of a backtest's calendar, and the dated versions that its reviews may see. */
import { z } from 'zod';
import { type Day, toDay } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { compareText } from '../core/math/compare.ts';
import type { Table } from '../core/table.ts';
import type { Methodology } from '../review/trace.ts';
import { group } from '../schema/parameters/group.ts';
import {
  choiceParameter,
  countParameter,
  dateParameter,
  entriesParameter,
  numberParameter,
} from '../schema/parameters/parameter.ts';
import type { Dated } from '../schema/run-input.ts';

/** Both books review in May and November. */
export const USUAL_MONTH = 5;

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
    month: countParameter('Or in this month and six later', USUAL_MONTH, 1, 6),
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
