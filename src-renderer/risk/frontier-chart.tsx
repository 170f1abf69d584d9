import { type ReactNode, useMemo } from 'react';
import { formatCell } from '../../shared/core/format.ts';
import { range } from '../../shared/core/math/groups.ts';
import { getColumn, rowCount, type Table, textsOf } from '../../shared/core/table.ts';
import { FRONTIER_SERIES } from '../../shared/runs/risk/frontier.ts';
import type { Report } from '../../shared/schema/report.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { type ChartOption, frame, tooltip, valueAxis } from '../parts/chart/options.ts';
import { type Palette, usePalette } from '../parts/chart/palette.ts';
import { Select } from '../parts/form/select.tsx';
import { sheetsOf } from './parts.tsx';

function frontierOption(palette: Palette, table: Table): ChartOption {
  const [x, y] = [getColumn(table, 'tracking_error'), getColumn(table, 'active_exposure')];
  const { values: series } = getColumn(table, 'series');
  const pointsOf = (id: keyof typeof FRONTIER_SERIES): number[][] =>
    range(rowCount(table)).flatMap((row) =>
      series[row] === id ? [[Number(x.values[row]), Number(y.values[row]), row]] : [],
    );
  return {
    ...frame(palette, { legend: true }),
    tooltip: tooltip(palette, {
      formatter: (hovered) => {
        const [, , row] = [hovered].flat()[0]!.value as [number, number, number];
        return table
          .slice(1)
          .map(({ label, values, format }) => `${label}: ${formatCell(values[row] ?? null, format)}`)
          .join('\n');
      },
    }),
    xAxis: valueAxis(palette, x.label, x.format),
    yAxis: valueAxis(palette, y.label, y.format),
    series: [
      ...(['bounded', 'free'] as const).map((id) => ({
        type: 'line' as const,
        name: FRONTIER_SERIES[id],
        data: pointsOf(id),
        symbol: 'circle',
        symbolSize: 6,
        itemStyle: { color: id === 'free' ? palette.muted : palette.accent },
      })),
      {
        type: 'scatter',
        name: FRONTIER_SERIES.index,
        data: pointsOf('index'),
        symbol: 'diamond',
        symbolSize: 16,
        z: 5,
        itemStyle: { color: palette.contrast, opacity: 1 },
      },
    ],
  };
}

export function FrontierChart({
  report,
  onChoose,
}: {
  report: Report;
  onChoose: (column: string) => void;
}): ReactNode {
  const palette = usePalette();
  const option = useMemo(() => frontierOption(palette, report.sheets[0].columns), [palette, report]);
  const { columns } = sheetsOf(report, ['columns'])[0]!;
  const [names, labels] = [textsOf(getColumn(columns, 'column')), textsOf(getColumn(columns, 'label'))];
  return (
    <ChartPanel hideTitle label={report.title} option={option}>
      <Select
        hideLabel
        label="Exposure"
        value={names[getColumn(columns, 'is_shown').values.indexOf(true)]!}
        options={names.map((name, row) => [name, labels[row]!])}
        onChange={onChoose}
      />
    </ChartPanel>
  );
}
