import { groupRows } from '../../../shared/core/math/groups.ts';
import { categoryAxis, type ChartOption, frame, valueAxis } from '../../parts/chart/options.ts';
import { dots, type Point, ring, type SpecOf, type Subject } from './subject.ts';

/** Multiples of the golden ratio spread a sector's dots evenly across its lane, the same way every time. */
const jitter = (row: number): number => (((row * 0.618_034) % 1) - 0.5) * 0.64;

export function bySectorOption(spec: SpecOf<'by-sector'>, subject: Subject): ChartOption | null {
  const { palette } = subject;
  const column = subject.column(spec.column);
  const sectors = groupRows(subject.sectors);
  const points = [...sectors.values()].flatMap((rows, lane) =>
    rows.flatMap((row): Point[] => {
      const value = column.values[row];
      return typeof value === 'number' ? [[value, lane + jitter(row), row]] : [];
    }),
  );
  if (points.length === 0) return null;
  return {
    ...frame(palette),
    xAxis: valueAxis(palette, column.label, column.format),
    // The dots lie on a hidden number line, and the names on a category axis over it.
    yAxis: [
      { type: 'value', show: false, inverse: true, min: -0.5, max: sectors.size - 0.5 },
      categoryAxis(palette, [...sectors.keys()], {
        position: 'left',
        axisLine: { show: false },
        axisLabel: {
          color: palette.text,
          fontSize: 11,
          lineHeight: 12,
          interval: 0,
          width: 92,
          overflow: 'break',
        },
        splitLine: { show: true, lineStyle: { color: palette.line } },
      }),
    ],
    series: [
      dots(subject, points, [column], { symbolSize: 4, itemStyle: { color: palette.accent, opacity: 0.55 } }),
      ring(subject, points),
    ],
  };
}
