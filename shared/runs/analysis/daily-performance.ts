/** Figures of a run's daily levels, from its first day to its last. */
import { belowPeak, drawdownsOf } from '../../analytics/drawdowns.ts';
import type { Measure } from '../../analytics/measure.ts';
import {
  annualReturn,
  returnsOf,
  trackingError,
  volatility,
  WEEKDAYS_A_YEAR,
} from '../../analytics/returns.ts';
import { COMPARED } from '../../backtest/parent.ts';
import type { Backtest } from '../../backtest/result.ts';
import { DAYS_A_YEAR, toDay } from '../../core/calendar/day.ts';
import { decimal } from '../../core/format.ts';
import { type Column, getColumn, numberColumn, numbersOf, type Table, textsOf } from '../../core/table.ts';
import { VARIANTS } from '../../levels/calculation/chain.ts';
import {
  known,
  lowerFirst,
  type Measures,
  measureTable,
  percentOperand,
  type WorkedTable,
} from './measure-tables.ts';

/** A year of business days may be a weekend short of a calendar year. */
const NEARLY_A_YEAR = 0.99;

interface DailyLevels {
  readonly label: string;
  readonly levels: Float64Array;
  readonly years: number;
  readonly parent?: Float64Array | undefined;
}

const growthOf = ({ levels }: DailyLevels): number => levels.at(-1)! / levels[0]!;

const quotientOf = ({ levels }: DailyLevels): string =>
  `${decimal(levels.at(-1)!, 4)} / ${decimal(levels[0]!, 4)}`;

function dailyDeviation(
  label: string,
  returns: string,
  of: Measure<DailyLevels>['of'],
): Measure<DailyLevels> {
  return {
    label,
    format: 'percent',
    formula: `sample deviation of ${returns} × √${WEEKDAYS_A_YEAR}`,
    of,
    numbers: (each) => `${percentOperand(of(each)! / Math.sqrt(WEEKDAYS_A_YEAR))} × √${WEEKDAYS_A_YEAR}`,
  };
}

const RETURN_AND_RISK: Measures<DailyLevels> = {
  return: {
    label: 'Return',
    format: 'percent',
    formula: 'last level / first level − 1',
    of: (each) => known(growthOf(each) - 1),
    numbers: (each) => `${quotientOf(each)} − 1`,
    whyEmpty: () => 'The last level is missing.',
  },
  annual_return: {
    label: 'Return a year',
    format: 'percent',
    formula: '(last level / first level) ^ (1 / years) − 1',
    of: (each) => (each.years >= NEARLY_A_YEAR ? known(annualReturn(growthOf(each), each.years)) : null),
    numbers: (each) => `(${quotientOf(each)}) ^ (1 / ${decimal(each.years, 4)}) − 1`,
    whyEmpty: () => 'It needs a year of levels.',
  },
  volatility: dailyDeviation('Volatility', 'daily returns', ({ levels }) =>
    volatility(returnsOf(levels), WEEKDAYS_A_YEAR),
  ),
};

const RELATIVE: Measures<DailyLevels> = {
  tracking_error: dailyDeviation('Tracking error', "daily returns less the parent's", ({ levels, parent }) =>
    parent ? trackingError(returnsOf(levels), returnsOf(parent), WEEKDAYS_A_YEAR) : null,
  ),
};

const largestDrawdown: Measure<DailyLevels> = {
  label: 'Largest drawdown',
  format: 'percent',
  formula: 'level at the trough / level at the peak before it − 1',
  of: ({ levels }) => drawdownsOf(levels)[0]?.depth ?? 0,
  numbers({ levels }) {
    const { peak = 0, trough = 0 } = drawdownsOf(levels)[0] ?? {};
    return `${decimal(levels[trough]!, 4)} / ${decimal(levels[peak]!, 4)} − 1`;
  },
};

function tableOf(
  dateColumn: Column,
  series: readonly (Column & { readonly parent?: Float64Array })[],
  measures: Measures<DailyLevels>,
): WorkedTable {
  const dates = textsOf(dateColumn);
  const years = (toDay(dates.at(-1)!) - toDay(dates[0]!)) / DAYS_A_YEAR;
  const dateOf =
    (point: 'peak' | 'trough') =>
    ({ levels }: DailyLevels): string | null =>
      dates[drawdownsOf(levels)[0]?.[point] ?? -1] ?? null;
  return measureTable<DailyLevels>(
    series.map((each) => ({ label: each.label, levels: numbersOf(each), years, parent: each.parent })),
    [['series', 'Series', 'text', ({ label }) => label]],
    { ...measures, drawdown: largestDrawdown },
    [
      ['peak_date', 'From the peak of', 'date', dateOf('peak')],
      ['trough_date', 'To the trough of', 'date', dateOf('trough')],
    ],
  );
}

/** `levels` is a date column and then the series. */
export const dailyPerformance = ([dates, ...series]: Table): WorkedTable =>
  tableOf(dates!, series, RETURN_AND_RISK);

/** Each variant of a backtest and then its parent. */
export function dailyComparison({ history: { levels }, parent }: Backtest): WorkedTable {
  const series = COMPARED.flatMap((variant) => {
    const parents = getColumn(parent, `parent_${variant}`);
    const label = `Index, ${lowerFirst(VARIANTS[variant])}`;
    return [{ ...getColumn(levels, variant), label, parent: numbersOf(parents) }, parents];
  });
  return tableOf(levels[0]!, series, { ...RETURN_AND_RISK, ...RELATIVE });
}

export const belowPeakColumn = (levels: Column): Column =>
  numberColumn(levels.name, levels.label, 'percent', belowPeak(numbersOf(levels)));
