import { type ReactNode, useMemo, useState } from 'react';
import { count } from '../../shared/core/format.ts';
import { type Column, findColumn, getColumn, type Table } from '../../shared/core/table.ts';
import { HALVES, periodColumn } from '../../shared/lab/backtest-measures.ts';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { usePalette } from '../parts/chart/palette.ts';
import { Select } from '../parts/form/select.tsx';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { Empty } from '../parts/loaded.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { recorded, type Subject } from './scenario.ts';
import { rowOf, sweepOption } from './sweep-chart.ts';
import { SweepForm } from './sweep-form.tsx';
import { type Swept, useSweep } from './use-sweep.ts';

const TARGETS = [
  ['backtest', 'Backtest'],
  ['review', 'Last review'],
] as const;

const SIDES = [
  { id: 'halves', label: 'Each half' },
  { id: 'points', label: 'Points' },
] as const;

interface ChartProps {
  readonly swept: Swept;
  readonly measure: Column;
  readonly onOpen: (row: number) => void;
  readonly children?: ReactNode;
}

function SweepChart({ swept, measure, onOpen, children }: ChartProps): ReactNode {
  const palette = usePalette();
  const option = useMemo(() => sweepOption(palette, swept, measure), [palette, swept, measure]);
  return (
    <ChartPanel
      hideTitle={children !== undefined}
      label={children ? `${swept.report.title}: ${measure.label}` : measure.label}
      option={option}
      onPickPoint={(datum) => onOpen(rowOf(datum))}
    >
      {children}
    </ChartPanel>
  );
}

/** The measures to choose from, the chosen one with its halves, and the table of points. */
function arranged(
  { report, axes }: Swept,
  name: string,
): { measures: Table; measure: Column; halves: Table; points: Table } {
  const table = report.sheets[0].columns;
  const halvesOf = (whole: Column): Column[] =>
    HALVES.flatMap((half) => findColumn(table, periodColumn(whole.name, half)) ?? []);
  const ofHalves = table.flatMap(halvesOf);
  const measures = table.slice(axes.length, -1).filter((each) => !ofHalves.includes(each));
  const measure = findColumn(measures, name) ?? measures[0]!;
  // The measure on the chart comes straight after the parameters, where a narrow grid still shows it.
  const points = table.filter((each) => each !== measure).toSpliced(axes.length, 0, measure);
  return { measures, measure, halves: halvesOf(measure), points };
}

/** A measure's chart, beside the table of points or, for a backtest, the same chart for each half of the period. */
function SweepResult({ swept, onOpen, children }: Omit<ChartProps, 'measure'>): ReactNode {
  const [name, setName] = useState('');
  const [side, setSide] = useState<(typeof SIDES)[number]['id']>('halves');
  const { measures, measure, halves, points } = useMemo(() => arranged(swept, name), [swept, name]);
  return (
    <Panes id="sweep" second="50%">
      <SweepChart swept={swept} measure={measure} onOpen={onOpen}>
        <Select
          hideLabel
          label="Measure"
          value={measure.name}
          onChange={setName}
          options={measures.map((each) => [each.name, each.label])}
        />
        {children}
      </SweepChart>
      <div className="view">
        {halves.length > 0 && (
          <Tabs label="Beside the sweep" tabs={SIDES} current={side} onChange={setSide} />
        )}
        {halves.length > 0 && side === 'halves' ? (
          halves.map((half) => <SweepChart key={half.name} swept={swept} measure={half} onOpen={onOpen} />)
        ) : (
          <DataGrid
            label="Points"
            heading={<h3>Click a point to open it</h3>}
            table={points}
            onPickRow={onOpen}
          />
        )}
      </div>
    </Panes>
  );
}

interface Props extends Subject {
  readonly onApplied: () => void;
  /** Where the lab branches from a backtest: the scenario as one, and its packed inputs once they have loaded. */
  readonly backtest:
    { readonly asked: ReviewDefinition; readonly source: ArrayBuffer | undefined } | undefined;
}

export function SweepView({ definition, change, data, inputs, onApplied, backtest }: Props): ReactNode {
  const [target, setTarget] = useState<(typeof TARGETS)[number][0]>('backtest');
  const { swept, ...job } = useSweep(definition);
  const { source, asked } =
    backtest && target === 'backtest' ? backtest : { source: data, asked: definition };
  const refused = swept
    ? getColumn(swept.report.sheets[0].columns, 'refusal').values.filter(Boolean).length
    : 0;
  const open = (row: number): void => {
    if (!swept?.points[row]) return;
    change({ ...swept.definition, parameters: { ...swept.definition.parameters, ...swept.points[row] } });
    onApplied();
  };

  return (
    <>
      <SweepForm
        definition={definition}
        isRunning={job.isRunning || !source}
        onStart={(spans) => source && job.start({ source, asked, spans })}
      >
        {backtest && <Select label="Of the" value={target} options={TARGETS} onChange={setTarget} />}
      </SweepForm>
      <ErrorNotice error={job.error} />
      {swept && swept.definition !== definition && (
        <Notice tone="warning">The scenario has changed since this sweep, which shows it as it was.</Notice>
      )}
      {refused > 0 && (
        <Notice tone="info">
          The rules refuse {count(refused, 'point')}, left blank. Click the row of one to see why.
        </Notice>
      )}
      {swept ? (
        <SweepResult swept={swept} onOpen={open}>
          <WorkbookButton
            report={() => recorded(swept.report, { definition: swept.definition, data, inputs })}
          />
        </SweepResult>
      ) : (
        <Empty title={job.isRunning ? 'Sweeping' : 'No sweep yet'}>
          <p>
            One parameter gives a curve, and two give a heat map. Every measure is calculated at every point,
            and changes are from the scenario as it stands.
          </p>
          <JobProgress job={job} />
        </Empty>
      )}
    </>
  );
}
