import type { Day } from '../core/calendar/day.ts';
import type { Position } from '../core/position.ts';
import { getColumn, textsOf } from '../core/table.ts';
import type { EquityMarketData } from '../levels/inputs/market.ts';
import type { Snapshot } from './schedule.ts';
import { suspendedBefore } from './suspensions.ts';

/** A security that a universe no longer lists. */
interface Leaver {
  readonly position: Position;
  readonly isSuspended: boolean;
}

export interface Membership {
  /** By the close at which they leave the parent. */
  readonly leavers: ReadonlyMap<Day, readonly Leaver[]>;
  /** Whether the latest universe by that day lists the security. */
  readonly isListed: (position: Position, day: Day) => boolean;
}

/** The close by which the parent has taken a universe over: the last of its month. */
export const monthEndOf = ({ calendar }: EquityMarketData, { day }: Snapshot): Day =>
  Math.max(calendar.lastOfMonth(day), calendar.onOrAfter(day));

export function membershipOf(
  market: EquityMarketData,
  universes: readonly Snapshot[],
  suspensionDays: number,
): Membership {
  const members = universes.map(
    ({ table }) =>
      new Set(textsOf(getColumn(table, 'security_id')).flatMap((id) => market.positionOf(id) ?? [])),
  );
  const isListed = (position: Position, day: Day): boolean =>
    members[universes.findLastIndex((each) => each.day <= day)]?.has(position) ?? false;

  const leavers = new Map<Day, Leaver[]>();
  for (let i = 1; i < universes.length; i++) {
    const monthEnd = monthEndOf(market, universes[i]!);
    // A later universe of the same month may list it again, and a review may then have selected it.
    const gone = [...members[i - 1]!].filter((each) => !members[i]!.has(each) && !isListed(each, monthEnd));
    if (gone.length === 0) continue;
    const suspended = new Set(suspendedBefore(market, universes[i - 1]!, monthEnd, suspensionDays));
    leavers.set(monthEnd, [
      ...(leavers.get(monthEnd) ?? []),
      ...gone.map((position) => ({ position, isSuspended: suspended.has(market.securities[position]!.id) })),
    ]);
  }
  return { leavers, isListed };
}
