import type { ECharts } from 'echarts/core';
import { type ComponentProps, type ReactNode, useRef } from 'react';
import { Chart } from './chart.tsx';
import { ImageButton } from './image-button.tsx';

interface Props extends Omit<ComponentProps<typeof Chart>, 'chartRef'> {
  /** Controls for the toolbar. */
  readonly children?: ReactNode;
  /** Where a control already says what the chart is. */
  readonly hideTitle?: boolean;
}

export function ChartPanel({ children, hideTitle, ...chart }: Props): ReactNode {
  const chartRef = useRef<ECharts>(null);
  return (
    <section className="panel chart-panel" aria-label={`Chart: ${chart.label}`}>
      <div className="toolbar">
        {!hideTitle && <h3>{chart.label}</h3>}
        {children}
        <ImageButton chart={chartRef} title={chart.label} />
      </div>
      <Chart {...chart} chartRef={chartRef} />
    </section>
  );
}
