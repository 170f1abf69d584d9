import { type ReactNode, useMemo } from 'react';
import { clamp } from '../../../shared/core/math/compare.ts';
import { ChartPanel } from './chart-panel.tsx';
import { type Lines, linesOption } from './lines.ts';
import { usePalette } from './palette.ts';

interface Props {
  readonly label: string;
  /** Keep its identity between renders, or the chart is drawn again and loses its zoom. */
  readonly lines: Lines;
  readonly position?: number | undefined;
  readonly onPick?: (position: number) => void;
  readonly hideTitle?: boolean;
  readonly children?: ReactNode;
}

export function LinePanel({ lines, position, onPick, ...panel }: Props): ReactNode {
  const palette = usePalette();
  const option = useMemo(() => linesOption(palette, lines), [palette, lines]);
  return (
    <ChartPanel
      {...panel}
      option={option}
      cursor={position}
      onPickX={(x) => onPick?.(clamp(Math.round(x), 0, lines.dates.length - 1))}
    />
  );
}
