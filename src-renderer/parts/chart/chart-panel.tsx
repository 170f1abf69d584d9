import type { ComponentProps, ReactNode } from 'react';
import { Chart } from './chart.tsx';

interface Props extends ComponentProps<typeof Chart> {
  /** Controls for the toolbar. */
  readonly children?: ReactNode;
  /** Where a control already says what the chart is. */
  readonly hideTitle?: boolean;
}

export function ChartPanel({ children, hideTitle, ...chart }: Props): ReactNode {
  return (
    <section className="panel chart-panel" aria-label={`Chart: ${chart.label}`}>
      <div className="toolbar">
        {!hideTitle && <h3>{chart.label}</h3>}
        {children}
      </div>
      <Chart {...chart} />
    </section>
  );
}
