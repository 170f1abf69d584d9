import { weightDistance } from '../analytics/weights.ts';
import type { Day } from '../core/calendar/day.ts';
import { sum } from '../core/math/sum.ts';
import type { Position } from '../core/position.ts';
import type { Target } from '../levels/inputs/market.ts';
import { Ledger, type Weighting } from '../levels/ledger/ledger.ts';
import type { ShareChange } from '../levels/ledger/portfolio.ts';
import type { Upkeep } from '../review/trace.ts';
import type { Rebalancing } from './calendar.ts';
import type { Plan } from './plan.ts';
import type { ScheduleSettings, Snapshot } from './schedule.ts';
import { UniverseTracker } from './universe-tracker.ts';

/** Who decides the weights and hears of the changes: the rules in a backtest, its record in a replay, or the parent. */
export interface ReviewSource {
  /** At every close, before anything else. */
  observe?(ledger: Ledger): void;
  /** At the cut-off's close. Rebalancings are numbered from 0. */
  decide(number: number, ledger: Ledger, universes: UniverseTracker): Target;
  implemented?(number: number, turnover: number | null): void;
  changed?(ledger: Ledger, position: Position, change: string, reason: string): void;
}

/** When an index is rebalanced, and how it is carried in between. */
export interface Rules {
  readonly rebalancings: readonly Rebalancing[];
  readonly upkeep: Pick<Upkeep, 'shares' | 'spin_offs'>;
  readonly fixedAt: ScheduleSettings['fixed_at'];
}

/** Scales the values, in place, to sum to 1. */
function normalize(values: Map<Position, number>): Map<Position, number> {
  const total = sum([...values.values()]);
  values.forEach((value, position) => values.set(position, value / total));
  return values;
}

export function heldWeights({ portfolio }: Ledger): Map<Position, number> {
  const values = new Map<Position, number>();
  for (let position = 0; position < portfolio.held.length; position++)
    if (portfolio.held[position]! > 0) values.set(position, portfolio.valueOf(position));
  return normalize(values);
}

function turnoverBetween(before: Target, after: Target): number {
  const positions = [...new Set([...before.keys(), ...after.keys()])];
  const listed = (weights: Target): number[] => positions.map((position) => weights.get(position) ?? 0);
  return weightDistance(listed(before), listed(after));
}

/** Carries an index from review to review: fixes each one's shares at its cut-off, and trades at its effective close. */
export class Rebalancer implements Weighting {
  readonly follow: Weighting['follow'];
  readonly keepsEverySpinOff: boolean;
  private readonly plan: Plan;
  private readonly rules: Rules;
  private readonly source: ReviewSource;
  private readonly universes: UniverseTracker;
  private readonly cutOffs: Map<Day, number>;
  private readonly effectiveDays: Map<Day, number>;
  /** Parent deletions that wait for the security to trade again (Frontier Markets 100, section 3.3). */
  private readonly postponed = new Set<Position>();
  private decided: Target = new Map();
  /** The universes behind the shares that were last announced, and behind those that are held. */
  private announcedFrom: Snapshot | undefined;
  private heldFrom: Snapshot | undefined;

  constructor(plan: Plan, rules: Rules, source: ReviewSource) {
    this.plan = plan;
    this.rules = rules;
    this.source = source;
    this.follow = rules.upkeep.shares === 'follow' ? 'all' : 'none';
    this.keepsEverySpinOff = rules.upkeep.spin_offs === 'all';
    this.universes = new UniverseTracker(plan);
    this.cutOffs = new Map(rules.rebalancings.map(({ cutOff }, number) => [cutOff, number]));
    this.effectiveDays = new Map(rules.rebalancings.map(({ effective }, number) => [effective, number]));
  }

  /** The securities whose deletion is still waiting for a trade. */
  get waiting(): string[] {
    return [...this.postponed].map((position) => this.plan.market.securities[position]!.id);
  }

  floatChanged(position: Position, change: number): ShareChange {
    const { universes, heldFrom, announcedFrom } = this;
    const held = change * universes.anticipated(heldFrom, position);
    const proForma = change * universes.anticipated(announcedFrom, position);
    universes.noteFloatChange(position, change);
    return {
      held: held / universes.anticipated(heldFrom, position),
      proForma: proForma / universes.anticipated(announcedFrom, position),
    };
  }

  targetAt(ledger: Ledger): Target | undefined {
    const { day } = ledger.quotes;
    this.source.observe?.(ledger);
    this.universes.observe(ledger);
    const [cutting, due] = [this.cutOffs.get(day), this.effectiveDays.get(day)];
    if (cutting !== undefined) this.announce(ledger, cutting);
    const review = due === undefined ? undefined : { number: due, before: heldWeights(ledger) };
    this.followParent(ledger, review !== undefined);
    return review && this.implement(ledger, review.number, review.before);
  }

  private announce(ledger: Ledger, number: number): void {
    this.decided = this.source.decide(number, ledger, this.universes);
    this.announcedFrom = this.rules.rebalancings[number]!.universe;
    ledger.portfolio.announce(this.decided);
  }

  private followParent(ledger: Ledger, isReviewDay: boolean): void {
    const { quotes, portfolio } = ledger;
    const { leavers, isListed } = this.plan.membership;
    const tell = (position: Position, change: string, reason: string): void => {
      if (portfolio.held[position]! > 0) this.source.changed?.(ledger, position, change, reason);
    };

    for (const position of this.postponed) {
      if (portfolio.held[position]! > 0 && !quotes.hasTraded(position)) continue;
      this.postponed.delete(position);
      if (isListed(position, quotes.day)) continue;
      tell(position, 'Deletion', 'It trades again, so its postponed deletion is made');
      portfolio.drop(position);
    }
    for (const { position, isSuspended } of leavers.get(quotes.day) ?? []) {
      if (isSuspended && portfolio.held[position]! > 0 && !quotes.hasTraded(position)) {
        this.postponed.add(position);
        tell(position, 'Postponed', 'It has left the parent, but is not trading');
        continue;
      }
      const isByReview = isReviewDay && !this.decided.has(position);
      if (!isByReview) tell(position, 'Deletion', "No longer in the parent's universe");
      portfolio.drop(position);
    }
  }

  private implement(ledger: Ledger, number: number, before: Target): Target {
    const announced = ledger.portfolio.takeAnnounced();
    const target = normalize(
      this.rules.fixedAt === 'cut_off'
        ? announced
        : new Map([...this.decided].filter(([position]) => announced.has(position))),
    );
    const unsold = [...this.postponed].filter((position) => !target.has(position));
    const free = 1 - sum(unsold.map((position) => before.get(position) ?? 0));
    if (free !== 1) target.forEach((weight, position) => target.set(position, weight * free));
    for (const position of unsold) target.set(position, before.get(position) ?? 0);
    this.heldFrom = this.announcedFrom;
    this.source.implemented?.(number, before.size > 0 ? turnoverBetween(before, target) : null);
    return target;
  }
}

/** Runs a ledger up to the close of the first review, from which a backtest's levels start. */
export function openAtFirstReview({ market, scheduled }: Plan, rebalancer: Rebalancer | null): Ledger {
  const ledger = new Ledger(market, rebalancer);
  while (ledger.quotes.day < scheduled[0]!.effective) {
    ledger.open();
    ledger.close();
  }
  return ledger;
}
