/** The methodology book for the MSCI (JST Fixing) indexes, section 2. */
import { z } from 'zod';
import { BusinessDays } from '../core/calendar/business-days.ts';
import { type Day, toDay, toIso } from '../core/calendar/day.ts';
import { daysOf, lastAtOrBefore, type Series, seriesOf } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { count, figure, listOf } from '../core/format.ts';
import { Decimal } from '../core/math/decimal.ts';
import { range } from '../core/math/groups.ts';
import { findColumn, type Table, tabulate } from '../core/table.ts';
import { group } from '../schema/parameters/group.ts';
import { dateParameter } from '../schema/parameters/parameter.ts';
import type { DerivedLevels } from './derived-levels.ts';
import { levelSeries } from './level-series.ts';

export const fixingGroup = group(
  'fixing',
  'JST fixing',
  z.object({ base_date: dateParameter('Base date', 'The first day calculated') }),
);

interface Fixing {
  readonly day: Day;
  readonly place: 'tokyo' | 'new_york';
  readonly rate: number;
}

const PLACES = { tokyo: '10:00 JST', new_york: '16:00 New York' } as const;

/** The book's order is that of the clock run backwards: Tokyo today, New York yesterday, Tokyo yesterday, and so on. */
function fixingFor(day: Day, fixings: Record<Fixing['place'], Series>): Fixing {
  const latest = (place: Fixing['place'], until: Day): Fixing | undefined => {
    const { days, values } = fixings[place];
    const at = lastAtOrBefore(days, until);
    return at < 0 ? undefined : { place, day: days[at]!, rate: values[at]! };
  };
  const [tokyo, newYork] = [latest('tokyo', day), latest('new_york', day - 1)];
  const found = tokyo && (!newYork || tokyo.day > newYork.day) ? tokyo : newYork;
  if (!found) throw new InputError(`There is no JPY fixing on or before 10:00 JST on ${toIso(day)}.`);
  return found;
}

function reasonFor(day: Day, { place, day: fixed }: Fixing, calendar: BusinessDays): string {
  if (fixed === day) return `${PLACES.tokyo} on the day`;
  const missed = 2 * (calendar.between(fixed, day).length - 1) - (place === 'new_york' ? 1 : 0);
  const why =
    missed === 1 ? `the day has none at ${PLACES.tokyo}` : `the ${missed} fixings after it are missing`;
  return `${PLACES[place]} on ${toIso(fixed)}, as ${why}`;
}

export function jstFixingLevels(
  levels: Table,
  fixingTable: Table,
  { base_date }: z.output<typeof fixingGroup.schema>,
  holidays: readonly string[] = [],
): DerivedLevels {
  const calendar = new BusinessDays(holidays);
  const usd = levelSeries(levels, calendar);
  const fixingDays = daysOf(fixingTable);
  const open = range(fixingDays.length).filter((row) => calendar.includes(fixingDays[row]!));
  const series = (name: string): Series =>
    seriesOf(fixingDays, findColumn(fixingTable, name)?.values ?? [], open);
  const fixings = { tokyo: series('jst_1000'), new_york: series('ny_1600') };

  const [earliest, last] = [calendar.shift(usd.days[0]!, 1), calendar.shift(usd.days.at(-1)!, 1)];
  const baseDay = base_date ? toDay(base_date) : earliest;
  if (baseDay > last)
    throw new InputError(
      `The base date, ${base_date}, is after the last day that the levels allow, ${toIso(last)}.`,
    );
  const baseRate = fixingFor(baseDay, fixings).rate;

  const rows = calendar.between(Math.max(earliest, baseDay), last).map((day) => {
    const at = lastAtOrBefore(usd.days, day - 1);
    const fixing = fixingFor(day, fixings);
    const level = new Decimal(usd.values[at]!).times(fixing.rate).div(baseRate).toNumber();
    return { day, level, fixing, usdLevel: usd.values[at]!, usdDay: usd.days[at]! };
  });

  const dates = (list: typeof rows): string =>
    `${count(list.length, 'day')}: ${listOf(
      list.map(({ day }) => toIso(day)),
      4,
    )}`;
  const fallbacks = rows.filter(({ day, fixing }) => fixing.day !== day);
  const carried = rows.filter(({ day, usdDay }) => usdDay !== calendar.shift(day, -1));
  return {
    table: tabulate(rows, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ['level', 'Level in JPY', 'level', ({ level }) => level],
      ['source_level', 'Level in USD at t−1', 'level', ({ usdLevel }) => usdLevel],
      ['source_date', 'USD level dated', 'date', ({ usdDay }) => toIso(usdDay)],
      ['rate', 'JPY per USD', 'quote', ({ fixing }) => fixing.rate],
      ['rate_source', 'Rate used', 'text', ({ day, fixing }) => reasonFor(day, fixing, calendar)],
    ]),
    formula: 'level in USD at t−1 × rate / rate at the base',
    pattern: `{level} × {rate} / ${figure(baseRate, 9)}`,
    baseDate: toIso(baseDay),
    warnings: [
      ...(fallbacks.length > 0
        ? [`An earlier fixing stood in for ${PLACES.tokyo} on ${dates(fallbacks)}.`]
        : []),
      ...(carried.length > 0
        ? [`The USD level of t−1 is missing, and an earlier one was used, on ${dates(carried)}.`]
        : []),
    ],
  };
}
