import { type ReactNode, useMemo, useState } from 'react';
import { findColumn } from '../../shared/core/table.ts';
import { belowPeakColumn } from '../../shared/runs/analysis/daily-performance.ts';
import { relabelled } from '../../shared/runs/analysis/overview.ts';
import { type Performance, rebasedLevels, rollingSheet } from '../../shared/runs/analysis/performance.ts';
import { WINDOW_MEASURES } from '../../shared/runs/analysis/window-measures.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Select } from '../parts/form/select.tsx';

const ROLLING = [
  'return',
  'active_return',
  'volatility',
  'sharpe',
  'tracking_error',
  'information_ratio',
  'beta',
] as const;

type Subject = 'levels' | 'drawdown' | (typeof ROLLING)[number];

const LENGTHS = ['12', '36', '60'].map((months) => [months, `over ${months} months`] as const);

export function PerformanceChart({ performance }: { performance: Performance }): ReactNode {
  const [wanted, setSubject] = useState<Subject>('levels');
  const [months, setMonths] = useState('12');
  const rolling = useMemo(() => rollingSheet(performance, Number(months)).columns, [performance, months]);
  const offered = ROLLING.filter((name) => name === wanted || findColumn(rolling, name));

  const lines = useMemo((): Lines => {
    if (wanted === 'levels' || wanted === 'drawdown') {
      const [dates, ...series] = rebasedLevels(performance);
      return wanted === 'levels'
        ? { dates: dates!.values, series, axisName: 'Level', format: 'level' }
        : {
            dates: dates!.values,
            series: series.map(belowPeakColumn),
            axisName: 'Below the last peak',
            format: 'percent',
          };
    }
    const { label, format } = WINDOW_MEASURES[wanted];
    const labels = {
      [wanted]: performance.levels.label,
      [`benchmark_${wanted}`]: performance.benchmark?.label ?? '',
    };
    return { dates: rolling[0]!.values, series: relabelled(rolling, labels), axisName: label, format };
  }, [performance, rolling, wanted]);

  return (
    <LinePanel hideTitle label="Performance" lines={lines}>
      <Select<Subject>
        hideLabel
        label="Chart"
        value={wanted}
        onChange={setSubject}
        options={[
          ['levels', 'Levels'],
          ['drawdown', 'Drawdown'],
          ...offered.map((name) => [name, `Rolling: ${WINDOW_MEASURES[name].label}`] as const),
        ]}
      />
      {wanted !== 'levels' && wanted !== 'drawdown' && (
        <Select hideLabel label="Rolling window" value={months} onChange={setMonths} options={LENGTHS} />
      )}
      {lines.dates.length === 0 && <span className="muted">The series is shorter than that.</span>}
    </LinePanel>
  );
}
