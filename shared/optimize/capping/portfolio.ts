import type { Group } from './bounds.ts';

/** The weights being capped. The iteration and its replay both move them through here, so they agree exactly. */
export class Portfolio {
  readonly weights: Float64Array;
  private readonly totals: Float64Array;
  /** All groups' members end to end, group g from starts[g]: this is the hot loop of capping. */
  private readonly members: Int32Array;
  private readonly starts: Int32Array;
  /** By place among the members. */
  private readonly aside: Float64Array;

  constructor(groups: readonly Group[], weights: ArrayLike<number>) {
    this.weights = new Float64Array(weights);
    this.totals = new Float64Array(groups.length);
    this.starts = new Int32Array(groups.length + 1);
    for (let group = 0; group < groups.length; group++)
      this.starts[group + 1] = this.starts[group]! + groups[group]!.members.length;
    this.members = new Int32Array(this.starts[groups.length]!);
    this.aside = new Float64Array(this.members.length);
    for (let group = 0, next = 0; group < groups.length; group++) {
      const { members } = groups[group]!;
      for (let i = 0; i < members.length; i++) this.members[next++] = members[i]!;
    }
  }

  /** Each group's weight, in a buffer that the next call overwrites. */
  groupWeights(): Float64Array {
    const { weights, totals, members, starts } = this;
    const { length } = totals;
    for (let group = 0, i = 0; group < length; group++) {
      let total = 0;
      for (const end = starts[group + 1]!; i < end; i++) total += weights[members[i]!]!;
      totals[group] = total;
    }
    return totals;
  }

  /** Summed rather than taken from 1, which would lose its digits when the group holds nearly everything. */
  weightOutside(group: number): number {
    const { weights } = this;
    const { length } = weights;
    this.setAside(group);
    let total = 0;
    for (let i = 0; i < length; i++) total += weights[i]!;
    this.putBack(group, 1);
    return total;
  }

  scale(group: number, insideFactor: number, outsideFactor: number): void {
    const { weights } = this;
    const { length } = weights;
    this.setAside(group);
    for (let i = 0; i < length; i++) weights[i]! *= outsideFactor;
    this.putBack(group, insideFactor);
  }

  /** With the group's weights at 0, a loop over all the others need not ask of each whether it is in the group. */
  private setAside(group: number): void {
    const { weights, aside, members, starts } = this;
    for (let i = starts[group]!, end = starts[group + 1]!; i < end; i++) {
      aside[i] = weights[members[i]!]!;
      weights[members[i]!] = 0;
    }
  }

  private putBack(group: number, factor: number): void {
    const { weights, aside, members, starts } = this;
    for (let i = starts[group]!, end = starts[group + 1]!; i < end; i++)
      weights[members[i]!] = aside[i]! * factor;
  }
}
