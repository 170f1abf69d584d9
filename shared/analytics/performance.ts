/** Return, volatility and drawdown of level series by business day. */
import { toDay } from '../core/calendar/day.ts';
import { groupRows, range } from '../core/math/groups.ts';
import { moments } from '../core/math/statistics.ts';
import { type Column, numberColumn, numbersOf, type Table, tabulate, textsOf } from '../core/table.ts';

/** Every weekday has a level, holidays too. */
const DAYS_A_YEAR = 261;

export const dailyReturns = (levels: Float64Array): Float64Array =>
  levels.subarray(1).map((level, i) => level / levels[i]! - 1);

/** The sample deviation of daily returns, scaled to a year; null with fewer than two. */
export function volatility(returns: Float64Array): number | null {
  const of = moments(returns, range(returns.length), { sample: true });
  return of && of.count > 1 ? of.deviation * Math.sqrt(DAYS_A_YEAR) : null;
}

export function drawdowns(levels: Column): Column {
  let peak = 0;
  return numberColumn(
    levels.name,
    levels.label,
    'percent',
    numbersOf(levels).map((level) => level / (peak = Math.max(peak, level)) - 1),
  );
}

const known = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function performanceTable(dateColumn: Column, series: readonly Column[]): Table {
  const dates = textsOf(dateColumn);
  const years = (toDay(dates.at(-1)!) - toDay(dates[0]!)) / 365.25;
  const rows = series.map((column) => {
    const [levels, falls] = [numbersOf(column), numbersOf(drawdowns(column))];
    const trough = falls.reduce((worst, fall, i) => (fall < falls[worst]! ? i : worst), 0);
    return {
      label: column.label,
      levels,
      growth: levels.at(-1)! / levels[0]!,
      trough,
      fall: falls[trough]!,
      peak: falls.lastIndexOf(0, trough),
    };
  });
  return tabulate(rows, [
    ['series', 'Series', 'text', ({ label }) => label],
    ['return', 'Return', 'percent', ({ growth }) => known(growth - 1)],
    [
      'annual_return',
      'Return a year',
      'percent',
      ({ growth }) => (years >= 0.99 ? known(growth ** (1 / years) - 1) : null),
    ],
    ['volatility', 'Volatility', 'percent', ({ levels }) => volatility(dailyReturns(levels))],
    ['drawdown', 'Largest drawdown', 'percent', ({ fall }) => fall],
    ['peak_date', 'From the peak of', 'date', ({ fall, peak }) => (fall < 0 ? dates[peak]! : null)],
    ['trough_date', 'To the trough of', 'date', ({ fall, trough }) => (fall < 0 ? dates[trough]! : null)],
  ]);
}

export function yearTable(dateColumn: Column, series: readonly Column[]): Table {
  const years = [...groupRows(textsOf(dateColumn).map((date) => date.slice(0, 4)))];
  const change = (values: Column['values'], rows: readonly number[]): number | null =>
    known(Number(values[rows.at(-1)!] ?? NaN) / Number(values[Math.max(0, rows[0]! - 1)] ?? NaN) - 1);
  return tabulate(years, [
    ['year', 'Year', 'text', ([year]) => year],
    ...series.map(
      ({ name, label, values }) =>
        [name, label, 'percent', ([, rows]: (typeof years)[number]) => change(values, rows)] as const,
    ),
  ]);
}
