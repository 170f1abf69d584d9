import type { Day } from '../core/calendar/day.ts';
import { Decimal } from '../core/math/decimal.ts';
import type { Month } from './schedule.ts';

/** One currency's part of the return since the roll. */
export interface Leg {
  readonly contribution: Decimal;
  /** Its two parts, which explain the level and do not enter it. */
  readonly spotMove: number;
  readonly carry: number;
}

export interface Valuation<EachLeg extends Leg = Leg> {
  /** In the order of the month's holdings. */
  readonly legs: readonly EachLeg[];
  readonly cash: Decimal;
}

/** A month's positions, struck at its roll, which can then be valued on any of its days. */
export type Positions<DayValuation extends Valuation = Valuation> = (day: Day) => DayValuation;

export function rescaledWeights({ holdings }: Month): Decimal[] {
  const total = Decimal.sum(...holdings.map(({ weight }) => weight));
  return holdings.map(({ weight }) => new Decimal(weight).div(total));
}

/** The level as a multiple of the level at the roll. */
export const growthOf = ({ legs, cash }: Valuation): Decimal =>
  Decimal.sum(1, cash, ...legs.map(({ contribution }) => contribution));
