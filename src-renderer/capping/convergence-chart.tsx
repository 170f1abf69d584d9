import { type ReactNode, useMemo } from 'react';
import { decimal } from '../../shared/core/format.ts';
import { clamp } from '../../shared/core/math/compare.ts';
import type { CappingLog } from '../../shared/optimize/capping/iterate.ts';
import { labelIn } from '../../shared/optimize/capping/tables.ts';
import { Chart } from '../parts/chart/chart.tsx';
import { type ChartOption, frame, rules, tooltip, valueAxis } from '../parts/chart/options.ts';
import { type Palette, usePalette } from '../parts/chart/palette.ts';

/** The excess of the worst ratio over 1, on a log scale, after each number of iterations. */
function convergenceOption(log: CappingLog, palette: Palette): ChartOption {
  const violations = [...log.iterations, log.last];
  const floor = 10 ** -(log.decimals + 1);
  return {
    ...frame(palette),
    tooltip: tooltip(palette, {
      trigger: 'axis',
      formatter: (hovered) => {
        const done = [hovered].flat()[0]?.dataIndex ?? 0;
        const worst = violations[done]!;
        return `After ${decimal(done, 0)}\n${labelIn(log, worst)}\nRatio ${decimal(worst.ratio, log.decimals)}`;
      },
    }),
    xAxis: valueAxis(palette, 'Iterations made', 'integer', {
      min: 0,
      max: Math.max(1, log.iterations.length),
      minInterval: 1,
    }),
    yAxis: valueAxis(palette, 'Worst ratio − 1', 'number', {
      type: 'log',
      axisLabel: { color: palette.muted, formatter: (value: number) => decimal(value, 13, 0) },
    }),
    series: [
      {
        type: 'line',
        showSymbol: violations.length < 60,
        lineStyle: { width: 1.5 },
        data: violations.map(({ ratio }, done) => [done, Math.max(floor, ratio - 1)]),
      },
      rules(palette, [
        { axis: 'yAxis', value: 5 * floor, label: 'Met' },
        ...log.relaxations.map(({ afterIteration }) => ({
          axis: 'xAxis' as const,
          value: afterIteration,
          label: '',
          colour: palette.contrast,
        })),
      ]),
    ],
  };
}

interface Props {
  readonly log: CappingLog;
  readonly position: number;
  readonly onChange: (position: number) => void;
}

export function ConvergenceChart({ log, position, onChange }: Props): ReactNode {
  const palette = usePalette();
  const option = useMemo(() => convergenceOption(log, palette), [log, palette]);
  return (
    <Chart
      label="Convergence: the worst ratio by iteration, with relaxations marked"
      option={option}
      cursor={position}
      onPickX={(x) => onChange(clamp(Math.round(x), 0, log.iterations.length))}
    />
  );
}
