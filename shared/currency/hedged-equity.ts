import { type Day, toIso } from '../core/calendar/day.ts';
import { lastAtOrBefore, type Series } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import { Decimal, ONE } from '../core/math/decimal.ts';
import type { Chain } from './chain.ts';
import type { Month } from './schedule.ts';

/** By day of the hedge, both from its base value; null where the equity has no level. */
export interface HedgedEquity {
  readonly unhedged: readonly (number | null)[];
  readonly hedged: readonly (number | null)[];
}

export const HEDGED_EQUITY_FORMULA =
  'hedged level = hedged level at M−1 × (1 + (1 − cash) × equity return + hedged share × gain on the forwards + interest on cash)';

/**
 * The hedge index spreads an excluded currency's weight over the others. The equity still holds that currency, so
 * its hedge is only this share of the index's forwards, and the excluded currency is left unhedged.
 */
export const hedgedShare = ({ excludedShare = 0 }: Month): number => 1 - excludedShare;

/** The hedge index's return between two places in its days, as the gain on its forwards and the interest on its cash. */
export function hedgeReturn(
  { levels, cashPoints }: Chain,
  from: number,
  to: number,
): { forwards: number; interest: number } {
  const interest = (cashPoints[to]! - cashPoints[from]!) / levels[from]!;
  return { forwards: (levels[to]! - levels[from]!) / levels[from]! - interest, interest };
}

/** Month by month, by HEDGED_EQUITY_FORMULA. The book has no such index, so this one is ours. */
export function hedgeEquity(
  chain: Chain,
  equity: Series,
  cash: number,
  toHome: (day: Day) => Decimal,
): HedgedEquity & { warnings: string[] } {
  const { days, levels, months } = chain;
  const start = days[0]!;
  if (equity.days[0]! > start || equity.days.at(-1)! < start) {
    throw new InputError(
      `The equity levels run from ${toIso(equity.days[0]!)} to ${toIso(equity.days.at(-1)!)}, which leaves out the start, ${toIso(start)}.`,
    );
  }
  const isGiven = (day: Day): boolean => equity.days[lastAtOrBefore(equity.days, day)] === day;
  const inHome = (day: Day): Decimal => toHome(day).times(equity.values[lastAtOrBefore(equity.days, day)]!);
  const base = new Decimal(levels[0]!);
  const scale = base.div(inHome(start));
  const unhedged: (number | null)[] = days.map((_, i) => (i === 0 ? levels[0]! : null));
  const hedged = [...unhedged];
  const carried: string[] = [];

  let level = base;
  for (const month of months.filter(({ rollDay }) => rollDay < equity.days.at(-1)!)) {
    const { rollDay, endDay } = month;
    const roll = lastAtOrBefore(days, rollDay);
    if (!isGiven(rollDay)) carried.push(toIso(rollDay));
    const [atRoll, equityAtRoll] = [level, inHome(rollDay)];
    for (let i = roll + 1; i < days.length && days[i]! <= endDay; i++) {
      const day = days[i]!;
      if (!isGiven(day) && day < endDay) continue;
      const now = inHome(day);
      const { forwards, interest } = hedgeReturn(chain, roll, i);
      const onEquity = now.div(equityAtRoll).minus(1).times(ONE.minus(cash));
      level = atRoll.times(Decimal.sum(1, onEquity, hedgedShare(month) * forwards, interest));
      if (isGiven(day)) [unhedged[i], hedged[i]] = [now.times(scale).toNumber(), level.toNumber()];
    }
  }
  const warnings =
    carried.length > 0
      ? [`The equity has no level on the roll of ${listOf(carried)}, so the one before was used.`]
      : [];
  return { unhedged, hedged, warnings };
}
