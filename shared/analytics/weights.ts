/** Figures of one set of weights, or of two that list the same securities in the same order. */
import { Sum } from '../core/math/sum.ts';

type Weights = ArrayLike<number>;

function sumOver(weights: Weights, term: (weight: number, position: number) => number): number {
  const total = new Sum();
  for (let position = 0; position < weights.length; position++) total.add(term(weights[position]!, position));
  return total.value;
}

/**
 * Half the sum of the absolute differences. Between old and new weights it is the one-way turnover, and between an
 * index and its parent the active share. `unlisted` is the weight of securities that only one side holds and that
 * neither list names.
 */
export function weightDistance(weights: Weights, others: Weights, unlisted = 0): number {
  return (sumOver(weights, (weight, position) => Math.abs(weight - others[position]!)) + unlisted) / 2;
}

/** The number of equal weights that would be as concentrated: 1 / Σ weight². */
export const effectiveNumber = (weights: Weights): number => 1 / sumOver(weights, (weight) => weight ** 2);

/** The weighted sum of a score. A missing score counts as 0, which is the mean of a z-score. */
export const exposure = (weights: Weights, scores: ArrayLike<number>): number =>
  sumOver(weights, (weight, position) => (scores[position]! || 0) * weight);
