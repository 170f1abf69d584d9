/** The blocks of an overview that say how a level series did. */
import type { WindowName } from '../../analytics/windows.ts';
import { range } from '../../core/math/groups.ts';
import { column, getColumn, pickRows, rowCount, type Table, textsOf } from '../../core/table.ts';
import type { OverviewBlock, ReportSheet } from '../../schema/report.ts';
import { belowPeakColumn } from './daily-performance.ts';
import { monthGrid } from './month-grid.ts';
import { hasValues, relabelled } from './overview.ts';
import {
  drawdownSheet,
  type Performance,
  rebasedLevels,
  rollingSheet,
  sharedCalendarSheet,
  statisticsSheet,
  WINDOW_LABELS,
} from './performance.ts';

const MOST_YEARS = 12;
const MOST_DRAWDOWNS = 5;

const firstRows = (table: Table, count: number): Table =>
  pickRows(table, range(Math.min(count, rowCount(table))));

/** A risk figure of less than a year's returns says little, and no provider prints one. */
const SHORT_WINDOWS: readonly WindowName[] = ['1m', '3m', 'ytd'];

function windowsBlock(performance: Performance, other: string): OverviewBlock {
  const { id, title, notes = [], columns } = statisticsSheet(performance);
  const windows = textsOf(getColumn(columns, 'window')) as WindowName[];
  const from = getColumn(columns, 'from').values;
  const labels = windows.map((name, row) =>
    name === 'all' ? `Since ${String(from[row])}` : WINDOW_LABELS[name],
  );
  const risks = relabelled(columns, {
    volatility: '',
    benchmark_volatility: other,
    sharpe: 'Sharpe',
    benchmark_sharpe: other,
    tracking_error: '',
    information_ratio: 'Info. ratio',
    beta: '',
  }).map((each) => ({
    ...each,
    values: each.values.map((value, row) => (SHORT_WINDOWS.includes(windows[row]!) ? null : value)),
  }));
  const to = getColumn(columns, 'to').values[0];
  return {
    id,
    title: to ? `${title} to ${String(to)}` : title,
    notes: [
      ...notes,
      ...(to && performance.rates === undefined
        ? ['There is no Sharpe ratio, since no risk-free rate was given.']
        : []),
    ],
    columns: [
      column('window', 'Window', 'text', labels),
      ...relabelled(columns, { return: '', benchmark_return: other, active_return: 'Difference' }),
      ...risks,
    ].filter(hasValues),
  };
}

function yearsBlock({ id, columns }: ReportSheet, other: string): OverviewBlock {
  const latestFirst = range(rowCount(columns)).reverse().slice(0, MOST_YEARS);
  const labelled = columns.map((each, place) => ({ ...each, label: [each.label, 'Index', other][place]! }));
  return {
    id,
    title: 'Calendar years',
    notes: ['The levels may start or end within a year.'],
    columns: pickRows(labelled, latestFirst),
  };
}

/** `other` is what the benchmark is to the series, such as "Parent". */
export function performanceBlocks(performance: Performance, other: string): OverviewBlock[] {
  const [dates, ...levels] = rebasedLevels(performance);
  const drawdowns = drawdownSheet(performance);
  const rolling = relabelled(rollingSheet(performance, 12).columns, {
    date: '',
    return: 'Index',
    benchmark_return: other,
  });
  return [
    { id: 'levels', title: 'Levels', chart: 'line', columns: [dates!, ...levels] },
    yearsBlock(sharedCalendarSheet(performance, 'year'), other),
    windowsBlock(performance, other),
    {
      id: 'below_peak',
      title: 'Fall from the peak',
      chart: 'line',
      columns: [dates!, ...levels.map(belowPeakColumn)],
    },
    { id: drawdowns.id, title: 'Deepest drawdowns', columns: firstRows(drawdowns.columns, MOST_DRAWDOWNS) },
    {
      id: 'months',
      title: 'Returns by month',
      columns: firstRows(monthGrid({ ...performance, benchmark: undefined }).columns, MOST_YEARS),
    },
    { id: 'rolling', title: 'Rolling 12-month return', chart: 'line', columns: rolling },
  ];
}
