import type { LineSeriesOption } from 'echarts/charts';
import { formatCell } from '../../../shared/core/format.ts';
import type { Format } from '../../../shared/core/formats.ts';
import type { Cell } from '../../../shared/core/table.ts';
import { type ChartOption, frame, tooltip, valueAxis } from './options.ts';
import type { Palette } from './palette.ts';

export interface Lines {
  readonly dates: readonly Cell[];
  readonly series: readonly {
    readonly label: string;
    readonly values: readonly Cell[];
    readonly style?: LineSeriesOption;
  }[];
  readonly axisName: string;
  readonly format: Format;
  /** The horizontal axis, where it is not dates. */
  readonly timeName?: string;
  /** Dots on the first series, at positions in the dates. */
  readonly marks?: { readonly label: string; readonly notes: ReadonlyMap<number, string> };
}

/** Series over dates, which the wheel zooms. The dates are categories, so no time zone can shift them. */
export function linesOption(
  palette: Palette,
  { dates, series, axisName, format, timeName = 'Date', marks }: Lines,
): ChartOption {
  const numbers = (values: readonly Cell[]): (number | null)[] =>
    values.map((value) => (typeof value === 'number' ? value : null));
  // So many dots would hide the line, so they go along the foot of the chart.
  const foot =
    (marks?.notes.size ?? 0) > 100
      ? Math.min(
          ...series.map(({ values }) => Math.min(...numbers(values).map((value) => value ?? Infinity))),
        )
      : undefined;
  const marked = [...(marks?.notes.keys() ?? [])].map((at) => [at, foot ?? Number(series[0]?.values[at])]);
  return {
    ...frame(palette, { legend: series.length > 1 || marked.length > 0 }),
    dataZoom: [{ type: 'inside', minValueSpan: 4 }],
    tooltip: tooltip(palette, {
      trigger: 'axis',
      formatter: (hovered) => {
        const at = [hovered].flat().find(({ seriesType }) => seriesType === 'line')?.dataIndex ?? 0;
        const lines = series.map(
          ({ label, values }) => `${label}: ${formatCell(values[at] ?? null, format)}`,
        );
        return [dates[at], ...lines.slice(0, 12), marks?.notes.get(at)].filter(Boolean).join('\n');
      },
    }),
    xAxis: valueAxis(palette, timeName, 'date', {
      type: 'category',
      data: dates,
      boundaryGap: false,
      axisLabel: { color: palette.muted, formatter: (date: string) => `  ${date}  ` },
      splitLine: { show: false },
    }),
    yAxis: valueAxis(palette, axisName, format, { scale: true }),
    series: [
      ...series.map(({ label, values, style }): LineSeriesOption => ({
        type: 'line',
        name: label,
        data: numbers(values),
        showSymbol: dates.length < 40,
        connectNulls: true,
        lineStyle: { width: 1.5 },
        emphasis: { disabled: true },
        ...style,
      })),
      ...(marks && marked.length > 0
        ? [
            {
              type: 'scatter' as const,
              name: marks.label,
              data: marked,
              symbolSize: marked.length > 100 ? 4 : 7,
              z: 5,
              itemStyle: { color: palette.text },
            },
          ]
        : []),
    ],
  };
}
