import type { Bounds, Constraint, Dimension, Group, Side } from './bounds.ts';

/** One of the loosenings that take turns when the iteration goes in circles (Appendix V.D). */
export interface RelaxationRule {
  readonly label: string;
  readonly dimension: Dimension;
  readonly side: Side;
  readonly times: number;
  readonly relax: (bound: number) => number;
}

export interface BoundChange extends Constraint {
  readonly from: number;
  readonly to: number;
}

export interface Relaxation {
  readonly label: string;
  /** How many iterations had been made. */
  readonly afterIteration: number;
  /** The constraint that kept coming back; null for the initial relaxation. */
  readonly trigger: Constraint | null;
  readonly changes: readonly BoundChange[];
}

/** The rules in turn, round after round, each until it has been used up. */
export function relaxationSchedule(rules: readonly RelaxationRule[]): RelaxationRule[] {
  const rounds = Math.max(0, ...rules.map(({ times }) => times));
  return Array.from({ length: rounds }, (_, round) => rules.filter(({ times }) => round < times)).flat();
}

export function changesUnder(rule: RelaxationRule, groups: readonly Group[], bounds: Bounds): BoundChange[] {
  return groups.flatMap(({ dimension }, group) => {
    const from = bounds[rule.side][group]!;
    const to = dimension === rule.dimension ? rule.relax(from) : from;
    return to === from ? [] : [{ group, side: rule.side, from, to }];
  });
}

/** Appendix V.B: a minimum that the group's issuers cannot reach drops to what they can hold. */
export function initialChanges(groups: readonly Group[]): BoundChange[] {
  const issuerOf: (Group | undefined)[] = [];
  for (const issuer of groups) {
    if (issuer.dimension === 'issuer') for (const member of issuer.members) issuerOf[member] = issuer;
  }
  const changes: BoundChange[] = [];
  groups.forEach(({ members, min }, group) => {
    if (min === 0) return;
    const counted = new Set<Group | undefined>();
    let capacity = 0;
    for (let i = 0; i < members.length && capacity < min; i++) {
      const issuer = issuerOf[members[i]!];
      if (!counted.has(issuer)) capacity += issuer?.max ?? 1;
      counted.add(issuer);
    }
    if (capacity < min) changes.push({ group, side: 'min', from: min, to: capacity });
  });
  return changes;
}

export function applyChanges(bounds: Bounds, changes: readonly BoundChange[]): void {
  for (const { group, side, to } of changes) bounds[side][group] = to;
}
