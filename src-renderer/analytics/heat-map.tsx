import { type CSSProperties, type ReactNode, useMemo } from 'react';
import { MONTHS_A_YEAR } from '../../shared/analytics/returns.ts';
import type { Column } from '../../shared/core/table.ts';
import { monthGrid } from '../../shared/runs/analysis/month-grid.ts';
import type { Performance } from '../../shared/runs/analysis/performance.ts';
import { FigureTable } from './figure-table.tsx';

/** A month's return of this size, or more, gets the strongest colour. */
const STRONGEST = 0.1;

function heat({ name, values }: Column, row: number): CSSProperties | undefined {
  const value = values[row];
  if (Number(name) > MONTHS_A_YEAR) return { fontWeight: 600 };
  if (typeof value !== 'number') return undefined;
  const strength = 45 * Math.min(1, Math.abs(value) / STRONGEST);
  return {
    background: `color-mix(in srgb, var(${value < 0 ? '--contrast' : '--accent'}) ${strength}%, transparent)`,
  };
}

export function HeatMap({ performance }: { performance: Performance }): ReactNode {
  return <FigureTable sheet={useMemo(() => monthGrid(performance), [performance])} styleOf={heat} />;
}
