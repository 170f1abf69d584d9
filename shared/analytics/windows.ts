/** The spans of whole months over which statistics are taken. */
import type { Day } from '../core/calendar/day.ts';
import type { Series } from '../core/calendar/series.ts';
import { range } from '../core/math/groups.ts';
import {
  depositReturn,
  lastMonthOverBy,
  lastWholeMonth,
  type Month,
  type MonthEnd,
  type MonthEnds,
  monthEnds,
  monthOf,
} from './months.ts';
import { difference, MONTHS_A_YEAR, returnsOf } from './returns.ts';

export interface PerformanceData {
  readonly levels: Series;
  readonly benchmark?: Series | undefined;
  /** Yearly deposit rates by day, or one rate for all time. */
  readonly rates?: Series | number | undefined;
  /** The windows end with the last month that is over by this day. By default they end with the data. */
  readonly asOf?: Day | undefined;
}

/** One series over a window. A month that lacks a level at either end has the return NaN. */
export interface Path {
  readonly start: MonthEnd;
  readonly end: MonthEnd;
  readonly returns: Float64Array;
}

export interface Sample extends Path {
  /** The month at whose end the window starts. */
  readonly from: Month;
  readonly months: number;
  /** Null if there is none, or if it does not reach both ends. */
  readonly benchmark: Path | null;
  /** The returns less the risk-free returns; NaN for a month with no rate. Null if there are no rates at all. */
  readonly excess: Float64Array | null;
}

export const growthOf = ({ start, end }: Path): number => end.value / start.value;

function pathOf(ends: MonthEnds | undefined, from: Month, to: Month): Path | null {
  const [start, end] = [ends?.get(from), ends?.get(to)];
  if (!start || !end) return null;
  const levels = Float64Array.from(range(to - from + 1), (i) => ends!.get(from + i)?.value ?? NaN);
  return { start, end, returns: returnsOf(levels) };
}

/** The rate at the end of a month, which is the last one dated in it. */
function rateReader(rates: Series | number): (month: Month) => number {
  if (typeof rates === 'number') return () => rates;
  const ends = monthEnds(rates);
  return (month) => ends.get(month)?.value ?? NaN;
}

export const WINDOW_NAMES = ['1m', '3m', 'ytd', '1y', '3y', '5y', '10y', 'all'] as const;

export type WindowName = (typeof WINDOW_NAMES)[number];

/** A level series by month, with its benchmark and its risk-free rates. */
export class MonthlyHistory {
  /** The first and the last month end that the series and any benchmark both have. */
  readonly first: Month;
  readonly last: Month;

  private readonly levels: MonthEnds;
  private readonly benchmark: MonthEnds | undefined;
  private readonly rateAt: ((month: Month) => number) | undefined;

  /** Each series must have a level. */
  constructor({ levels, benchmark, rates, asOf }: PerformanceData) {
    const both = benchmark ? [levels, benchmark] : [levels];
    this.first = Math.max(...both.map(({ days }) => monthOf(days[0]!)));
    this.last = Math.min(...both.map(lastWholeMonth), asOf === undefined ? Infinity : lastMonthOverBy(asOf));
    this.levels = monthEnds(levels);
    this.benchmark = benchmark && monthEnds(benchmark);
    this.rateAt = rates === undefined ? undefined : rateReader(rates);
  }

  /** So many months up to the end of one. Null if the series lacks a level at either end. */
  sample(months: number, to: Month = this.last): Sample | null {
    const from = to - months;
    const path = months > 0 ? pathOf(this.levels, from, to) : null;
    if (!path) return null;
    const { rateAt } = this;
    const riskFree = rateAt && path.returns.map((_, i) => depositReturn(rateAt(from + i), from + i + 1));
    return {
      ...path,
      from,
      months,
      benchmark: pathOf(this.benchmark, from, to),
      excess: riskFree ? difference(path.returns, riskFree) : null,
    };
  }

  window(name: WindowName): Sample | null {
    const { first, last } = this;
    const ytd = (last % MONTHS_A_YEAR) + 1;
    return this.sample(
      { '1m': 1, '3m': 3, ytd, '1y': 12, '3y': 36, '5y': 60, '10y': 120, all: last - first }[name],
    );
  }

  /** Every window of this length, the earliest first. */
  rolling(months: number): Sample[] {
    const ends = range(this.last - this.first - months + 1).map((i) => this.first + months + i);
    return ends.flatMap((to) => this.sample(months, to) ?? []);
  }
}
