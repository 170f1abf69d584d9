import { range } from '../../../shared/core/math/groups.ts';
import { numbersOf } from '../../../shared/core/table.ts';
import { type ChartOption, frame, rules, valueAxis } from '../../parts/chart/options.ts';
import { dots, type Point, ring, type SpecOf, type Subject } from './subject.ts';

/** One country's securities in rank order: how much of the country is covered by the time each score is reached. */
export function coverageOption(spec: SpecOf<'coverage'>, subject: Subject, country: string): ChartOption {
  const { palette, countries } = subject;
  const [score, coverage] = [subject.column(spec.score), subject.column(spec.coverage)];
  const [scores, covered] = [numbersOf(score), numbersOf(coverage)];
  const selected = subject.column(spec.selected).values;
  const points = range(countries.length)
    .filter((row) => countries[row] === country)
    .map((row): Point => [covered[row]!, scores[row]!, row])
    .sort(([a], [b]) => a - b);
  const symbolSize = points.length > 100 ? 5 : 9;
  const part = (isSelected: boolean): Point[] => points.filter(([, , row]) => selected[row] === isSelected);

  return {
    ...frame(palette, { legend: true }),
    xAxis: valueAxis(palette, 'Cumulative coverage of the country', 'percent', { min: 0, max: 1 }),
    yAxis: valueAxis(palette, score.label, score.format, { scale: true }),
    series: [
      {
        type: 'line',
        step: 'start',
        silent: true,
        symbol: 'none',
        lineStyle: { color: palette.faint, width: 1 },
        data: [[0, points[0]?.[1] ?? 0], ...points],
      },
      dots(subject, part(true), [score, coverage], {
        name: 'Selected',
        symbolSize,
        z: 4,
        itemStyle: { color: palette.accent, opacity: 1 },
      }),
      dots(subject, part(false), [score, coverage], {
        name: 'Not selected',
        symbolSize,
        z: 3,
        itemStyle: { color: palette.faint, opacity: 1 },
      }),
      rules(
        palette,
        spec.cutOffs.map((cutOff) => ({ ...cutOff, axis: 'xAxis' })),
      ),
      ring(subject, points),
    ],
  };
}
