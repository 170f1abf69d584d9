import { toDay, toIso } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { remembered } from '../core/remembered.ts';
import { dayIndexFrom, type EquityMarketData } from '../levels/inputs/market.ts';
import type { Methodology } from '../review/trace.ts';
import { type ScheduledReview, scheduleReviews } from './calendar.ts';
import { type Membership, membershipOf } from './leavers.ts';
import type { ScheduleSettings, Snapshot } from './schedule.ts';

export interface BacktestInputs {
  readonly methodology: Methodology;
  readonly market: EquityMarketData;
  readonly universes: readonly Snapshot[];
  readonly fundamentals: readonly Snapshot[];
  readonly schedule: ScheduleSettings;
}

/** What is settled before a backtest's first day. Methodologies with the same review dates share one. */
export interface Plan {
  /** Up to the backtest's end. */
  readonly market: EquityMarketData;
  readonly universes: readonly Snapshot[];
  readonly schedule: ScheduleSettings;
  readonly scheduled: readonly ScheduledReview[];
  readonly membership: Membership;
}

export function calendarOf({
  methodology,
  market: whole,
  universes,
  schedule,
}: BacktestInputs): Pick<Plan, 'market' | 'scheduled'> {
  if (schedule.to && toDay(schedule.to) < whole.days[0]!)
    throw new InputError(
      `The backtest ends on ${schedule.to}, before the first price, of ${toIso(whole.days[0]!)}.`,
    );
  const end = schedule.to ? Math.max(2, dayIndexFrom(whole.days, toDay(schedule.to) + 1) + 1) : Infinity;
  const market = { ...whole, days: whole.days.slice(0, end) };
  return { market, scheduled: scheduleReviews(methodology, market, universes, schedule) };
}

/** An analysis replays one backtest many times. */
export const planOf = remembered((inputs: BacktestInputs): Plan => {
  const { market, universes, schedule } = inputs;
  return {
    ...calendarOf(inputs),
    universes,
    schedule,
    membership: membershipOf(market, universes, schedule.suspension),
  };
});
