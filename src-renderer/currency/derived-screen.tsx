import { type ReactNode, useMemo, useState } from 'react';
import { getColumn, rowCount } from '../../shared/core/table.ts';
import { derivedWorkings } from '../../shared/currency/derived-levels.ts';
import type { Run } from '../../shared/runs/run.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { Workings } from '../parts/workings.tsx';
import { RunHeader } from '../runs/run-header.tsx';

const VIEWS = [{ id: 'levels', label: 'Levels' }];

/** A conversion or a JST fixing. */
export function DerivedScreen({ run }: { run: Run<'convert' | 'jst-fixing'> }): ReactNode {
  const { table } = run.result;
  const [row, setRow] = useState(rowCount(table) - 1);
  const dates = getColumn(table, 'date').values;
  const lines = useMemo((): Lines => {
    // Only the reason for a rate that is not the day's own names a date.
    const notes = getColumn(table, 'rate_source').values.flatMap((source, at) =>
      /\d{4}-/.test(String(source)) ? [[at, String(source)] as const] : [],
    );
    return {
      dates: getColumn(table, 'date').values,
      series: ['level', 'source_level'].map((name) => getColumn(table, name)),
      axisName: 'Level',
      format: 'level',
      marks: { label: 'An earlier rate was used', notes: new Map(notes) },
    };
  }, [table]);

  return (
    <div className="screen">
      <RunHeader run={run} views={VIEWS} view="levels" />
      <div className="screen-body view">
        <Panes id="derived" second="380px">
          <LinePanel label="Levels" lines={lines} position={row} onPick={setRow} />
          <section className="panel padded stack" aria-label="Workings">
            <h2>{dates[row]}</h2>
            <Workings workings={derivedWorkings(run.result, row)} />
          </section>
        </Panes>
        <DataGrid label="By day" table={table} pickedRow={row} onPickRow={setRow} />
      </div>
    </div>
  );
}
