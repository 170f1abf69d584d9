/** The pieces that make all charts look alike. */
import type {
  BarSeriesOption,
  HeatmapSeriesOption,
  LineSeriesOption,
  ScatterSeriesOption,
} from 'echarts/charts';
import type {
  DataZoomComponentOption,
  GridComponentOption,
  LegendComponentOption,
  TooltipComponentOption,
  VisualMapComponentOption,
} from 'echarts/components';
import type { ComposeOption } from 'echarts/core';
import { decimal } from '../../../shared/core/format.ts';
import type { Format } from '../../../shared/core/formats.ts';
import { isFraction } from '../../../shared/core/formats.ts';
import type { Palette } from './palette.ts';

export type ChartOption = ComposeOption<
  | BarSeriesOption
  | HeatmapSeriesOption
  | LineSeriesOption
  | VisualMapComponentOption
  | ScatterSeriesOption
  | DataZoomComponentOption
  | GridComponentOption
  | LegendComponentOption
  | TooltipComponentOption
>;

/** Fits both directions. */
export type Axis = Record<string, unknown>;

export function axisNumber(format: Format): (value: number) => string {
  const isPercent = isFraction(format);
  return (value) => (isPercent ? `${decimal(value * 100, 3, 0)}%` : decimal(value, 6, 0));
}

export function valueAxis(palette: Palette, name: string, format: Format, more: Axis = {}): Axis {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: { color: palette.muted },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: palette.muted, hideOverlap: true, formatter: axisNumber(format) },
    splitLine: { lineStyle: { color: palette.line } },
    ...more,
  };
}

/** For the side of a chart, read from the top down. */
export function categoryAxis(palette: Palette, names: readonly string[], more: Axis = {}): Axis {
  return {
    type: 'category',
    data: names,
    inverse: true,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: palette.faint } },
    axisLabel: { color: palette.text, fontSize: 11, interval: names.length > 34 ? 'auto' : 0 },
    ...more,
  };
}

/** Drawn on the canvas, so that a security's name can never become markup. */
export function tooltip(palette: Palette, more: TooltipComponentOption = {}): TooltipComponentOption {
  return {
    renderMode: 'richText',
    confine: true,
    backgroundColor: palette.surface,
    borderColor: palette.faint,
    textStyle: { color: palette.text, fontSize: 12 },
    ...more,
  };
}

export function frame(palette: Palette, { legend = false, legendLines = 1 } = {}): ChartOption {
  return {
    animation: false,
    color: [...palette.series],
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily, fontSize: 11 },
    grid: {
      left: 10,
      right: 18,
      top: legend ? 28 + 16 * legendLines : 22,
      bottom: 8,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    legend: {
      show: legend,
      ...(legendLines > 1 ? { orient: 'vertical', left: 12, itemGap: 5 } : { type: 'scroll' }),
      top: 4,
      itemWidth: 12,
      itemHeight: 9,
      textStyle: { color: palette.text, fontSize: 11 },
      pageIconColor: palette.muted,
      pageIconInactiveColor: palette.line,
      pageTextStyle: { color: palette.muted },
    },
    tooltip: tooltip(palette),
  };
}

export interface Rule {
  readonly axis: 'xAxis' | 'yAxis';
  readonly value: number;
  readonly label: string;
  readonly colour?: string;
  /** Of the label. "end" is past the end of the line, clear of the plot. */
  readonly position?: 'end' | 'insideStartTop' | 'insideEndTop';
}

/** Labelled lines across the chart, as a series of their own. */
export function rules(palette: Palette, lines: readonly Rule[], id = 'rules'): LineSeriesOption {
  return {
    id,
    type: 'line',
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 10,
      z: 6,
      data: lines.map(({ axis, value, label, colour = palette.muted, position = 'insideEndTop' }) => ({
        [axis]: value,
        lineStyle: { color: colour, type: 'dashed' },
        label: {
          formatter: () => label,
          color: colour,
          backgroundColor: palette.surface,
          padding: [1, 3],
          position,
          fontSize: 11,
        },
      })),
    },
  };
}
