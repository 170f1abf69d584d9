import { toIso } from '../core/calendar/day.ts';
import { lastAtOrBefore, type Series } from '../core/calendar/series.ts';
import { InputError } from '../core/errors.ts';
import { listOf } from '../core/format.ts';
import { Decimal } from '../core/math/decimal.ts';
import type { Chain } from './chain.ts';

/** By day of the hedge, both from its base value; null where the equity has no level. */
export interface HedgedEquity {
  readonly unhedged: readonly (number | null)[];
  readonly hedged: readonly (number | null)[];
}

/** Within each month the hedged return is the equity's return in the home currency plus the hedge's. */
export function hedgeEquity(
  { days, levels, months }: Chain,
  equity: Series,
  toHome: (day: number) => Decimal,
): HedgedEquity & { warnings: string[] } {
  const start = days[0]!;
  if (equity.days[0]! > start || equity.days.at(-1)! < start) {
    throw new InputError(
      `The equity levels run from ${toIso(equity.days[0]!)} to ${toIso(equity.days.at(-1)!)}, which leaves out the start, ${toIso(start)}.`,
    );
  }
  const isGiven = (day: number): boolean => equity.days[lastAtOrBefore(equity.days, day)] === day;
  const inHome = (day: number): Decimal =>
    toHome(day).times(equity.values[lastAtOrBefore(equity.days, day)]!);
  const base = new Decimal(levels[0]!);
  const scale = base.div(inHome(start));
  const unhedged: (number | null)[] = days.map((_, i) => (i === 0 ? levels[0]! : null));
  const hedged = [...unhedged];
  const carried: string[] = [];

  let level = base;
  for (const { rollDay, endDay, rollLevel } of months.filter(
    ({ rollDay }) => rollDay < equity.days.at(-1)!,
  )) {
    if (!isGiven(rollDay)) carried.push(toIso(rollDay));
    const [atRoll, equityAtRoll] = [level, inHome(rollDay)];
    for (let i = lastAtOrBefore(days, rollDay) + 1; i < days.length && days[i]! <= endDay; i++) {
      const day = days[i]!;
      if (!isGiven(day) && day < endDay) continue;
      const now = inHome(day);
      level = atRoll.times(now.div(equityAtRoll).plus(new Decimal(levels[i]!).div(rollLevel)).minus(1));
      if (isGiven(day)) [unhedged[i], hedged[i]] = [now.times(scale).toNumber(), level.toNumber()];
    }
  }
  const warnings =
    carried.length > 0
      ? [`The equity has no level on the roll of ${listOf(carried)}, so the one before was used.`]
      : [];
  return { unhedged, hedged, warnings };
}
