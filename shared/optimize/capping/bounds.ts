import { formatCell, listOf, percent } from '../../core/format.ts';
import type { Format } from '../../core/formats.ts';
import { countryName } from '../../core/reference/countries.ts';

/** In the order that breaks a tie between constraints. */
export const DIMENSIONS = ['sector', 'country', 'issuer', 'security'] as const;

export type Dimension = (typeof DIMENSIONS)[number];
export type Side = 'min' | 'max';

/** A set of securities whose total weight is bounded. */
export interface Group {
  readonly dimension: Dimension;
  readonly key: string;
  /** Positions in the vector of weights being capped. */
  readonly members: readonly number[];
  readonly parentWeight: number;
  /** 0 where there is no minimum. */
  readonly min: number;
  readonly max: number;
}

/** One side of one group, by the group's position. */
export interface Constraint {
  readonly group: number;
  readonly side: Side;
}

/** The bounds in force, by the group's position; relaxations change them. */
export type Bounds = Record<Side, Float64Array>;

export function boundsOf(groups: readonly Group[]): Bounds {
  const bounds = { min: new Float64Array(groups.length), max: new Float64Array(groups.length) };
  for (let group = 0; group < groups.length; group++) {
    bounds.min[group] = groups[group]!.min;
    bounds.max[group] = groups[group]!.max;
  }
  return bounds;
}

/** Above 1 when the bound is broken (Appendix V.C). */
export function deviationRatio(side: Side, weight: number, bound: number): number {
  if (side === 'max') return weight / bound;
  // The floor keeps the ratio finite for a group that has been emptied.
  return bound / Math.max(weight, 1e-15);
}

/** The book tests a ratio only after rounding it. */
export const holds = (ratio: number, decimals: number): boolean =>
  ratio <= 1 || Math.round(ratio * 10 ** decimals) <= 10 ** decimals;

export interface Breach {
  /** With 'other', the key says in words what is bounded. */
  readonly dimension: Dimension | 'other';
  readonly key: string;
  readonly side: Side;
  readonly weight: number;
  readonly bound: number;
  readonly ratio: number;
  /** Of a figure that is no share of the index. */
  readonly format?: Format;
}

/** Every broken bound, worst first. */
export function findBreaches(
  groups: readonly Group[],
  weights: ArrayLike<number>,
  bounds: Bounds,
  decimals: number,
): Breach[] {
  const breaches: Breach[] = [];
  const test = (group: number, side: Side, bound: number): void => {
    const weight = weights[group]!;
    const ratio = deviationRatio(side, weight, bound);
    if (holds(ratio, decimals)) return;
    const { dimension, key } = groups[group]!;
    breaches.push({ dimension, key, side, weight, bound, ratio });
  };
  for (let group = 0; group < groups.length; group++) {
    test(group, 'min', bounds.min[group]!);
    test(group, 'max', bounds.max[group]!);
  }
  return breaches.sort((a, b) => b.ratio - a.ratio);
}

type GroupName = Pick<Breach, 'dimension' | 'key'>;

export function groupLabel({ dimension, key }: GroupName): string {
  if (dimension === 'country') return countryName(key);
  if (dimension === 'sector' || dimension === 'other') return key;
  return `${dimension === 'issuer' ? 'Issuer' : 'Security'} ${key}`;
}

export function constraintLabel(group: GroupName, side: Side): string {
  return `${groupLabel(group)} ${side === 'min' ? 'minimum' : 'maximum'}`;
}

function describeBreach(breach: Breach): string {
  const show = (value: number): string =>
    breach.format ? formatCell(value, breach.format) : percent(value, 3);
  return `${constraintLabel(breach, breach.side)} (${show(breach.weight)} against ${show(breach.bound)})`;
}

/** Names the worst few. There may be hundreds, and only those that are named are put into words. */
export const listOfBreaches = (breaches: readonly Breach[], limit: number): string =>
  listOf(
    breaches.map((breach, i) => (i < limit ? describeBreach(breach) : '')),
    limit,
  );
