import { type Column, column, getColumn, textsOf } from '../../core/table.ts';
import type { ReportSheet } from '../../schema/report.ts';
import { type Performance, sharedCalendarSheet } from './performance.ts';

export const MONTH_NAMES = [
  'Jan',
  'Feb',
  'Mar',
  'Apr',
  'May',
  'Jun',
  'Jul',
  'Aug',
  'Sep',
  'Oct',
  'Nov',
  'Dec',
];

interface Cells {
  readonly values: Column['values'];
  readonly workings: NonNullable<ReportSheet['workings']>[string];
}

/** A row for each year, the latest first: its months, and then the whole year of the series and of any benchmark. The columns after the first are named by their place. */
export function monthGrid(performance: Performance): ReportSheet {
  const [months, years] = [
    sharedCalendarSheet(performance, 'month'),
    sharedCalendarSheet(performance, 'year'),
  ];
  const names = textsOf(years.columns[0]!).reverse();
  const cells = (
    { columns, workings }: ReportSheet,
    series: string,
    keyOf: (year: string) => string,
  ): Cells => {
    const rows = names.map((year) => columns[0]!.values.indexOf(keyOf(year)));
    return {
      values: rows.map((row) => getColumn(columns, series).values[row] ?? null),
      workings: rows.map((row) => workings?.[series]?.[row] ?? []),
    };
  };
  const { levels, benchmark } = performance;
  const all = [
    ...MONTH_NAMES.map((label, i) => ({
      label,
      ...cells(months, levels.name, (year) => `${year}-${String(i + 1).padStart(2, '0')}`),
    })),
    { label: 'Year', ...cells(years, levels.name, String) },
    ...(benchmark ? [{ label: benchmark.label, ...cells(years, benchmark.name, String) }] : []),
  ];
  return {
    id: 'month_grid',
    title: 'Months and calendar years',
    columns: [
      column('year', 'Year', 'text', names),
      ...all.map(({ label, values }, i) => column(String(i + 1), label, 'percent', values)),
    ],
    workings: Object.fromEntries(all.map(({ workings }, i) => [i + 1, workings])),
  };
}
