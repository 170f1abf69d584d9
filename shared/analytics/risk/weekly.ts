/** Daily returns turned into weekly ones, each with the styles as they were known when its week began. */
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { range } from '../../core/math/groups.ts';
import { log } from '../../core/math/portable.ts';
import type { DailyReturns } from './model.ts';

export const DAYS_A_WEEK = 7;
/** Momentum and volatility look back a year, or as far as the prices go if they give this many returns. */
const LEAST_STYLE_RETURNS = 60;
const STYLE_WEEKS = 52;
/** Momentum leaves out the last weeks, in which returns tend to reverse. */
const SKIPPED_WEEKS = 4;

/** By security, at the close that ends a week. NaN where the prices do not say. */
export interface WeekEnd {
  /** Of the week that ends here. */
  readonly returns: Float64Array;
  /** The size at the review, moved back with the security's returns. */
  readonly sizes: Float64Array;
  readonly momentum: Float64Array;
  readonly volatility: Float64Array;
}

/** One security's returns at each week's end: compounded, squared and summed, and counted. */
function runningTotals(
  returns: Float64Array,
  edges: readonly number[],
): Record<'growth' | 'squares' | 'counts', Float64Array> {
  const [growth, squares, counts] = [0, 1, 2].map(() => new Float64Array(edges.length)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  let [grown, squared, counted] = [1, 0, 0];
  for (let week = 0, day = edges[0]!; week < edges.length; week++) {
    for (; day < edges[week]!; day++) {
      const value = returns[day]!;
      if (!(value > -1)) continue;
      grown *= 1 + value;
      squared += value * value;
      counted++;
    }
    growth[week] = grown;
    squares[week] = squared;
    counts[week] = counted;
  }
  return { growth, squares, counts };
}

/** The whole weeks within the last so many days, oldest first, after the close at which the first begins. */
export function weekEnds(
  { start, days, returns }: DailyReturns,
  sizes: Float64Array,
  window: number,
): WeekEnd[] {
  const last = days.at(-1) ?? start;
  const weeks = Math.floor((last - (days[days.length - window - 1] ?? start)) / DAYS_A_WEEK);
  const final = STYLE_WEEKS + weeks;
  /** How many days have passed by the end of each week, from a year before the first. */
  const edges = range(final + 1).map((week) => lastAtOrBefore(days, last - (final - week) * DAYS_A_WEEK) + 1);
  const blank = (): Float64Array => new Float64Array(sizes.length).fill(NaN);
  const ends = range(weeks + 1).map(() => ({
    returns: blank(),
    sizes: blank(),
    momentum: blank(),
    volatility: blank(),
  }));
  returns.forEach((series, i) => {
    const { growth, squares, counts } = runningTotals(series, edges);
    for (let week = STYLE_WEEKS; week <= final; week++) {
      const yearAgo = week - STYLE_WEEKS;
      const end = ends[yearAgo]!;
      // A price that never moved says that the security did not trade, and not that it is safe. A return that follows
      // a week without any covers only part of this week, or far more.
      const isWhole = counts[week - 1]! > counts[week - 2]! || (edges[week - 1] === 0 && series[0]! > -1);
      if (isWhole && squares[week]! > squares[week - 1]!)
        end.returns[i] = growth[week]! / growth[week - 1]! - 1;
      end.sizes[i] = (sizes[i]! * growth[week]!) / growth[final]!;
      const known = counts[week]! - counts[yearAgo]!;
      const moved = squares[week]! - squares[yearAgo]!;
      if (known < LEAST_STYLE_RETURNS || moved === 0) continue;
      end.momentum[i] = log(growth[week - SKIPPED_WEEKS]! / growth[yearAgo]!);
      end.volatility[i] = log(moved / known) / 2;
    }
  });
  return ends;
}
