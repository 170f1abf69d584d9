/**
 * A universe may be pro forma: its float caps may hold changes of shares or inclusion factor that the prices show only
 * later (Frontier Markets 100, section 3.4). Such a change must count once, so this finds which changes those are.
 */
import { vectorOf } from '../core/math/vectors.ts';
import type { Position } from '../core/position.ts';

interface Changes {
  /** The universe's float cap over the market's, against the same ratio of the typical security. */
  readonly lead: number;
  /** The product of the changes since the universe's date, and the part of it that the universe held already. */
  total: number;
  anticipated: number;
}

const distance = (a: number, b: number): number => Math.abs(Math.log(a / b));

export class ProFormaChanges {
  private readonly ratios: Float64Array;
  private readonly changes = new Map<Position, Changes>();
  private sorted: Float64Array | undefined;

  /** By position, a universe's float caps and the market's float values on its date. Their units may differ. */
  constructor(floatCaps: Float64Array, floatValues: Float64Array) {
    this.ratios = vectorOf(floatCaps.length, (position) => floatCaps[position]! / floatValues[position]!);
  }

  /** The multiple by which the universe was ahead of changes that have since come. */
  anticipated(position: Position): number {
    return this.changes.get(position)?.anticipated ?? 1;
  }

  /** The changes so far were anticipated if they at least halve the gap between the market and the universe. */
  note(position: Position, change: number): void {
    const known = this.changes.get(position) ?? { lead: this.leadOf(position), total: 1, anticipated: 1 };
    this.changes.set(position, known);
    known.total *= change;
    const gap = distance(known.total, known.lead);
    if (gap < distance(1, known.lead) / 2 && gap < distance(known.anticipated, known.lead))
      known.anticipated = known.total;
  }

  /** The typical security is the median of the others. */
  private leadOf(position: Position): number {
    const sorted = (this.sorted ??= this.ratios.filter((ratio) => ratio > 0 && ratio < Infinity).sort());
    const [own, middle] = [this.ratios[position]!, sorted.length >> 1];
    return own / (sorted[own >= sorted[middle]! ? middle - 1 : middle] ?? own);
  }
}
