/** The performance of a level series against a benchmark, as tables. */
import { type Drawdown, drawdownsOf } from '../../analytics/drawdowns.ts';
import { monthEnds, monthOf, until } from '../../analytics/months.ts';
import {
  MonthlyHistory,
  type PerformanceData,
  type Sample,
  WINDOW_NAMES,
  type WindowName,
} from '../../analytics/windows.ts';
import { toIso } from '../../core/calendar/day.ts';
import { lastAtOrBefore, type Series } from '../../core/calendar/series.ts';
import { decimal } from '../../core/format.ts';
import { type Column, column, numberColumn, type Table, tabulate } from '../../core/table.ts';
import type { ReportSheet } from '../../schema/report.ts';
import { calendarSheet, type NamedSeries } from './calendar-returns.ts';
import { measureTable } from './measure-tables.ts';
import { WINDOW_MEASURES, type WindowMeasureName } from './window-measures.ts';

export interface Performance extends PerformanceData {
  readonly levels: NamedSeries;
  readonly benchmark?: NamedSeries | undefined;
}

export const WINDOW_LABELS: Readonly<Record<WindowName, string>> = {
  '1m': '1 month',
  '3m': '3 months',
  ytd: 'Year to date',
  '1y': '1 year',
  '3y': '3 years',
  '5y': '5 years',
  '10y': '10 years',
  all: 'All',
};

const MOST_DRAWDOWNS = 10;

const ROLLING: readonly WindowMeasureName[] = [
  'return',
  'benchmark_return',
  'active_return',
  'volatility',
  'benchmark_volatility',
  'sharpe',
  'benchmark_sharpe',
  'tracking_error',
  'information_ratio',
  'beta',
];

/** A row for each window that the series is long enough for. */
export function statisticsSheet(performance: Performance): ReportSheet {
  const history = new MonthlyHistory(performance);
  const windows = WINDOW_NAMES.flatMap((window) => {
    const sample = history.window(window);
    return sample ? [{ ...sample, window }] : [];
  });
  return {
    id: 'statistics',
    title: 'Return and risk',
    notes: [
      windows.length > 0
        ? 'From month-end levels. A return over more than a year is a return a year.'
        : 'There are no statistics yet: they need levels at two month ends.',
    ],
    ...measureTable(windows, [['window', 'Window', 'text', ({ window }) => window]], WINDOW_MEASURES, [
      ['from', 'From', 'date', ({ start }) => toIso(start.day)],
      ['to', 'To', 'date', ({ end }) => toIso(end.day)],
    ]),
  };
}

/** The statistics of the window that ends at each month end. A measure that is never known is left out. */
export function rollingSheet(performance: Performance, months: number): ReportSheet {
  const columns = tabulate<Sample>(new MonthlyHistory(performance).rolling(months), [
    ['date', 'Date', 'date', ({ end }) => toIso(end.day)],
    ...ROLLING.map((name) => {
      const { label, format, of } = WINDOW_MEASURES[name];
      return [name, label, format, of] as const;
    }),
  ]);
  return {
    id: 'rolling',
    title: `Rolling ${months} months`,
    columns: columns.filter(({ values }, place) => place === 0 || values.some((value) => value !== null)),
  };
}

export function drawdownSheet({ levels, asOf = Infinity }: Performance): ReportSheet {
  const { days, values } = until(levels, asOf);
  const dateAt = (position: number | null): string | null =>
    position === null ? null : toIso(days[position]!);
  return {
    id: 'drawdowns',
    title: 'Drawdowns',
    notes: ['The deepest falls from a peak. One with no recovery has not yet regained its peak.'],
    ...measureTable<Drawdown>(
      drawdownsOf(Float64Array.from(values)).slice(0, MOST_DRAWDOWNS),
      [
        ['peak_date', 'Peak', 'date', ({ peak }) => dateAt(peak)],
        ['trough_date', 'Trough', 'date', ({ trough }) => dateAt(trough)],
        ['recovery_date', 'Recovery', 'date', ({ recovery }) => dateAt(recovery)],
      ],
      {
        drawdown: {
          label: 'Drawdown',
          format: 'percent',
          formula: 'level at the trough / level at the peak − 1',
          of: ({ depth }) => depth,
          numbers: ({ peak, trough }) => `${decimal(values[trough]!, 4)} / ${decimal(values[peak]!, 4)} − 1`,
        },
      },
      [
        [
          'days_to_trough',
          'Days to the trough',
          'integer',
          ({ peak, trough }) => days[trough]! - days[peak]!,
        ],
        [
          'days_to_recover',
          'Days to recover',
          'integer',
          ({ trough, recovery }) => (recovery === null ? null : days[recovery]! - days[trough]!),
        ],
      ],
    ),
  };
}

/** The tables that a run of daily levels gives about its leading variant. */
export function performanceSheets(performance: Performance): ReportSheet[] {
  return [statisticsSheet(performance), drawdownSheet(performance), rollingSheet(performance, 12)].map(
    (sheet) => ({
      ...sheet,
      notes: [`${performance.levels.label}.`, ...(sheet.notes ?? [])],
    }),
  );
}

const bothOf = ({ levels, benchmark }: Performance): NamedSeries[] =>
  benchmark ? [levels, benchmark] : [levels];

/** Returns by month or by year, over the whole months that the series and its benchmark share. */
export function sharedCalendarSheet(performance: Performance, length: 'month' | 'year'): ReportSheet {
  const { first, last } = new MonthlyHistory(performance);
  const atMonthEnds = (series: NamedSeries): NamedSeries => {
    const ends = [...monthEnds(series)].flatMap(([month, end]) =>
      month >= first && month <= last ? [end] : [],
    );
    return { ...series, days: ends.map(({ day }) => day), values: ends.map(({ value }) => value) };
  };
  return calendarSheet(bothOf(performance).map(atMonthEnds), length);
}

/** The benchmark's level on each of these days. A monthly one has a level only on the last of them in each month. */
function onDays(benchmark: Series, days: readonly number[]): number[] {
  const ends = monthEnds(benchmark);
  return days.map((day, i) => {
    const at = lastAtOrBefore(benchmark.days, day);
    if (benchmark.days[at] === day) return benchmark.values[at]!;
    const isMonthEnd = i + 1 < days.length && monthOf(days[i + 1]!) > monthOf(day);
    return (isMonthEnd ? ends.get(monthOf(day))?.value : undefined) ?? NaN;
  });
}

/** A date column and both series, from the first day that both have. The benchmark is rebased to start level with the other. */
export function rebasedLevels({ levels, benchmark, asOf = Infinity }: Performance): Table {
  const { days, values } = until(levels, asOf);
  const others = benchmark ? onDays(benchmark, days) : [];
  const start = Math.max(0, others.findIndex(Number.isFinite));
  const drawn = ({ name, label }: NamedSeries, numbers: readonly number[]): Column =>
    numberColumn(
      name,
      label,
      'level',
      numbers.slice(start).map((level) => level * (values[start]! / numbers[start]!)),
    );
  return [
    column('date', 'Date', 'date', days.slice(start).map(toIso)),
    drawn(levels, values),
    ...(benchmark ? [drawn(benchmark, others)] : []),
  ];
}
