import { HeatmapChart } from 'echarts/charts';
import { VisualMapContinuousComponent } from 'echarts/components';
import { use as register } from 'echarts/core';
import { formatCell } from '../../shared/core/format.ts';
import type { Column } from '../../shared/core/table.ts';
import type { Axis } from '../../shared/lab/sweep.ts';
import { axisNumber, type ChartOption, frame, tooltip, valueAxis } from '../parts/chart/options.ts';
import type { Palette } from '../parts/chart/palette.ts';
import type { Swept } from './use-sweep.ts';

register([HeatmapChart, VisualMapContinuousComponent]);

/** Every datum ends with its row of the sweep. */
export const rowOf = (datum: unknown): number => (Array.isArray(datum) ? Number(datum.at(-1)) : -1);

/** A curve for one parameter, and a heat map for two. A point that was refused is left blank. */
export function sweepOption(palette: Palette, { axes, points }: Swept, measure: Column): ChartOption {
  const [x, y] = axes as [Axis, Axis?];
  const rows = [...points.keys()].filter((row) => measure.values[row] !== null);
  const at = ({ key }: Axis, row: number): number => Number(points[row]![key]);
  const values = rows.map((row) => Number(measure.values[row]));
  const common = {
    ...frame(palette),
    tooltip: tooltip(palette, {
      formatter: (hovered) => {
        const row = rowOf([hovered].flat()[0]?.value);
        const lines = axes.map((axis) => `${axis.label}: ${axisNumber(axis.format)(at(axis, row))}`);
        return [
          ...lines,
          `${measure.label}: ${formatCell(measure.values[row] ?? null, measure.format)}`,
        ].join('\n');
      },
    }),
  };
  if (!y) {
    return {
      ...common,
      xAxis: valueAxis(palette, x.label, x.format, { scale: true }),
      yAxis: valueAxis(palette, measure.label, measure.format, { scale: true }),
      series: [
        {
          type: 'line',
          symbol: 'circle',
          symbolSize: 9,
          showAllSymbol: true,
          data: rows.map((row, i) => [at(x, row), values[i]!, row]),
        },
      ],
    };
  }
  const categories = (axis: Axis): Record<string, unknown> =>
    valueAxis(palette, axis.label, axis.format, {
      type: 'category',
      data: axis.values.map(axisNumber(axis.format)),
      axisLabel: { color: palette.muted },
      splitLine: { show: false },
    });
  const [min, max] = rows.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  return {
    ...common,
    grid: { ...[common.grid].flat()[0], right: 90 },
    xAxis: categories(x),
    yAxis: categories(y),
    visualMap: {
      type: 'continuous',
      dimension: 2,
      min,
      max: max > min ? max : min + 1,
      right: 8,
      top: 'middle',
      text: [max, min].map((end) => formatCell(end, measure.format)),
      textStyle: { color: palette.text },
      hoverLink: false,
      inRange: { color: [...palette.sequential] },
    },
    series: [
      {
        type: 'heatmap',
        progressive: 0,
        data: rows.map((row, i) => [
          x.values.indexOf(at(x, row)),
          y.values.indexOf(at(y, row)),
          values[i]!,
          row,
        ]),
      },
    ],
  };
}
