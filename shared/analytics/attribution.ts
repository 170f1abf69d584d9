/** Brinson and Fachler's attribution of an index's return less its parent's: by day, linked by Carino's method. */
import { sum } from '../core/math/sum.ts';
import { addEffects, brinsonFachler, carinoCoefficient, type Effects, noEffects } from './effects.ts';

/** One day of an index or a parent, by security. The weights are those at the open, and sum to 1. */
export interface DayReturns {
  readonly weights: Float64Array;
  /** Weight × return. */
  readonly contributions: Float64Array;
  /** The same at unchanged exchange rates. */
  readonly localContributions: Float64Array;
}

/** A group as one side held it. */
export interface Held {
  /** Averaged over all the days. */
  readonly weight: number;
  /** Compounded over the days on which it was held; null if it never was. */
  readonly return: number | null;
}

export interface GroupAttribution {
  readonly group: string;
  readonly index: Held;
  readonly parent: Held;
  readonly effects: Effects;
  /** The effects on local returns. What they leave of the total is the currency effect. */
  readonly localEffects: Effects;
}

export interface SecurityAttribution {
  readonly position: number;
  /** A security that changed its group has a row in each, so that every group is the sum of its rows. */
  readonly group: string;
  readonly indexWeight: number;
  readonly parentWeight: number;
  readonly total: number;
  readonly localTotal: number;
}

export interface AttributionResult {
  readonly days: number;
  readonly indexReturn: number;
  readonly parentReturn: number;
  /** Carino's coefficient of the whole period. */
  readonly coefficient: number;
  readonly groups: readonly GroupAttribution[];
  readonly securities: readonly SecurityAttribution[];
}

/** Running totals of one side's holding of a group. */
class Holding {
  private weights = 0;
  private growth = 1;

  add(weight: number, contribution: number): void {
    this.weights += weight;
    if (weight > 0) this.growth *= 1 + contribution / weight;
  }

  over(days: number): Held {
    return { weight: this.weights / days, return: this.weights > 0 ? this.growth - 1 : null };
  }
}

/** One side's holding of a group on one day. */
interface GroupDay {
  readonly weight: number;
  readonly contribution: number;
  readonly localContribution: number;
}

/** What a day's effects are measured against, and how much that day counts. */
interface DayTerms {
  readonly parentReturn: number;
  readonly localParentReturn: number;
  readonly coefficient: number;
}

/** Running totals of a security while it is in one group. */
type SecurityTotals = Record<'indexWeight' | 'parentWeight' | 'total' | 'localTotal', number>;

/** Running totals of a group. */
class GroupTotals {
  readonly index = new Holding();
  readonly parent = new Holding();
  readonly effects = noEffects();
  readonly localEffects = noEffects();
  /** By position. */
  readonly securities = new Map<number, SecurityTotals>();
  /** The positions that are in the group now. */
  members: number[] = [];

  heldBy({ weights, contributions, localContributions }: DayReturns): GroupDay {
    const { members } = this;
    let weight = 0;
    let contribution = 0;
    let localContribution = 0;
    for (let i = 0; i < members.length; i++) {
      const position = members[i]!;
      weight += weights[position]!;
      contribution += contributions[position]!;
      localContribution += localContributions[position]!;
    }
    return { weight, contribution, localContribution };
  }

  add(index: GroupDay, parent: GroupDay, { parentReturn, localParentReturn, coefficient }: DayTerms): void {
    if (index.weight + parent.weight === 0) return;
    const effectsOn = (part: 'contribution' | 'localContribution', whole: number): Effects =>
      brinsonFachler([index.weight, index[part]], [parent.weight, parent[part]], whole);
    this.index.add(index.weight, index.contribution);
    this.parent.add(parent.weight, parent.contribution);
    addEffects(this.effects, effectsOn('contribution', parentReturn), coefficient);
    addEffects(this.localEffects, effectsOn('localContribution', localParentReturn), coefficient);
  }
}

export class Attribution {
  private readonly groups = new Map<string, GroupTotals>();
  private days = 0;
  private indexGrowth = 1;
  private parentGrowth = 1;
  /** By position, its row in its present group's `securities`. */
  private rows: SecurityTotals[] = [];

  /** Says which group each position is in, from the next day that is added. */
  regroup(keys: readonly string[]): void {
    for (const totals of this.groups.values()) totals.members = [];
    this.rows = keys.map((key, position) => {
      const totals = this.groups.get(key) ?? new GroupTotals();
      const row = totals.securities.get(position) ?? {
        indexWeight: 0,
        parentWeight: 0,
        total: 0,
        localTotal: 0,
      };
      this.groups.set(key, totals);
      totals.securities.set(position, row);
      totals.members.push(position);
      return row;
    });
  }

  add(index: DayReturns, parent: DayReturns): void {
    const groups = [...this.groups.values()];
    const [own, parents] = [
      groups.map((each) => each.heldBy(index)),
      groups.map((each) => each.heldBy(parent)),
    ];
    const indexReturn = sum(own.map(({ contribution }) => contribution));
    const parentReturn = sum(parents.map(({ contribution }) => contribution));
    const terms = {
      parentReturn,
      localParentReturn: sum(parents.map(({ localContribution }) => localContribution)),
      coefficient: carinoCoefficient(indexReturn, parentReturn),
    };
    groups.forEach((each, i) => each.add(own[i]!, parents[i]!, terms));
    addToSecurities(this.rows, index, parent, terms);
    this.days++;
    this.indexGrowth *= 1 + indexReturn;
    this.parentGrowth *= 1 + parentReturn;
  }

  /** The effects sum to the index's return less the parent's. What neither side ever held is left out. */
  result(): AttributionResult {
    const { days } = this;
    const [indexReturn, parentReturn] = [this.indexGrowth - 1, this.parentGrowth - 1];
    const coefficient = carinoCoefficient(indexReturn, parentReturn);
    const linked = (effects: Effects): Effects => addEffects(noEffects(), effects, 1 / coefficient);
    const groups = [...this.groups].map(([group, totals]) => ({
      group,
      index: totals.index.over(days),
      parent: totals.parent.over(days),
      effects: linked(totals.effects),
      localEffects: linked(totals.localEffects),
    }));
    const securities = [...this.groups].flatMap(([group, totals]) =>
      [...totals.securities].map(([position, { indexWeight, parentWeight, total, localTotal }]) => ({
        position,
        group,
        indexWeight: indexWeight / days,
        parentWeight: parentWeight / days,
        total: total / coefficient,
        localTotal: localTotal / coefficient,
      })),
    );
    return {
      days,
      indexReturn,
      parentReturn,
      coefficient,
      groups: groups.filter(({ index, parent }) => index.weight + parent.weight > 0),
      securities: securities.filter(({ indexWeight, parentWeight }) => indexWeight + parentWeight > 0),
    };
  }
}

/** A security's effect is (w − b)(r − S), so that those of a group sum to the group's three effects. */
function addToSecurities(
  rows: readonly SecurityTotals[],
  index: DayReturns,
  parent: DayReturns,
  terms: DayTerms,
): void {
  const { parentReturn, localParentReturn, coefficient } = terms;
  for (let position = 0; position < rows.length; position++) {
    const row = rows[position]!;
    const active = index.weights[position]! - parent.weights[position]!;
    row.indexWeight += index.weights[position]!;
    row.parentWeight += parent.weights[position]!;
    row.total +=
      coefficient *
      (index.contributions[position]! - parent.contributions[position]! - active * parentReturn);
    row.localTotal +=
      coefficient *
      (index.localContributions[position]! -
        parent.localContributions[position]! -
        active * localParentReturn);
  }
}
