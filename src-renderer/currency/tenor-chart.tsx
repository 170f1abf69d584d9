import { type ReactNode, useMemo } from 'react';
import { figure } from '../../shared/core/format.ts';
import type { CurvePoint, Inspection } from '../../shared/currency/inspect.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { type ChartOption, frame, valueAxis } from '../parts/chart/options.ts';
import { type Palette, usePalette } from '../parts/chart/palette.ts';

type Curve = NonNullable<Inspection['curve']>;

function curveOption({ tenors, oddDays, segment }: Curve, direction: string, palette: Palette): ChartOption {
  const at = ({ days, rate }: CurvePoint): number[] => [days, rate];
  const rises = tenors[2]!.rate >= tenors[0]!.rate;
  // The tenors' labels go on one side of the line and the odd-days label on the other.
  const labelled = (point: CurvePoint, isAbove: boolean, colour: string): object => ({
    value: at(point),
    label: {
      show: true,
      position: isAbove ? 'top' : 'bottom',
      distance: 10,
      color: colour,
      backgroundColor: palette.surface,
      padding: 2,
      lineHeight: 15,
      formatter: () => `${point.label.replace(' forward', '')}\n${figure(point.rate, 8)}`,
    },
  });
  return {
    ...frame(palette),
    tooltip: { show: false },
    xAxis: valueAxis(palette, 'Days to delivery', 'integer', {
      min: -4,
      max: 37,
      axisLabel: { color: palette.muted, customValues: [0, 7, 14, 21, tenors[2]!.days] },
      splitLine: { show: false },
    }),
    yAxis: valueAxis(palette, direction, 'quote', {
      scale: true,
      boundaryGap: ['25%', '25%'],
      splitNumber: 4,
    }),
    series: [
      { type: 'line', symbol: 'none', lineStyle: { color: palette.faint, width: 1.5 }, data: tenors.map(at) },
      {
        type: 'line',
        symbol: 'none',
        lineStyle: { color: palette.accent, width: 3 },
        data: segment.map((end) => at(tenors[end]!)),
      },
      {
        type: 'scatter',
        symbolSize: 10,
        itemStyle: { color: palette.accent, opacity: 1 },
        data: tenors.map((point) => labelled(point, !rises, palette.text)),
      },
      {
        type: 'scatter',
        symbol: 'diamond',
        symbolSize: 16,
        z: 5,
        itemStyle: { color: palette.contrast, opacity: 1 },
        data: [labelled(oddDays, rises, palette.text)],
      },
    ],
  };
}

export function TenorChart({ curve, direction }: { curve: Curve; direction: string }): ReactNode {
  const palette = usePalette();
  const option = useMemo(() => curveOption(curve, direction, palette), [curve, direction, palette]);
  return <ChartPanel label="The odd-days forward on the tenor axis" option={option} />;
}
