/** The bounds that steps declare, and the test of any later weights against them. */
import { count } from '../core/format.ts';
import {
  type Breach,
  deviationRatio,
  type Dimension,
  type Group,
  holds,
  listOfBreaches,
  type Side,
} from '../optimize/capping/bounds.ts';
import type { Warning } from './trace.ts';
import { keysOf, type Universe } from './universe.ts';

/** On the weight of a sector, country, issuer or security. It goes by key, so a security that joins later counts too. */
type GroupBound = Pick<Group, 'dimension' | 'key' | 'min' | 'max'>;

/** On any other figure of the weights, such as the two largest countries together, or an exposure. */
interface MeasuredBound {
  readonly dimension: 'other';
  /** What is bounded, in words. */
  readonly key: string;
  readonly min?: number;
  readonly max?: number;
  /** A percent unless this says otherwise. */
  readonly format?: Breach['format'];
  /** Where the figure is the total weight of some rows, those rows. Only such a bound can be mended. */
  readonly rows?: readonly number[];
  /** The weights are by row of the universe. */
  readonly measure: (weights: Float64Array) => number;
}

export type DeclaredBound = GroupBound | MeasuredBound;

export interface DeclaredBounds {
  readonly bounds: readonly DeclaredBound[];
  /** A bound holds if the ratio of the figure to it, rounded to this many decimals, is at most 1. */
  readonly decimals: number;
}

export const USUAL_DECIMALS = 5;

/** Of the keys that have any weight. */
export function totalsByKey(keys: readonly string[], weights: Float64Array): Map<string, number> {
  const totals = new Map<string, number>();
  for (let row = 0; row < keys.length; row++)
    if (weights[row]! > 0) totals.set(keys[row]!, (totals.get(keys[row]!) ?? 0) + weights[row]!);
  return totals;
}

/** A figure such as an exposure can be 0 or negative, where a plain ratio would mean nothing. */
function measuredRatio(side: Side, value: number, bound: number): number {
  return 1 + (side === 'max' ? value - bound : bound - value) / Math.max(Math.abs(bound), 0.01);
}

/** The last step often tests the weights that turn out to be the final ones. */
const lastTests = new WeakMap<Float64Array, { declared: readonly DeclaredBounds[]; breaches: Breach[] }>();

/** Every bound that the weights break, worst first. One that two steps declare counts once, at its tighter. */
export function breachesOf(
  universe: Universe,
  declared: readonly DeclaredBounds[],
  weights: Float64Array,
): Breach[] {
  const last = lastTests.get(weights);
  if (last?.declared === declared) return last.breaches;
  const breaches = findBreaches(universe, declared, weights);
  lastTests.set(weights, { declared, breaches });
  return breaches;
}

function findBreaches(
  universe: Universe,
  declared: readonly DeclaredBounds[],
  weights: Float64Array,
): Breach[] {
  const totals: Partial<Record<Dimension, Map<string, number>>> = {};
  const figureOf = (bounded: DeclaredBound): number =>
    bounded.dimension === 'other'
      ? bounded.measure(weights)
      : ((totals[bounded.dimension] ??= totalsByKey(keysOf(universe, bounded.dimension), weights)).get(
          bounded.key,
        ) ?? 0);

  const breaches: Breach[] = [];
  const test = (bounded: DeclaredBound, side: Side, weight: number, decimals: number): void => {
    const { dimension, key, min, max } = bounded;
    const bound = side === 'min' ? min : max;
    if (bound === undefined) return;
    const ratio =
      dimension === 'other' ? measuredRatio(side, weight, bound) : deviationRatio(side, weight, bound);
    if (holds(ratio, decimals)) return;
    const format = bounded.dimension === 'other' && bounded.format;
    breaches.push({ dimension, key, side, weight, bound, ratio, ...(format && { format }) });
  };
  for (const { bounds, decimals } of declared) {
    for (const bounded of bounds) {
      const weight = figureOf(bounded);
      test(bounded, 'min', weight, decimals);
      test(bounded, 'max', weight, decimals);
    }
  }
  const seen = new Set<string>();
  return breaches
    .sort((a, b) => b.ratio - a.ratio)
    .filter((breach) => !seen.has(identityOf(breach)) && seen.add(identityOf(breach)));
}

const identityOf = ({ dimension, key, side }: Breach): string => `${dimension} ${side} ${key}`;

/** Names the final breaches, unless the step that left them has done so. */
export function finalWarnings(breaches: readonly Breach[], ofLastWeights: readonly Warning[]): Warning[] {
  const told = new Set(ofLastWeights.flatMap((warning) => warning.breaches?.map(identityOf) ?? []));
  if (breaches.every((breach) => told.has(identityOf(breach)))) return [];
  return [
    {
      message: `The final weights break ${count(breaches.length, 'bound')} of earlier steps: ${listOfBreaches(breaches, 12)}.`,
      breaches,
    },
  ];
}
