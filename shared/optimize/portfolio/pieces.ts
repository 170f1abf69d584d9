/** The variables of a portfolio's program: how far each weight is above the least that it may be. */
import { clamp, exceeds } from '../../core/math/compare.ts';
import { isOnOneSecurity, type PortfolioProblem } from './problem.ts';

/**
 * A stretch of one security's weight. Under a turnover limit there are two, up to its current weight and beyond it,
 * so that what is bought is a plain sum. The objective is convex, so the first fills before the second.
 */
interface Piece {
  readonly security: number;
  readonly from: number;
  readonly to: number;
  readonly isBought: boolean;
}

export interface Pieces {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly pieces: readonly Piece[];
}

/** A current weight this close to a bound is taken to be on it. */
const SLIVER = 1e-10;

/** Null if some security's own limits contradict each other. */
export function piecesOf({ eligible, limits }: PortfolioProblem): Pieces | null {
  const lower = new Float64Array(eligible.length);
  // A ceiling above 100% is never reached, and so never takes a price from the sum of the weights.
  const upper = Float64Array.from(eligible, (isIn) => (isIn ? 2 : 0));
  for (const { members, min, max } of limits.filter(isOnOneSecurity)) {
    const [only] = members;
    lower[only] = Math.max(lower[only]!, min);
    upper[only] = Math.min(upper[only]!, max);
  }
  if (lower.some((least, i) => exceeds(least, upper[i]!))) return null;

  const current = limits.find((limit) => limit.kind === 'turnover')?.current;
  const pieces = eligible.flatMap((_, security) => {
    const [from, to] = [lower[security]!, upper[security]!];
    const held = clamp(current?.[security] ?? to, from, to);
    const split = [from, to].find((end) => Math.abs(end - held) < SLIVER) ?? held;
    return [
      { security, from, to: split, isBought: false },
      { security, from: split, to, isBought: true },
    ].filter((piece) => piece.to > piece.from);
  });
  return { lower, upper, pieces };
}
