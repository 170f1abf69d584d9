import type { ECharts } from 'echarts/core';
import { type ComponentProps, type ReactNode, useRef } from 'react';
import { Empty } from '../loaded.tsx';
import { Chart } from './chart.tsx';
import { ImageButton } from './image-button.tsx';
import type { ChartOption } from './options.ts';

interface Props extends Omit<ComponentProps<typeof Chart>, 'chartRef' | 'option'> {
  /** Null where there is nothing to draw. */
  readonly option: ChartOption | null;
  /** Controls for the toolbar. */
  readonly children?: ReactNode;
  /** Where a control already says what the chart is. */
  readonly hideTitle?: boolean;
}

export function ChartPanel({ children, hideTitle, option, ...chart }: Props): ReactNode {
  const chartRef = useRef<ECharts>(null);
  return (
    <section className="panel chart-panel" aria-label={`Chart: ${chart.label}`}>
      <div className="toolbar">
        {!hideTitle && <h3>{chart.label}</h3>}
        {children}
        {option && <ImageButton chart={chartRef} title={chart.label} />}
      </div>
      {option ? (
        <Chart {...chart} option={option} chartRef={chartRef} />
      ) : (
        <Empty title="Nothing to draw">
          <p>No security has a value for this chart.</p>
        </Empty>
      )}
    </section>
  );
}
