import { type ReactNode, useMemo, useState } from 'react';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import type { Run } from '../../shared/runs/run.ts';
import type { ParameterValues } from '../../shared/schema/parameters/parameter.ts';
import type { Report } from '../../shared/schema/report.ts';
import { Following } from '../lab/following.tsx';
import { useReviewData } from '../lab/queries.ts';
import type { Subject } from '../lab/scenario.ts';
import { useLive } from '../lab/use-live.ts';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { FrontierChart } from './frontier-chart.tsx';
import { Headline, LargestBars, ModelForm, Notes, sheetsOf } from './parts.tsx';

const PANES = [
  { id: 'contributions', label: 'Contributions' },
  { id: 'frontier', label: 'Frontier' },
] as const;

const FIGURES = [
  ['to_tracking_error', 'To tracking error'],
  ['to_volatility', 'To volatility'],
  ['to_beta', 'To beta'],
] as const;

function Contributions({ report }: { report: Report }): ReactNode {
  const [figure, setFigure] = useState<(typeof FIGURES)[number][0]>('to_tracking_error');
  const [tableId, setTableId] = useState('factors');
  const tables = sheetsOf(report, ['factors', 'sources', 'securities']);
  const shown = tables.find(({ id }) => id === tableId) ?? tables[0]!;
  return (
    <>
      <Headline report={report} />
      <Panes id="risk" second="55%">
        <LargestBars table={shown.columns} name={figure}>
          <Select hideLabel label="Contribution" value={figure} options={FIGURES} onChange={setFigure} />
        </LargestBars>
        <TableTabs tables={tables} current={shown.id} onChange={setTableId} />
      </Panes>
    </>
  );
}

function PricedRisk({ definition, data, inputs }: Omit<Subject, 'change'>): ReactNode {
  const [pane, setPane] = useState<(typeof PANES)[number]['id']>('contributions');
  const [settings, setSettings] = useState<ParameterValues>({});
  const [column, setColumn] = useState('');
  const exposure = pane === 'frontier' ? column : undefined;
  const question = useMemo(
    () => ({ definition, settings, exposure, inputs }),
    [definition, settings, exposure, inputs],
  );
  const live = useLive('risk', data, question);
  const { result, isStale } = live;
  const own = Object.entries(definition.parameters).filter(([key]) => key.startsWith('risk.'));
  return (
    <div className="view">
      <div className="row risk-bar">
        <Tabs label="Views of risk" tabs={PANES} current={pane} onChange={setPane} />
        <span className="push" />
        <ModelForm
          methodology={methodologyFrom(definition.methodology)}
          values={{ ...Object.fromEntries(own), ...settings }}
          onChange={setSettings}
        />
        {result && !isStale && <WorkbookButton report={() => result} />}
      </div>
      <ErrorNotice error={live.error} />
      <Following live={live}>
        {(report) => (
          <>
            {sheetsOf(report, ['columns']).length > 0 ? (
              <FrontierChart report={report} onChoose={setColumn} />
            ) : (
              <Contributions report={report} />
            )}
            <Notes report={report} />
          </>
        )}
      </Following>
    </div>
  );
}

/** A review's predicted risk and its frontier, which follow the definition as it changes. */
export function RiskView(subject: Omit<Subject, 'change'>): ReactNode {
  if (subject.data.history) return <PricedRisk {...subject} />;
  return (
    <Empty title="Risk is predicted from prices">
      <p>
        This review has none. Choose “Change and rerun” on its screen, and give it the securities and their
        prices.
      </p>
    </Empty>
  );
}

export function SavedReviewRisk({ run }: { run: Run<'review'> }): ReactNode {
  const query = useReviewData(run.id);
  return (
    <div className="view">
      <Loaded query={query}>
        {(data) => <RiskView definition={run.definition} data={data} inputs={run.inputs} />}
      </Loaded>
    </div>
  );
}
