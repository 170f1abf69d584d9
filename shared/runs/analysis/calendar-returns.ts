/** Returns by calendar month and by calendar year. */
import type { Measure } from '../../analytics/measure.ts';
import { calendarPeriods } from '../../analytics/months.ts';
import { toIso } from '../../core/calendar/day.ts';
import { daysOf, type Series, seriesOf } from '../../core/calendar/series.ts';
import { decimal } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import { getColumn, numbersOf, type Table } from '../../core/table.ts';
import type { ReportSheet } from '../../schema/report.ts';
import { known, measureTable } from './measure-tables.ts';

export interface NamedSeries extends Series {
  readonly name: string;
  readonly label: string;
}

/** From a date column and then the series. A missing level is NaN. */
export function seriesIn(levels: Table): NamedSeries[] {
  const days = daysOf(levels);
  return levels
    .slice(1)
    .map((each) => ({ name: each.name, label: each.label, days, values: [...numbersOf(each)] }));
}

/** One series of a table of levels, on the days on which it has a level. */
export function knownLevels(levels: Table, name: string): NamedSeries {
  const [days, { label, values }] = [daysOf(levels), getColumn(levels, name)];
  return { name, label, ...seriesOf(days, values, range(days.length)) };
}

const LENGTHS = {
  month: { id: 'months', title: 'By month', label: 'Month' },
  year: { id: 'years', title: 'By year', label: 'Year' },
} as const;

type Length = keyof typeof LENGTHS;

function periodReturn(series: NamedSeries, length: Length): Measure<string> & { periods: string[] } {
  const periods = new Map(calendarPeriods(series, length).map((period) => [period.name, period]));
  return {
    periods: [...periods.keys()],
    label: series.label,
    format: 'percent',
    formula: `last level of the ${length} / last level before it − 1`,
    of(name) {
      const period = periods.get(name);
      return period ? known(period.end.value / period.start.value - 1) : null;
    },
    numbers(name) {
      const { start, end } = periods.get(name)!;
      const [last, first] = [end, start].map(({ day, value }) => `${decimal(value, 4)} on ${toIso(day)}`);
      return `${last!} / ${first!} − 1`;
    },
    whyEmpty: () => `A level is missing at the end of this ${length} or of the one before.`,
  };
}

/** A row for each period of the first series, and a column for each series. */
export function calendarSheet(series: readonly NamedSeries[], length: Length): ReportSheet {
  const { id, title, label } = LENGTHS[length];
  const returns = series.map((each) => [each.name, periodReturn(each, length)] as const);
  return {
    id,
    title,
    ...measureTable(returns[0]![1].periods, [[length, label, 'text', String]], Object.fromEntries(returns)),
  };
}
