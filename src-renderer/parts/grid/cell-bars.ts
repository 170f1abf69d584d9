/** A bar beside a figure, from the middle of its track. Its side gives the sign, so the colour is not needed to read it. */
import type { CellStyle } from 'ag-grid-community';
import { clamp } from '../../../shared/core/math/compare.ts';
import type { Cell, Column } from '../../../shared/core/table.ts';

/** Differences, which are read by their sign and their size. */
const DIFFERENCES = new Set(['active_weight', 'proposed_change', 'contribution']);

/** A z-score of this size fills its half of the track, so that one outlier does not flatten the rest. */
const FULL_SCORE = 3;

/** In pixels. */
export const TRACK_WIDTH = 48;

/** The value that fills half the track, or 0 if the column has no bars. */
export function barScale({ name, format, values }: Column): number {
  // A score that is never negative, such as a beta, is not measured from zero.
  const isZScore = format === 'score' && values.some((value) => Number(value) < 0);
  if (!isZScore && !DIFFERENCES.has(name)) return 0;
  const largest = values.reduce<number>((most, value) => Math.max(most, Math.abs(Number(value)) || 0), 0);
  return isZScore ? Math.min(largest, FULL_SCORE) : largest;
}

export function barStyle(value: Cell | undefined, scale: number): CellStyle {
  const half = TRACK_WIDTH / 2;
  const length = clamp(Number(value ?? 0) / scale, -1, 1) * half;
  return {
    '--bar-zero': `${half}px`,
    '--bar-start': `${half + Math.min(length, 0)}px`,
    '--bar-length': `${Math.abs(length)}px`,
    '--bar-colour': length < 0 ? 'var(--contrast)' : 'var(--accent)',
  };
}
