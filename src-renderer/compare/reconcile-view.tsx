import { type ReactNode, useMemo, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { formatCell } from '../../shared/core/format.ts';
import { getColumn, type Table } from '../../shared/core/table.ts';
import { reconcileLevels, reconcileWeights } from '../../shared/lab/reconcile.ts';
import { withRecords } from '../../shared/review/report.ts';
import { levelsOf } from '../../shared/runs/calculate.ts';
import type { Run } from '../../shared/runs/run.ts';
import { inputsSheet, type Report } from '../../shared/schema/report.ts';
import { useContent, useDatasets } from '../api/queries.ts';
import { useDecisions } from '../match/api.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { versionLabel } from '../runs/form-start.ts';
import { WhyPanel } from '../why/why-panel.tsx';

function GapChart({ report }: { report: Report }): ReactNode {
  const lines = useMemo((): Lines => {
    const { columns } = report.sheets.find(({ id }) => id === 'days')!;
    const gap = getColumn(columns, 'level_gap');
    // The axis would magnify the last digit of two equal series into a difference.
    const values = gap.values.map((value) => (typeof value === 'number' ? Number(value.toFixed(4)) : value));
    return {
      dates: columns[0]!.values,
      series: [{ ...gap, values }],
      axisName: 'Ours over published, bp',
      format: 'multiple',
    };
  }, [report]);
  return <LinePanel label="The gap between the levels" lines={lines} />;
}

function Reconciliation({
  run,
  series,
  published,
}: {
  run: Run;
  series: string;
  published: Table;
}): ReactNode {
  const [, navigate] = useLocation();
  const [picked, setPicked] = useState<string | null>(null);
  const decisions = useDecisions().data;
  const report = useMemo(
    () =>
      attempt(() => {
        if (run.kind === 'review') return reconcileWeights(run.result, published, decisions);
        const ours = levelsOf(run);
        return reconcileLevels(
          [ours[0]!, getColumn(ours, series)],
          [getColumn(published, 'date'), getColumn(published, 'level')],
        );
      }),
    [run, series, published, decisions],
  );
  if (report instanceof InputError) return <ErrorNotice error={report} />;
  const links = [
    { column: 'security_id', value: picked, onPick: setPicked },
    { column: 'date', value: null, onPick: (date: string) => navigate(`/runs/${run.id}/day/${date}`) },
  ];
  return (
    <>
      <div className="panel padded row">
        <Figures
          figures={report.facts.map(([label, value, format = 'text']) => ({
            label,
            value: formatCell(value, format),
          }))}
        />
        <span className="push" />
        <WorkbookButton
          report={() =>
            run.kind === 'review'
              ? withRecords(report, run.result, run.inputs)
              : { ...report, sheets: [...report.sheets, inputsSheet(run.inputs)] }
          }
        />
      </div>
      <Panes id={`reconcile-${run.kind}`} second={run.kind === 'review' ? '350px' : '45%'}>
        <TableTabs tables={report.sheets} links={links} />
        {run.kind !== 'review' ? (
          <GapChart report={report} />
        ) : (
          picked !== null && (
            <WhyPanel
              review={run.result}
              id={picked}
              currentStep={undefined}
              onPick={setPicked}
              onClose={() => setPicked(null)}
            />
          )
        )}
      </Panes>
    </>
  );
}

function WithPublished({ versionId, ...ours }: { run: Run; series: string; versionId: number }): ReactNode {
  return (
    <Loaded query={useContent(versionId)}>
      {({ table }) => <Reconciliation {...ours} published={table} />}
    </Loaded>
  );
}

/** The children are the choice of run. */
export function ReconcileView({ run, children }: { run: Run | undefined; children: ReactNode }): ReactNode {
  const [chosen, setChosen] = useState({ version: '', series: '' });
  const kinds = run?.kind === 'review' ? ['current', 'universe'] : ['levels'];
  const versions = (useDatasets().data ?? [])
    .filter(({ kind }) => run && kinds.includes(kind))
    .flatMap((dataset) =>
      dataset.versions.map((version) => [String(version.id), versionLabel(dataset, version)] as const),
    );
  const all = run ? levelsOf(run).slice(1) : [];
  const series = (all.find(({ name }) => name === chosen.series) ?? all[0])?.name ?? '';
  const versionId = versions.find(([id]) => id === chosen.version)?.[0] ?? '';
  return (
    <>
      <div className="panel padded row choices">
        {children}
        {all.length > 1 && (
          <Select
            label="Series"
            value={series}
            onChange={(name) => setChosen({ ...chosen, series: name })}
            options={all.map(({ name, label }) => [name, label])}
          />
        )}
        <Select
          label="Published"
          value={versionId}
          onChange={(version) => setChosen({ ...chosen, version })}
          options={[['', 'Choose…'], ...versions]}
        />
      </div>
      {run && versionId ? (
        <WithPublished run={run} series={series} versionId={Number(versionId)} />
      ) : (
        <Empty title="Choose a run, and what was published">
          <p>
            A review takes published weights or a fund&apos;s holdings, and a run with levels takes a level
            series. <Link href="/import">Import the file</Link> first.
          </p>
        </Empty>
      )}
    </>
  );
}
