import { formatCell } from '../../../shared/core/format.ts';
import { compareText } from '../../../shared/core/math/compare.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Cell, numbersOf } from '../../../shared/core/table.ts';
import { type ChartOption, frame, type Rule, rules, valueAxis } from '../../parts/chart/options.ts';
import type { Palette } from '../../parts/chart/palette.ts';
import { dots, type Point, ring, type SpecOf, type Subject } from './subject.ts';

/** A legend of more characters than this does not fit on one line. */
const LEGEND_WIDTH = 64;

/** Numbers here are factors, so 1 is the neutral colour and the two sides run away from it. */
function colourOf(value: Cell, all: readonly Cell[], { diverging, accent, faint, series }: Palette): string {
  if (typeof value === 'string') return series[all.indexOf(value) % series.length]!;
  if (typeof value !== 'number') return value ? accent : faint;
  const further = all.some(
    (other) => typeof other === 'number' && (value > 1 ? other > value : other < value),
  );
  return diverging[2 + Math.sign(value - 1) * (further ? 1 : 2)]!;
}

/** The end of a horizontal line that is further from the dots along it. */
function freeEnd(points: readonly Point[], level: number): Rule['position'] {
  const xs = points.map(([x]) => x).sort((a, b) => a - b);
  const middle = (xs[0]! + xs.at(-1)!) / 2;
  const nearest = points.toSorted(([, a], [, b]) => Math.abs(a - level) - Math.abs(b - level)).slice(0, 20);
  return nearest.filter(([x]) => x > middle).length > nearest.length / 2 ? 'insideStartTop' : 'insideEndTop';
}

export function planeOption(spec: SpecOf<'plane'>, subject: Subject): ChartOption | null {
  const { palette } = subject;
  const [x, y, colour] = [subject.column(spec.x), subject.column(spec.y), subject.column(spec.colour)];
  const [xs, ys] = [numbersOf(x), numbersOf(y)];
  const points = range(xs.length)
    .filter((row) => colour.values[row] !== null && !Number.isNaN(xs[row]! + ys[row]!))
    .map((row): Point => [xs[row]!, ys[row]!, row]);
  if (points.length === 0) return null;
  const classes = [...new Set(points.map(([, , row]) => colour.values[row] ?? null))].sort(
    (a, b) => Number(a) - Number(b) || compareText(String(a), String(b)),
  );
  const nameOf = (value: Cell): string =>
    typeof value === 'string'
      ? value
      : typeof value === 'number'
        ? `×${formatCell(value, 'number')}`
        : `${colour.label}: ${formatCell(value, colour.format).toLowerCase()}`;
  const legendLines =
    classes.map(nameOf).join('').length > LEGEND_WIDTH && classes.length <= 8 ? classes.length : 1;

  return {
    ...frame(palette, { legend: true, legendLines }),
    xAxis: valueAxis(palette, x.label, x.format),
    yAxis: valueAxis(palette, y.label, y.format, spec.isLogarithmic ? { type: 'log' } : {}),
    series: [
      ...classes.map((value) =>
        dots(
          subject,
          points.filter(([, , row]) => colour.values[row] === value),
          [x, y, colour],
          {
            name: nameOf(value),
            symbolSize: 6,
            itemStyle: { color: colourOf(value, classes, palette), opacity: 0.85 },
          },
        ),
      ),
      rules(palette, [
        ...spec.xMarkers.map((marker) => ({ ...marker, axis: 'xAxis' as const, position: 'end' as const })),
        ...spec.yMarkers.map((marker) => ({
          ...marker,
          axis: 'yAxis' as const,
          position: freeEnd(points, marker.value),
        })),
      ]),
      ring(subject, points),
    ],
  };
}
