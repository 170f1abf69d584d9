/** The pairs as they are settled, strongest evidence first. No security is in two. */
import { groupBy } from '../../core/math/groups.ts';
import { type Basis, statusOf } from './basis.ts';
import type { Evidence } from './evidence.ts';

/** Rows of the left and the right table. */
export interface Candidate extends Evidence {
  readonly left: number;
  readonly right: number;
}

/** What was found for one security of the left table. `right` is −1 where there is no other to name. */
export interface Finding {
  readonly right: number;
  readonly basis: Basis;
}

const PRECEDENCE = { matched: 0, doubtful: 1, missing: 2 };

function countsOf(rows: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(row, (counts.get(row) ?? 0) + 1);
  return counts;
}

export class Pairing {
  private readonly matched = new Map<number, Finding>();
  private readonly taken = new Set<number>();
  /** Rows with two equal claims on them, which weaker evidence must not settle. */
  private readonly contested = { left: new Set<number>(), right: new Set<number>() };
  private readonly unused: Candidate[] = [];

  isLeftFree(row: number): boolean {
    return !this.matched.has(row);
  }

  isRightFree(row: number): boolean {
    return !this.taken.has(row);
  }

  /** Accepts each sure candidate that has no rival as strong, and keeps the rest as proposals. */
  settle(candidates: readonly Candidate[]): void {
    const sure: Candidate[] = [];
    for (const each of candidates) (statusOf(each.basis) === 'matched' ? sure : this.unused).push(each);
    const tiers = [...groupBy(sure, ({ strength }) => strength)].sort(([a], [b]) => b - a);
    for (const [, tier] of tiers) this.settleEquals(tier.filter((each) => this.isOpen(each)));
  }

  /** For each left row its match, or else the best proposal that is still open, or else why it has none. */
  findings(length: number): (Finding | undefined)[] {
    const findings = Array.from({ length }, (_, row) => this.matched.get(row));
    const precedence = ({ basis }: Candidate): number => PRECEDENCE[statusOf(basis)];
    const proposals = this.unused
      .filter((each) => this.isOpen(each))
      .sort((a, b) => precedence(a) - precedence(b) || b.strength - a.strength);
    for (const { left, right, basis } of proposals) findings[left] ??= { right, basis };
    return findings;
  }

  private isOpen({ left, right }: Candidate): boolean {
    return this.isLeftFree(left) && this.isRightFree(right);
  }

  private settleEquals(tier: readonly Candidate[]): void {
    const [lefts, rights] = [
      countsOf(tier.map(({ left }) => left)),
      countsOf(tier.map(({ right }) => right)),
    ];
    for (const each of tier) {
      const { left, right } = each;
      const isContested = this.contested.left.has(left) || this.contested.right.has(right);
      if (lefts.get(left) === 1 && rights.get(right) === 1 && !isContested) {
        this.matched.set(left, { right, basis: each.basis });
        this.taken.add(right);
      } else {
        this.contested.left.add(left);
        this.contested.right.add(right);
        this.unused.push({ ...each, basis: 'several' });
      }
    }
  }
}
