import type { LineSeriesOption } from 'echarts/charts';
import { figure, formatCell } from '../../../shared/core/format.ts';
import type { Format } from '../../../shared/core/formats.ts';
import { range } from '../../../shared/core/math/groups.ts';
import type { Cell } from '../../../shared/core/table.ts';
import { COUNT_AXIS, type Marks, marksSeries } from './marks.ts';
import { type Axis, type ChartOption, frame, tooltip, valueAxis } from './options.ts';
import type { Palette } from './palette.ts';
import { nearestPosition, placeOfDate, timeAxis } from './time-axis.ts';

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
  readonly marks?: Marks;
}

/** How the lines are looked at. */
interface LinesView {
  /** Where on the horizontal axis the chart starts; by default at the first date. */
  readonly start?: number | undefined;
  readonly isLogarithmic?: boolean;
}

const MOST_IN_TOOLTIP = 12;

/** Where each date lies on the horizontal axis. */
export const placesOf = ({ dates, timeName }: Lines): number[] =>
  timeName === undefined ? dates.map(placeOfDate) : range(dates.length);

/** ECharts' own logarithmic axis marks only powers of its base, which a level between 80 and 150 never meets. */
const DOUBLINGS = {
  of: (level: number) => Math.log2(level / 100),
  label: (height: number) => figure(100 * 2 ** height, 3),
};

function horizontalAxis(palette: Palette, { dates, timeName }: Lines): Axis {
  if (timeName === undefined) return timeAxis(palette);
  return valueAxis(palette, timeName, 'text', {
    type: 'category',
    data: dates,
    boundaryGap: false,
    axisLabel: { color: palette.muted, padding: [0, 6] },
    splitLine: { show: false },
  });
}

/** Each place followed by its height. ECharts takes a typed array as it is, where it would copy and inspect every pair. */
function pointsOf(places: readonly number[], heights: readonly (number | null)[]): number[] {
  const points = new Float64Array(2 * heights.length);
  heights.forEach((height, at) => {
    points[2 * at] = places[at]!;
    points[2 * at + 1] = height ?? NaN;
  });
  // Its typings do not know that a line takes one.
  return points as unknown as number[];
}

/** Series over dates, which the wheel zooms. `places` are those of the lines' dates. */
export function linesOption(
  palette: Palette,
  lines: Lines,
  places: readonly number[],
  { start, isLogarithmic }: LinesView = {},
): ChartOption {
  const { dates, series, axisName, format, marks } = lines;
  const heights = series.map(({ values }) =>
    values.map((value) => (typeof value !== 'number' ? null : isLogarithmic ? DOUBLINGS.of(value) : value)),
  );
  const hasMarks = marks !== undefined && marks.notes.size > 0;
  const describe = (at: number): string => {
    const figures = series.map(({ label, values }) => `${label}: ${formatCell(values[at] ?? null, format)}`);
    return [dates[at], ...figures.slice(0, MOST_IN_TOOLTIP), marks?.notes.get(at)].filter(Boolean).join('\n');
  };
  const scale = isLogarithmic && { axisLabel: { color: palette.muted, formatter: DOUBLINGS.label } };
  return {
    ...frame(palette, { legend: series.length > 1 || hasMarks }),
    useUTC: true,
    dataZoom: [
      { type: 'inside', minValueSpan: (places[4] ?? places.at(-1)!) - places[0]!, startValue: start },
    ],
    tooltip: tooltip(palette, {
      trigger: 'axis',
      formatter: (hovered) => describe(nearestPosition(places, ([hovered].flat()[0]!.value as number[])[0]!)),
    }),
    xAxis: horizontalAxis(palette, lines),
    yAxis: [
      valueAxis(palette, isLogarithmic ? `${axisName}, log scale` : axisName, format, {
        scale: true,
        ...scale,
      }),
      COUNT_AXIS,
    ],
    series: [
      ...series.map(({ label, style }, i): LineSeriesOption => ({
        type: 'line',
        name: label,
        dimensions: ['place', 'height'],
        data: pointsOf(places, heights[i]!),
        showSymbol: dates.length < 40,
        connectNulls: true,
        lineStyle: { width: 1.5 },
        emphasis: { disabled: true },
        ...style,
      })),
      ...(hasMarks ? [marksSeries(palette, marks, places, heights[0] ?? [])] : []),
    ],
  };
}
