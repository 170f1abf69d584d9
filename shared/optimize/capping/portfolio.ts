import type { Group } from './bounds.ts';

/** The weights being capped. The iteration and its replay both move them through here, so they agree exactly. */
export class Portfolio {
  readonly weights: Float64Array;
  private readonly totals: Float64Array;
  /** All groups' members end to end, group g from starts[g]: this is the hot loop of capping. */
  private readonly members: Int32Array;
  private readonly starts: Int32Array;
  private readonly isInside: Uint8Array;

  constructor(groups: readonly Group[], weights: ArrayLike<number>) {
    this.weights = new Float64Array(weights);
    this.totals = new Float64Array(groups.length);
    this.isInside = new Uint8Array(weights.length);
    this.starts = new Int32Array(groups.length + 1);
    for (let group = 0; group < groups.length; group++)
      this.starts[group + 1] = this.starts[group]! + groups[group]!.members.length;
    this.members = new Int32Array(this.starts[groups.length]!);
    for (let group = 0, next = 0; group < groups.length; group++) {
      const { members } = groups[group]!;
      for (let i = 0; i < members.length; i++) this.members[next++] = members[i]!;
    }
  }

  /** Each group's weight, in a buffer that the next call overwrites. */
  groupWeights(): Float64Array {
    const { weights, totals, members, starts } = this;
    for (let group = 0; group < totals.length; group++) {
      let total = 0;
      for (let i = starts[group]!, end = starts[group + 1]!; i < end; i++) total += weights[members[i]!]!;
      totals[group] = total;
    }
    return totals;
  }

  /** Summed rather than taken from 1, which would lose its digits when the group holds nearly everything. */
  weightOutside(group: number): number {
    const { weights } = this;
    const isInside = this.mark(group);
    let total = 0;
    for (let i = 0; i < weights.length; i++) if (!isInside[i]) total += weights[i]!;
    return total;
  }

  scale(group: number, insideFactor: number, outsideFactor: number): void {
    const { weights } = this;
    const isInside = this.mark(group);
    for (let i = 0; i < weights.length; i++) weights[i]! *= isInside[i] ? insideFactor : outsideFactor;
  }

  private mark(group: number): Uint8Array {
    const { isInside, members, starts } = this;
    isInside.fill(0);
    for (let i = starts[group]!, end = starts[group + 1]!; i < end; i++) isInside[members[i]!] = 1;
    return isInside;
  }
}
