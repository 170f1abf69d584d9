import { type ReactNode, useMemo, useState } from 'react';
import { EXPOSURES, exposureTable } from '../../shared/backtest/exposures.ts';
import { reviewsTable } from '../../shared/backtest/tables.ts';
import type { Run } from '../../shared/runs/run.ts';
import { CurrencyWeightsButton } from '../currency/weights-button.tsx';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Select } from '../parts/form/select.tsx';
import { DataGrid } from '../parts/grid/data-grid.tsx';

const CHOICES = { ...EXPOSURES, scores: 'Value and quality' } as const;

/** There are no more colours than this to tell lines apart. */
const MOST_LINES = 8;

export function ExposuresView({ run }: { run: Run<'backtest'> }): ReactNode {
  const [by, setBy] = useState<keyof typeof CHOICES>('country');
  const scores = useMemo(
    () => reviewsTable(run.result).filter(({ name, format }) => name === 'date' || format === 'score'),
    [run],
  );
  const table = useMemo(() => (by === 'scores' ? scores : exposureTable(run.result, by)), [run, scores, by]);
  const lines = useMemo(
    (): Lines => ({
      dates: table[0]!.values,
      series: table.slice(1, 1 + MOST_LINES),
      ...(by === 'scores'
        ? { axisName: 'Weighted score', format: 'score' }
        : { axisName: 'Weight at month end', format: 'weight' }),
    }),
    [table, by],
  );
  const options = (Object.entries(CHOICES) as [keyof typeof CHOICES, string][]).filter(
    ([each]) => each !== 'scores' || scores.length > 1,
  );
  return (
    <div className="view">
      <LinePanel hideTitle label="Exposures over time" lines={lines}>
        <Select hideLabel label="Exposure" value={by} onChange={setBy} options={options} />
        {table.length > 1 + MOST_LINES && <span className="muted">The {MOST_LINES} largest</span>}
        <span className="push" />
        <CurrencyWeightsButton source={{ runId: run.id }} title={run.name} />
      </LinePanel>
      <DataGrid key={by} label={CHOICES[by]} table={table} />
    </div>
  );
}
