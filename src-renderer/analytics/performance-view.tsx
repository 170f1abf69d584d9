import { type ReactNode, useMemo } from 'react';
import type { WindowName } from '../../shared/analytics/windows.ts';
import {
  drawdownSheet,
  type Performance,
  statisticsSheet,
  WINDOW_LABELS,
} from '../../shared/runs/analysis/performance.ts';
import { RELATIVE_MEASURES } from '../../shared/runs/analysis/window-measures.ts';
import type { ReportSheet } from '../../shared/schema/report.ts';
import { Panes } from '../parts/panes/panes.tsx';
import { FigureTable } from './figure-table.tsx';
import { HeatMap } from './heat-map.tsx';
import { PerformanceChart } from './performance-chart.tsx';

function withWindowLabels(sheet: ReportSheet): ReportSheet {
  const [windows, ...rest] = sheet.columns;
  return {
    ...sheet,
    columns: [
      { ...windows!, values: windows!.values.map((name) => WINDOW_LABELS[name as WindowName]) },
      ...rest,
    ],
  };
}

/** Keep the identity of `performance` between renders. The children are the controls that choose it. */
export function PerformanceView({
  performance,
  children,
}: {
  performance: Performance;
  children?: ReactNode;
}): ReactNode {
  const [statistics, drawdowns] = useMemo(
    () => [withWindowLabels(statisticsSheet(performance)), drawdownSheet(performance)],
    [performance],
  );
  return (
    <div className="view scrolls performance">
      <FigureTable sheet={statistics} hidden={performance.benchmark ? [] : RELATIVE_MEASURES} fits>
        {children}
      </FigureTable>
      <Panes id="performance" second="50%">
        <PerformanceChart performance={performance} />
        <FigureTable sheet={drawdowns} />
      </Panes>
      <HeatMap performance={performance} />
    </div>
  );
}
