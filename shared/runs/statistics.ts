import { z } from 'zod';
import { lastMonthOverBy, monthName, monthOf } from '../analytics/months.ts';
import { MonthlyHistory } from '../analytics/windows.ts';
import { toDay, toIso } from '../core/calendar/day.ts';
import { daysOf, type Series, seriesOf } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { percent } from '../core/format.ts';
import { range } from '../core/math/groups.ts';
import { getColumn, type Table } from '../core/table.ts';
import { group } from '../schema/parameters/group.ts';
import {
  countParameter,
  currencyParameter,
  dateParameter,
  presented,
} from '../schema/parameters/parameter.ts';
import { recordSheets } from '../schema/report.ts';
import type { RunInput } from '../schema/run-input.ts';
import {
  drawdownSheet,
  type Performance,
  rollingSheet,
  sharedCalendarSheet,
  statisticsSheet,
} from './analysis/performance.ts';
import { RATES_ROLE, ratesFrom, riskFreeGroup, type WithRates } from './analysis/risk-free.ts';
import { WINDOW_MEASURES } from './analysis/window-measures.ts';
import type { Calculator } from './calculator.ts';
import { type ParametersOnly, parametersOnly, settle } from './parameterized.ts';

const statisticsGroup = group(
  'statistics',
  'Statistics',
  z.object({
    date: presented(dateParameter('As of', 'The last month end'), {
      help: 'Every window ends at the last month end on or before this day.',
    }),
    rolling: presented(countParameter('Rolling window, months', 36, 2, 600), {
      help: 'The length of the window in the rolling table.',
    }),
    currency: presented(currencyParameter('Currency of the levels', '', 'That of the deposit rates'), {
      help: 'Which deposit rate is the risk-free rate, where the table has several currencies.',
    }),
  }),
);

const GROUPS = [statisticsGroup, riskFreeGroup];

interface Statistics extends WithRates {
  readonly levels: Series;
  readonly benchmark?: Series;
  readonly asOf?: number;
  /** A row for each window. */
  readonly windows: Table;
  readonly warnings: readonly string[];
}

export interface StatisticsRun {
  readonly definition: ParametersOnly;
  readonly summary: {
    readonly from: string;
    readonly to: string;
    readonly months: number;
    readonly return: number;
  };
  readonly result: Statistics;
}

function levelsIn(table: Table, what: string): Series {
  const days = daysOf(table);
  const series = seriesOf(days, getColumn(table, 'level').values, range(days.length));
  if (series.days.length === 0) throw new InputError(`The table of ${what} has no level.`);
  return series;
}

/** Each series is called after its dataset or file. */
export function performanceOfSeries(
  { levels, benchmark, rates, asOf }: Omit<Statistics, 'windows' | 'warnings'>,
  inputs: readonly RunInput[],
): Performance {
  const nameOf = (role: string): string | undefined => inputs.find((input) => input.role === role)?.name;
  return {
    rates,
    asOf,
    levels: { ...levels, name: 'level', label: nameOf('levels') ?? 'Levels' },
    benchmark: benchmark && { ...benchmark, name: 'benchmark', label: nameOf('benchmark') ?? 'Benchmark' },
  };
}

const spanOf = ({ days }: Series): string => `from ${toIso(days[0]!)} to ${toIso(days.at(-1)!)}`;

function refuseTooShort({ levels, benchmark, asOf }: Performance): never {
  throw new InputError(
    `Statistics need levels at two month ends${benchmark ? ' that both series have' : ''}${asOf === undefined ? '' : `, on or before ${toIso(asOf)}`}. ` +
      `The levels run ${spanOf(levels)}${benchmark ? `, and the benchmark ${spanOf(benchmark)}` : ''}.`,
  );
}

function warningsOf({ levels, asOf }: Performance, history: MonthlyHistory): string[] {
  const { returns, excess, from } = history.window('all')!;
  const [gap, rateGap] = [returns, excess].map((each) => each?.findIndex(Number.isNaN) ?? -1) as [
    number,
    number,
  ];
  const wanted = asOf === undefined ? monthOf(levels.days.at(-1)!) : lastMonthOverBy(asOf);
  return [
    history.last < wanted &&
      `The windows end with ${monthName(history.last)}, the last whole month that the data covers.`,
    gap >= 0 &&
      `There is no level in ${monthName(from + gap + 1)}, so a window that spans it has no risk figures.`,
    gap < 0 &&
      rateGap >= 0 &&
      `There is no deposit rate in ${monthName(from + rateGap)}, so a window that needs it has no Sharpe or Sortino ratio.`,
  ].filter((warning) => warning !== false);
}

export const statisticsCalculator: Calculator<StatisticsRun> = {
  label: 'Statistics',
  documents: { factsheet: true },
  description: 'Return and risk of any level series, daily or monthly, alone or against a benchmark.',
  roles: [
    { name: 'levels', label: 'Levels', kind: 'levels', required: true },
    { name: 'benchmark', label: 'Benchmark', kind: 'levels' },
    RATES_ROLE,
  ],
  groups: GROUPS,
  definition: parametersOnly,

  calculate({ parameters }, { tables }) {
    const { definition, of } = settle(GROUPS, parameters);
    const { date, currency } = of(statisticsGroup);
    const data = {
      levels: levelsIn(tables.levels!, 'levels'),
      ...(tables.benchmark && { benchmark: levelsIn(tables.benchmark, 'the benchmark') }),
      ...(date && { asOf: toDay(date) }),
      ...ratesFrom(tables.rates, of(riskFreeGroup), currency),
    };
    const performance = performanceOfSeries(data, []);
    const history = new MonthlyHistory(performance);
    const all = history.window('all') ?? refuseTooShort(performance);
    return {
      definition,
      summary: {
        from: toIso(all.start.day),
        to: toIso(all.end.day),
        months: all.months,
        return: WINDOW_MEASURES.return.of(all)!,
      },
      result: {
        ...data,
        windows: statisticsSheet(performance).columns,
        warnings: warningsOf(performance, history),
      },
    };
  },

  headline: (summary) => ({
    text: `${percent(summary.return)}${summary.months > 12 ? ' a year' : ''} from ${summary.from} to ${summary.to}`,
  }),
  warnings: ({ warnings }) => warnings,
  report({ name, definition: { parameters }, summary, result, inputs }) {
    const performance = performanceOfSeries(result, inputs);
    return {
      title: name,
      facts: [
        ['From', summary.from, 'date'],
        ['To', summary.to, 'date'],
        ['Months', summary.months, 'integer'],
      ],
      sheets: [
        statisticsSheet(performance),
        sharedCalendarSheet(performance, 'year'),
        sharedCalendarSheet(performance, 'month'),
        drawdownSheet(performance),
        rollingSheet(performance, settle(GROUPS, parameters).of(statisticsGroup).rolling),
        ...recordSheets(GROUPS, parameters, inputs, result.warnings),
      ],
    };
  },
};
