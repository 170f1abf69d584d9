/** Marks on a chart of lines, for days on which something happened. */
import type { BarSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import { groupBy } from '../../../shared/core/math/groups.ts';
import type { Palette } from './palette.ts';

export interface Marks {
  readonly label: string;
  /** By position in the dates. */
  readonly notes: ReadonlyMap<number, string>;
}

/** More dots than this would run together. */
const MOST_DOTS = 60;

/** The tallest bar takes this share of the chart's height. */
const BAR_HEIGHT = 0.1;

/** A second vertical axis, which is not drawn, for the bars. */
export const COUNT_AXIS = {
  type: 'value',
  show: false,
  min: 0,
  max: ({ max }: { max: number }) => max / BAR_HEIGHT,
} as const;

/** A few marks are dots on the first line. Many are counted in equal spans of time, as bars along the foot. */
export function marksSeries(
  palette: Palette,
  { label, notes }: Marks,
  places: readonly number[],
  heights: readonly (number | null)[],
): BarSeriesOption | ScatterSeriesOption {
  const positions = [...notes.keys()].filter((at) => at in places);
  if (positions.length <= MOST_DOTS) {
    const data = positions.map((at) => [places[at]!, heights[at]]);
    return { type: 'scatter', name: label, data, symbolSize: 6, z: 5, itemStyle: { color: palette.muted } };
  }
  const span = places.length / MOST_DOTS;
  const data = [...groupBy(positions, (at) => Math.floor(at / span))].map(([step, { length }]) => [
    places[Math.floor((step + 0.5) * span)]!,
    length,
  ]);
  return {
    type: 'bar',
    name: label,
    data,
    yAxisIndex: 1,
    barMaxWidth: 8,
    z: 1,
    itemStyle: { color: palette.faint },
  };
}
