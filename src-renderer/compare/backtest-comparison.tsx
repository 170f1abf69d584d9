import { type ReactNode, useMemo, useState } from 'react';
import { Link } from 'wouter';
import { backtestLike, compareBacktests } from '../../shared/lab/compare-backtests.ts';
import type { Run, RunEntry } from '../../shared/runs/run.ts';
import { api } from '../api/client.ts';
import { useRuns } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { Empty } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { inputsOf } from '../runs/form-start.ts';

export function BacktestComparison({ runs }: { runs: readonly Run<'backtest'>[] }): ReactNode {
  const report = useMemo(() => compareBacktests(runs), [runs]);
  const lines = useMemo((): Lines => {
    const [dates, ...levels] = report.sheets[1]!.columns;
    return {
      dates: dates!.values,
      series: levels.map((each, i) => ({ ...each, label: `${each.label}: ${runs[i]!.name}` })),
      axisName: 'Price level, USD',
      format: 'level',
    };
  }, [report, runs]);
  return (
    <div className="view">
      <LinePanel label="Backtests" lines={lines}>
        <span className="push" />
        <WorkbookButton report={() => report} />
      </LinePanel>
      <TableTabs tables={report.sheets} />
    </div>
  );
}

/** Backtests some reviews' rules on the data and calendar of a saved backtest, and saves the new ones. */
export function BacktestThem({
  reviews,
  onDone,
}: {
  reviews: readonly Run<'review'>[];
  onDone: (ids: number[]) => void;
}): ReactNode {
  const universe = reviews[0]!.inputs[0]?.name;
  const isAlike = ({ inputs }: RunEntry): number => Number(inputs[0]?.name === universe);
  const models = (useRuns().data ?? [])
    .filter((run) => run.kind === 'backtest')
    .sort((a, b) => isAlike(b) - isAlike(a));
  const [chosen, setChosen] = useState('');
  const model = models.find(({ id }) => String(id) === chosen) ?? models[0];
  const job = useJob(async (like: RunEntry<'backtest'>, jobId) => {
    const ids: number[] = [];
    for (const { name, definition } of reviews) {
      const request = {
        kind: 'backtest',
        name: `${name.slice(0, 190)} backtest`,
        inputs: inputsOf(like),
        choices: (await api.run(like.id)).matching?.choices,
        definition: backtestLike(like.definition, definition),
      } as const;
      ids.push((await api.createRun(request, jobId)).id);
    }
    return ids;
  }, onDone);

  return (
    <Empty title="Their backtests on one chart">
      {model ? (
        <>
          <Select
            label="On the data and calendar of"
            value={String(model.id)}
            onChange={setChosen}
            options={models.map(({ id, name }) => [String(id), name])}
          />
          <p>Each is saved as a run. Overtyped inputs belong to one date, and are left out.</p>
          {job.isRunning ? (
            <JobProgress job={job} />
          ) : (
            <button type="button" className="primary" onClick={() => job.start(model)}>
              Backtest them
            </button>
          )}
          <ErrorNotice error={job.error} />
        </>
      ) : (
        <p>
          First <Link href={`/new/backtest/run/${reviews[0]!.id}`}>run one backtest</Link>, which settles the
          market data and the calendar.
        </p>
      )}
    </Empty>
  );
}
