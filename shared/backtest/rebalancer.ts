import type { Day } from '../core/calendar/day.ts';
import { range } from '../core/math/groups.ts';
import { sum } from '../core/math/sum.ts';
import { getColumn, textsOf } from '../core/table.ts';
import type { EquityMarketData, Target } from '../levels/inputs/market.ts';
import type { Ledger, Weighting } from '../levels/ledger/ledger.ts';
import type { Upkeep } from '../review/trace.ts';
import type { ScheduledReview, ScheduleSettings, Snapshot } from './schedule.ts';

export interface Plan {
  readonly market: EquityMarketData;
  readonly upkeep: Upkeep;
  readonly scheduled: readonly ScheduledReview[];
  readonly universes: readonly Snapshot[];
  readonly fixedAt: ScheduleSettings['fixed_at'];
}

/** Who decides the reviews and hears of the changes: the rules in a backtest, or its record when a day is asked for. */
export interface ReviewSource {
  /** At every close, before anything else. */
  observe?(ledger: Ledger): void;
  /** At the cut-off's close. */
  decide(position: number, ledger: Ledger): Target;
  implemented?(position: number, turnover: number | null): void;
  changed?(ledger: Ledger, slot: number, change: string, reason: string): void;
}

const normalized = (values: Target): Map<number, number> => {
  const total = sum([...values.values()]);
  return new Map([...values].map(([slot, value]) => [slot, value / total]));
};

export function heldWeights({ positions }: Ledger): Map<number, number> {
  const slots = range(positions.held.length).filter((slot) => positions.held[slot]! > 0);
  return normalized(new Map(slots.map((slot) => [slot, positions.valueOf(slot)])));
}

function slotsIn({ slotOf }: EquityMarketData, { table }: Snapshot): Set<number> {
  return new Set(textsOf(getColumn(table, 'security_id')).flatMap((id) => slotOf(id) ?? []));
}

/** Carries an index from review to review: fixes each one's shares at its cut-off, and trades at its effective close. */
export class Rebalancer implements Weighting {
  readonly follow: Weighting['follow'];
  readonly keepsEverySpinOff: boolean;
  private readonly plan: Plan;
  private readonly reviewSource: ReviewSource;
  /** By day, the securities that a universe of that month no longer lists. */
  private readonly leavers = new Map<Day, number[]>();
  /** Parent deletions that wait for the security to trade again (Frontier Markets 100, section 3.3). */
  private readonly postponed = new Set<number>();
  private decided: Target = new Map();

  constructor(plan: Plan, reviewSource: ReviewSource) {
    this.plan = plan;
    this.reviewSource = reviewSource;
    this.follow = plan.upkeep.shares === 'follow' ? 'all' : 'none';
    this.keepsEverySpinOff = plan.upkeep.spin_offs === 'all';
    const members = plan.universes.map((each) => slotsIn(plan.market, each));
    plan.universes.forEach(({ day }, i) => {
      const monthEnd = Math.max(plan.market.calendar.lastOfMonth(day), plan.market.calendar.onOrAfter(day));
      // A later universe of the same month may list it again, and a review may then have selected it.
      const last = members[plan.universes.findLastIndex((each) => each.day <= monthEnd)]!;
      const gone = [...(members[i - 1] ?? [])].filter((slot) => !members[i]!.has(slot) && !last.has(slot));
      this.leavers.set(monthEnd, [...(this.leavers.get(monthEnd) ?? []), ...gone]);
    });
  }

  /** The securities whose deletion is still waiting for a trade. */
  get waiting(): string[] {
    return [...this.postponed].map((slot) => this.plan.market.securities[slot]!.id);
  }

  targetAt(ledger: Ledger): Target | undefined {
    const { quotes, positions } = ledger;
    const { scheduled } = this.plan;
    this.reviewSource.observe?.(ledger);
    const cutting = scheduled.findIndex(({ cutOff }) => cutOff === quotes.day);
    if (cutting >= 0) positions.announce((this.decided = this.reviewSource.decide(cutting, ledger)));

    const due = scheduled.findIndex(({ effective }) => effective === quotes.day);
    const before = due < 0 ? undefined : heldWeights(ledger);
    this.followParent(ledger, due >= 0);
    return before && this.implement(ledger, due, before);
  }

  private followParent(ledger: Ledger, isReviewDay: boolean): void {
    const { quotes, positions } = ledger;
    for (const slot of [...this.postponed, ...(this.leavers.get(quotes.day) ?? [])]) {
      const wasPostponed = this.postponed.delete(slot);
      const isHeld = positions.held[slot]! > 0;
      // With no price yesterday or today, it counts as suspended.
      if (isHeld && quotes.tradedAt[slot]! < quotes.t - 1) {
        this.postponed.add(slot);
        if (!wasPostponed)
          this.reviewSource.changed?.(
            ledger,
            slot,
            'Postponed',
            'It has left the parent, but is not trading',
          );
        continue;
      }
      const isByReview = isReviewDay && !wasPostponed && !this.decided.has(slot);
      if (isHeld && !isByReview)
        this.reviewSource.changed?.(
          ledger,
          slot,
          'Deletion',
          wasPostponed
            ? 'It trades again, so its postponed deletion is made'
            : "No longer in the parent's universe",
        );
      positions.drop(slot);
    }
  }

  private implement(ledger: Ledger, position: number, before: Target): Target {
    const announced = ledger.positions.takeAnnounced();
    const survivors = new Map([...this.decided].filter(([slot]) => announced.has(slot)));
    const weights = normalized(this.plan.fixedAt === 'cut_off' ? announced : survivors);
    const stuck = [...this.postponed].filter((slot) => !weights.has(slot));
    const free = 1 - sum(stuck.map((slot) => before.get(slot) ?? 0));
    const target = new Map([
      ...[...weights].map(([slot, weight]) => [slot, weight * free] as const),
      ...stuck.map((slot) => [slot, before.get(slot) ?? 0] as const),
    ]);
    const traded = [...new Set([...before.keys(), ...target.keys()])].map((slot) =>
      Math.abs((target.get(slot) ?? 0) - (before.get(slot) ?? 0)),
    );
    this.reviewSource.implemented?.(position, before.size > 0 ? sum(traded) / 2 : null);
    return target;
  }
}
