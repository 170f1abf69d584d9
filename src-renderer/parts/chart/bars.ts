import type { BarSeriesOption } from 'echarts/charts';
import { formatCell } from '../../../shared/core/format.ts';
import type { Format } from '../../../shared/core/formats.ts';
import { TOLERANCE } from '../../../shared/core/math/compare.ts';
import { categoryAxis, type ChartOption, frame, rules, tooltip, valueAxis } from './options.ts';
import type { Palette } from './palette.ts';

export interface Bars {
  readonly categories: readonly string[];
  /** The last is the subject, and any before it are context. */
  readonly series: readonly { readonly name: string; readonly values: readonly number[] }[];
  readonly axisName: string;
  readonly format: Format;
  /** The series are parts of one whole. */
  readonly isStacked?: boolean;
  /** Limits, as lines across the bars. The axis stretches to show them. */
  readonly markers?: readonly { readonly label: string; readonly value: number }[] | undefined;
}

/** Horizontal bars. A lone series shows its negative values in the contrasting colour. */
export function barsOption(
  palette: Palette,
  { categories, series, axisName, format, isStacked, markers = [] }: Bars,
): ChartOption {
  const shades = [
    [palette.accent],
    [palette.faint, palette.accent],
    [palette.faint, palette.contrast, palette.accent],
  ];
  const colours = (isStacked ? undefined : shades[series.length - 1]) ?? palette.series;
  // Left to itself, the axis would run to 100% for zeros, and make long bars of rounding noise.
  const isFlat = series.every(({ values }) => values.every((value) => Math.abs(value) < TOLERANCE));
  return {
    ...frame(palette, { legend: series.length > 1 }),
    tooltip: tooltip(palette, {
      trigger: 'axis',
      axisPointer: { type: 'shadow' },
      valueFormatter: (value) => formatCell(Number(value), format),
    }),
    xAxis: valueAxis(
      palette,
      axisName,
      format,
      markers.length > 0
        ? {
            max: ({ max }: { max: number }) =>
              Math.ceil(105 * Math.max(max, ...markers.map(({ value }) => value))) / 100,
          }
        : isFlat
          ? { min: -0.01, max: 0.01 }
          : {},
    ),
    yAxis: categoryAxis(palette, categories, { axisLine: { show: false } }),
    series: [
      ...series.map(({ name, values }, i): BarSeriesOption => ({
        type: 'bar',
        name,
        stack: isStacked ? 'whole' : undefined,
        barGap: 0,
        barMaxWidth: 18,
        itemStyle: { color: colours[i] },
        data: values.map((value) =>
          value < 0 && series.length === 1 ? { value, itemStyle: { color: palette.contrast } } : value,
        ),
      })),
      rules(
        palette,
        markers.map((marker) => ({ ...marker, axis: 'xAxis' })),
      ),
    ],
  };
}
