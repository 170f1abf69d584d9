import { formatCell } from '../../../shared/core/format.ts';
import { clamp } from '../../../shared/core/math/compare.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { type Column, numbersOf } from '../../../shared/core/table.ts';
import { type ChartOption, frame, rules, tooltip, valueAxis } from '../../parts/chart/options.ts';
import type { SpecOf, Subject } from './subject.ts';

const BINS = 48;

const presentIn = (column: Column): Float64Array =>
  numbersOf(column)
    .filter((value) => !Number.isNaN(value))
    .sort();

/** Two histograms on one set of bins. Far outliers go into the end bins, or they would flatten all the rest. */
export function distributionOption(spec: SpecOf<'distribution'>, subject: Subject): ChartOption | null {
  const { palette, picked } = subject;
  const [beforeColumn, afterColumn] = [subject.column(spec.before), subject.column(spec.after)];
  const [before, after] = [presentIn(beforeColumn), presentIn(afterColumn)];
  if (before.length === 0) return null;

  const reach = (after.at(-1)! - after[0]!) * 0.75 || 1;
  const low = Math.min(after[0]!, Math.max(before[0]!, after[0]! - reach));
  const high = Math.max(after.at(-1)!, Math.min(before.at(-1)!, after.at(-1)! + reach));
  const width = (high - low) / BINS || 1;
  const binOf = (value: number): number => clamp(Math.floor((value - low) / width), 0, BINS - 1);
  const histogram = (values: Float64Array): number[] => {
    const counts = new Array<number>(BINS).fill(0);
    for (const value of values) counts[binOf(value)]!++;
    return counts;
  };

  const isClipped = before[0]! < low || before.at(-1)! > high;
  const own = beforeColumn.values[picked];
  const bars = { type: 'bar', barGap: '-100%', barCategoryGap: '12%' } as const;
  return {
    ...frame(palette, { legend: true }),
    tooltip: tooltip(palette, { trigger: 'axis' }),
    xAxis: valueAxis(
      palette,
      beforeColumn.label + (isClipped ? ' (outliers in the end bars)' : ''),
      beforeColumn.format,
      {
        type: 'category',
        data: range(BINS).map((bin) => formatCell(low + (bin + 0.5) * width, beforeColumn.format)),
        axisLabel: { color: palette.muted },
        splitLine: { show: false },
      },
    ),
    yAxis: valueAxis(palette, 'Securities', 'integer', { minInterval: 1 }),
    series: [
      { ...bars, name: 'Before', data: histogram(before), itemStyle: { color: palette.contrast } },
      { ...bars, name: 'After', data: histogram(after), itemStyle: { color: palette.accent, opacity: 0.8 } },
      rules(
        palette,
        typeof own === 'number'
          ? [{ axis: 'xAxis', value: binOf(own), label: subject.ids[picked]!, colour: palette.text }]
          : [],
      ),
    ],
  };
}
