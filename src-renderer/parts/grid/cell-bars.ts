/** A bar behind a figure, from the middle of the cell. Its side gives the sign, so the colour is not needed to read it. */
import type { CellStyle } from 'ag-grid-community';
import { clamp } from '../../../shared/core/math/compare.ts';
import type { Cell, Column } from '../../../shared/core/table.ts';

/** Differences, which are read by their sign and their size. */
const DIFFERENCES = new Set(['active_weight', 'proposed_change', 'weight_change', 'contribution']);

/** A z-score of this size fills its half of the cell, so that one outlier does not flatten the rest. */
const FULL_SCORE = 3;

/** The value that fills half a cell, or 0 if the column has no bars. */
export function barScale({ name, format, values }: Column): number {
  // A score that is never negative, such as a beta, is not measured from zero.
  const isZScore = format === 'score' && values.some((value) => Number(value) < 0);
  if (!isZScore && !DIFFERENCES.has(name)) return 0;
  const largest = values.reduce<number>((most, value) => Math.max(most, Math.abs(Number(value)) || 0), 0);
  return isZScore ? Math.min(largest, FULL_SCORE) : largest;
}

export function barStyle(value: Cell | undefined, scale: number): CellStyle {
  const length = clamp(Number(value ?? 0) / scale, -1, 1) * 50;
  return {
    '--bar-start': `${50 + Math.min(length, 0)}%`,
    '--bar-length': `${Math.abs(length)}%`,
    '--bar-colour': length < 0 ? 'var(--contrast)' : 'var(--accent)',
  };
}
