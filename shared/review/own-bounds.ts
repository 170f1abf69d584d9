/** Bounds that an analyst sets for one country, sector, issuer or security. */
import type { z } from 'zod';
import { InputError } from '../core/errors.ts';
import { range } from '../core/math/groups.ts';
import { sumAt } from '../core/math/sum.ts';
import { constraintLabel, type Dimension, type Group, type Side } from '../optimize/capping/bounds.ts';
import { initialChanges } from '../optimize/capping/relaxation.ts';
import { entriesParameter } from '../schema/parameters/parameter.ts';
import { parseShare, shiftDecimal } from '../schema/parameters/text.ts';
import type { Warning } from './trace.ts';
import { keysOf, type Universe } from './universe.ts';

export interface OwnBound {
  readonly dimension: Dimension;
  readonly key: string;
  readonly side: Side;
  readonly bound: number;
}

export function parseBound(entry: string): OwnBound | null {
  const [, dimension, key = '', sign, share = ''] =
    /^(country|sector|issuer|security):(.+?)\s*([<>])=\s*([\d.]+%?)$/.exec(entry) ?? [];
  const bound = parseShare(share);
  return bound > 0 && bound <= 1
    ? { dimension: dimension as Dimension, key, side: sign === '<' ? 'max' : 'min', bound }
    : null;
}

export const boundEntry = ({ dimension, key, side, bound }: OwnBound): string =>
  `${dimension}:${key}${side === 'max' ? '<=' : '>='}${shiftDecimal(bound, 2)
    .toFixed(12)
    .replace(/\.?0+$/, '')}%`;

export const ownBoundsParameter = (): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  entriesParameter({
    label: 'Bounds of your own',
    help: 'Minimums and maximums of your own on a country, a sector, an issuer or a security.',
    example: 'country:CN<=20%',
    keepsCase: true,
    accepts: (entry) => parseBound(entry) !== null,
  });

/** An own bound replaces the methodology's on its side, and pushes the other side out of its way. */
export function withOwnBounds(
  given: readonly Group[],
  universe: Universe,
  rows: readonly number[],
  entries: readonly string[],
): { groups: Group[]; warnings: Warning[] } {
  const groups = [...given];
  const warnings: Warning[] = [];
  for (const own of entries.map((entry) => parseBound(entry)!)) {
    const { dimension, key, side, bound } = own;
    const keys = keysOf(universe, dimension);
    if (!keys.includes(key))
      throw new InputError(`A bound is set for the ${dimension} "${key}", which is not in the universe.`);
    const members = range(rows.length).filter((i) => keys[rows[i]!] === key);
    if (members.length === 0) {
      if (side === 'min')
        warnings.push({
          message: `${constraintLabel(own, side)} is not met, since nothing of it is selected.`,
        });
      continue;
    }
    const found = groups.findIndex((group) => group.dimension === dimension && group.key === key);
    const parentWeight = sumAt(
      universe.parentWeights,
      members.map((i) => rows[i]!),
    );
    const group = groups[found] ?? { dimension, key, members, parentWeight, min: 0, max: 1 };
    groups[found < 0 ? groups.length : found] =
      side === 'max'
        ? { ...group, max: bound, min: Math.min(group.min, bound) }
        : { ...group, min: bound, max: Math.max(group.max, bound) };
  }
  return { groups, warnings };
}

/** The bounds from which capping starts: after the book's initial relaxation, which an analyst's own minimums are spared. */
export function startingBounds(groups: readonly Group[], entries: readonly string[]): Group[] {
  const own = entries.map(parseBound);
  const lowered = new Map(initialChanges(groups).map(({ group, to }) => [group, to]));
  return groups.map((group, g) => {
    const isOwn = own.some(
      (each) => each?.side === 'min' && each.dimension === group.dimension && each.key === group.key,
    );
    return isOwn || !lowered.has(g) ? group : { ...group, min: lowered.get(g)! };
  });
}
