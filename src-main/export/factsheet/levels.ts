import { drawdowns, performanceTable, yearTable } from '../../../shared/analytics/performance.ts';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Column, column, pickRows, type Table } from '../../../shared/core/table.ts';
import { lineChart, MOST_LINES } from './charts.ts';
import { type Markup, section, table } from './page.ts';

/** Business days lie 1.4 calendar days apart on average. */
const LONGEST_DAILY_GAP = 2;

/** The dates on which a series has a level, and those levels. */
function withoutGaps(dates: Column, series: Column): [Column, Column] {
  const rows = range(dates.values.length).filter((row) => series.values[row] !== null);
  return pickRows([dates, series], rows) as [Column, Column];
}

function performanceOf(allDates: Column, series: Column): Table {
  const [dates, levels] = withoutGaps(allDates, series);
  const [first, last] = [String(dates.values[0]), String(dates.values.at(-1))];
  const isDaily = toDay(last) - toDay(first) <= LONGEST_DAILY_GAP * dates.values.length;
  const [name, ...figures] = performanceTable(dates, [levels]).map((each) =>
    each.name === 'volatility' && !isDaily ? { ...each, values: [null] } : each,
  );
  return [name!, column('to', 'To', 'date', [last]), ...figures];
}

/** `levels` is a date column and the run's series, the main one first. A run may bring its own `comparison` of them. */
export function levelSections([dates, ...all]: Table, comparison?: Table): Markup[] {
  const series = all.filter(({ values }) => values.some((value) => value !== null));
  if (!dates || !series[0]) return [];
  const rows = series.map((each) => performanceOf(dates, each));
  const performance = rows[0]!.map((each, i) => ({ ...each, values: rows.map((row) => row[i]!.values[0]!) }));
  const drawn = series.filter(({ name }) => !name.endsWith('_local')).slice(0, MOST_LINES);
  const [mainDates, main] = withoutGaps(dates, series[0]);
  // A base on a year's last day gives that year no return.
  const years = yearTable(dates, series);
  const firstYear = String(dates.values[0]).slice(0, 4) === String(dates.values[1]).slice(0, 4) ? 0 : 1;
  return [
    section('Levels', lineChart('Level', dates, drawn, 220)),
    section(
      'Performance',
      table(comparison ?? performance),
      'The return a year needs a year of levels, and the volatility needs daily ones.',
    ),
    section(`Drawdown: ${main.label}`, lineChart('Below the peak', mainDates, [drawdowns(main)], 120)),
    section(
      'Return by year',
      table(pickRows(years, range(years[0]!.values.length).slice(firstYear))),
      'The first and the last year may be parts of a year.',
    ),
  ];
}
