/** The blocks of a factsheet, which are also a workbook's first sheet. Each is small enough to print. */
import type { WindowName } from '../../analytics/windows.ts';
import { groupRows, range } from '../../core/math/groups.ts';
import { sumAt } from '../../core/math/sum.ts';
import { countryName, isCountryCode } from '../../core/reference/countries.ts';
import {
  type Column,
  column,
  getColumn,
  pickRows,
  rowCount,
  type Table,
  tabulate,
  textsOf,
} from '../../core/table.ts';
import type { OverviewBlock, ReportSheet } from '../../schema/report.ts';
import {
  activeWeightsSheet,
  characteristicsSheet,
  type Composition,
  namesIn,
  sizesSheet,
} from './composition.ts';
import { belowPeakColumn } from './daily-performance.ts';
import { monthGrid } from './month-grid.ts';
import {
  drawdownSheet,
  type Performance,
  rebasedLevels,
  rollingSheet,
  sharedCalendarSheet,
  statisticsSheet,
  WINDOW_LABELS,
} from './performance.ts';

const MOST_ROWS = 10;
const MOST_BARS = 12;
const MOST_YEARS = 12;
const MOST_DRAWDOWNS = 5;

/** Some of a table's columns, under the labels that are given for them. An empty label keeps the column's own. */
export const relabelled = (table: Table, labels: Readonly<Record<string, string>>): Column[] =>
  Object.entries(labels).flatMap(([name, label]) =>
    table.filter((each) => each.name === name).map((each) => ({ ...each, label: label || each.label })),
  );

const hasValues = ({ values }: Column): boolean => values.some((value) => value !== null);

const firstRows = (table: Table, count: number): Table =>
  pickRows(table, range(Math.min(count, rowCount(table))));

/** The index's largest groups beside the parent's weight in them, and the rest as one. */
function groupBlock(
  { securities, weights, parentWeights }: Composition,
  by: 'sector' | 'country',
): OverviewBlock {
  const groups = [...groupRows(textsOf(getColumn(securities, by)))]
    .map(([key, rows]) => ({ label: by === 'country' && isCountryCode(key) ? countryName(key) : key, rows }))
    .sort((a, b) => sumAt(weights, b.rows) - sumAt(weights, a.rows));
  const rest = groups.length > MOST_BARS ? groups.splice(MOST_BARS - 1) : [];
  if (rest.length > 0)
    groups.push({ label: `${rest.length} others`, rows: rest.flatMap(({ rows }) => rows) });
  const [id, title, label] =
    by === 'sector' ? ['sectors', 'Sectors', 'Sector'] : ['countries', 'Countries', 'Country'];
  return {
    id,
    title,
    chart: 'bar',
    columns: tabulate(groups, [
      [by, label, 'text', (group) => group.label],
      ['weight', 'Index', 'percent', ({ rows }) => sumAt(weights, rows)],
      ['parent_weight', 'Parent', 'percent', ({ rows }) => sumAt(parentWeights, rows)],
    ]),
  };
}

function largestBlock({ securities, weights, parentWeights }: Composition): OverviewBlock {
  const rows = range(weights.length)
    .filter((row) => weights[row]! > 0)
    .sort((a, b) => weights[b]! - weights[a]!)
    .slice(0, MOST_ROWS);
  const names = namesIn(securities);
  const cell = (name: string) => (row: number) => getColumn(securities, name).values[row] ?? null;
  return {
    id: 'largest',
    title: 'The ten largest',
    columns: tabulate(rows, [
      ['name', 'Name', 'text', (row) => names[row]!],
      ['security_id', 'Security', 'text', cell('security_id')],
      ['country', 'Country', 'text', cell('country')],
      ['sector', 'Sector', 'text', cell('sector')],
      ['weight', 'Index', 'percent', (row) => weights[row]!],
      ['parent_weight', 'Parent', 'percent', (row) => parentWeights[row]!],
    ]),
  };
}

function characteristicsBlock(composition: Composition): OverviewBlock {
  const { id, title, columns, rowFormats } = characteristicsSheet(composition, []);
  const rows = range(rowCount(columns)).filter((row) => getColumn(columns, 'index').values[row] !== null);
  return {
    id,
    title,
    columns: pickRows(
      relabelled(columns, { label: '', index: '', parent: '', index_coverage: 'Covered' }),
      rows,
    ).filter(hasValues),
    rowFormats: rows.map((row) => rowFormats![row]!),
  };
}

export function holdingsBlocks(composition: Composition): OverviewBlock[] {
  const [sizes, active] = [sizesSheet(composition), activeWeightsSheet(composition).columns];
  const ends = range(rowCount(active)).filter(
    (row, _, { length }) => row < MOST_ROWS / 2 || row >= length - MOST_ROWS / 2,
  );
  return [
    characteristicsBlock(composition),
    largestBlock(composition),
    groupBlock(composition, 'sector'),
    groupBlock(composition, 'country'),
    {
      id: sizes.id,
      title: 'Size, in fifths of the parent',
      chart: 'column',
      columns: relabelled(sizes.columns, { band: '', weight: 'Index', parent_weight: 'Parent' }),
    },
    {
      id: 'active_weights',
      title: 'Largest active weights',
      chart: 'bar',
      columns: pickRows(
        [column('name', 'Name', 'text', namesIn(active)), getColumn(active, 'active_weight')],
        ends,
      ),
    },
  ];
}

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
    notes: ['The first and the last may be parts of a year.'],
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

/** The steps' parts of one figure of a table by step. */
export const byStepBlock = (
  id: string,
  title: string,
  { columns }: ReportSheet,
  figure: string,
): OverviewBlock => ({
  id,
  title,
  chart: 'bar',
  columns: relabelled(columns, { title: '', [`${figure}_change`]: title }),
});

/** Leaves out the blocks that have nothing to show. */
export const withContent = (blocks: readonly OverviewBlock[]): OverviewBlock[] =>
  blocks.filter(({ columns }) => columns.length > 1 && rowCount(columns) > 0);

export const aboutBlock = (text: string): OverviewBlock => ({
  id: 'about',
  title: 'About the index',
  notes: [text],
  columns: [],
});
