import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo, useState } from 'react';
import { getColumn, type Table } from '../../shared/core/table.ts';
import type { Run } from '../../shared/runs/run.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';
import { call } from '../api/client.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { useSettled } from '../parts/use-settled.ts';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { Headline, LargestBars, ModelForm, Notes, sheetsOf } from './parts.tsx';

const FIGURES = [
  ['tracking_error', 'Tracking error'],
  ['volatility', 'Volatility'],
  ['beta', 'Beta'],
] as const;

function PredictedAndRealised({ table }: { table: Table }): ReactNode {
  const [figure, setFigure] = useState<(typeof FIGURES)[number][0]>('tracking_error');
  const lines = useMemo((): Lines => {
    const series = ['predicted', 'realised'].map((side) => getColumn(table, `${side}_${figure}`));
    const axisName = FIGURES.find(([id]) => id === figure)![1];
    return {
      dates: getColumn(table, 'date').values,
      series,
      axisName,
      format: series[0]!.format,
      timeName: 'Review',
    };
  }, [table, figure]);
  return (
    <LinePanel hideTitle label="Predicted and realised" lines={lines}>
      <Select hideLabel label="Figure" value={figure} options={FIGURES} onChange={setFigure} />
    </LinePanel>
  );
}

function Findings({ report }: { report: Report }): ReactNode {
  const [tableId, setTableId] = useState('reviews');
  const tables = sheetsOf(report, ['reviews', 'factors', 'sources']);
  const { columns, title } = tables.find(({ id }) => id === tableId)!;
  return (
    <>
      <Headline report={report} />
      <Panes id="risk" second="55%">
        {tableId === 'reviews' ? (
          <PredictedAndRealised table={columns} />
        ) : (
          <LargestBars table={columns} name="contribution">
            <h3>{title}: the index’s gross return less the parent’s</h3>
          </LargestBars>
        )}
        <TableTabs tables={tables} current={tableId} onChange={setTableId} />
      </Panes>
      <Notes report={report} />
    </>
  );
}

export function BacktestRiskView({ run }: { run: Run<'backtest'> }): ReactNode {
  const [settings, setSettings] = useState<ParameterValues>({});
  const json = useSettled(settings, 500);
  const query = useQuery({
    queryKey: ['backtest-risk', run.id, json],
    queryFn: () => call<Report>('POST', `runs/${run.id}/risk`, { json }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  const { data: report, isPlaceholderData } = query;
  return (
    <div className="view">
      <div className="row risk-bar">
        <ModelForm methodology={run.result.methodology} values={settings} onChange={setSettings} />
        <span className="push" />
        {report && !isPlaceholderData && <WorkbookButton report={() => report} />}
      </div>
      <div className="view" aria-busy={json !== settings || isPlaceholderData}>
        <Loaded query={query}>{(answer) => <Findings report={answer} />}</Loaded>
      </div>
    </div>
  );
}
