import { type ReactNode, use, useMemo, useState } from 'react';
import { formatCell } from '../../shared/core/format.ts';
import { range } from '../../shared/core/math/groups.ts';
import { getColumn, pickRows, rowCount, type Table } from '../../shared/core/table.ts';
import type { Run } from '../../shared/runs/run.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Facts } from '../parts/facts.tsx';
import { SecurityNames } from '../parts/grid/security-names.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Empty } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { Player } from '../parts/player.tsx';
import { RunHeader } from '../runs/run-header.tsx';
import { RunNames } from './run-names.tsx';

const VIEWS = [{ id: 'result', label: 'Result' }];

function Replay({ feed }: { feed: Table }): ReactNode {
  const last = rowCount(feed) - 1;
  const [position, setPosition] = useState(last);
  const lines = useMemo(
    (): Lines => ({
      dates: feed[0]!.values,
      series: feed.slice(2),
      axisName: 'Level',
      format: 'level',
      timeName: 'Time',
    }),
    [feed],
  );
  const [time, type, level] = feed.map(({ values, format }) => formatCell(values[position] ?? null, format));
  return (
    <LinePanel hideTitle label="The day's levels" lines={lines} position={position} onPick={setPosition}>
      <Player
        unit="Message"
        position={position}
        last={last}
        text={`${time!} ${type!}: ${level!}`}
        onChange={setPosition}
      />
    </LinePanel>
  );
}

function MonthlyRatios({ months, id }: { months: Table; id: string }): ReactNode {
  const lines = useMemo((): Lines => {
    const own = pickRows(
      months,
      range(rowCount(months)).filter((row) => months[0]!.values[row] === id),
    );
    return {
      dates: getColumn(own, 'month').values,
      series: [getColumn(own, 'mtvr')],
      axisName: 'Monthly traded value ratio',
      format: 'percent',
      timeName: 'Month',
    };
  }, [months, id]);
  const name = use(SecurityNames).get(id) ?? id;
  return (
    <LinePanel label={`${name} by month`} lines={lines}>
      <span className="formula muted">ATVR = Σ of 12 (median × days / float cap)</span>
    </LinePanel>
  );
}

function Impacts({ impacts }: { impacts: Table }): ReactNode {
  const lines = useMemo(
    (): Lines => ({
      dates: impacts[0]!.values,
      series: impacts.slice(1, 9),
      axisName: 'Corrected / published − 1',
      format: 'weight',
    }),
    [impacts],
  );
  return impacts.length > 1 ? (
    <LinePanel label="The indexes that move most" lines={lines} />
  ) : (
    <Empty title="No level changes in this period" />
  );
}

/** ATVR, the intraday replay and corrections: a few tables beside one chart. */
export function TablesScreen({ run }: { run: Run<'atvr' | 'intraday' | 'corrections'> }): ReactNode {
  const { facts, sheets } = run.result;
  const sheet = (id: string): Table => sheets.find((each) => each.id === id)!.columns;
  const [id, setId] = useState(String(sheets[0].columns[0]?.values[0]));
  return (
    <div className="screen">
      <RunHeader run={run} views={VIEWS} view="result" />
      <div className="screen-body view">
        <div className="panel padded">
          <Facts facts={facts} />
        </div>
        <RunNames run={run}>
          <Panes id={run.kind}>
            <TableTabs
              tables={sheets}
              links={run.kind === 'atvr' ? [{ column: 'security_id', value: id, onPick: setId }] : []}
            />
            <>
              {run.kind === 'atvr' && <MonthlyRatios months={sheet('months')} id={id} />}
              {run.kind === 'intraday' && <Replay feed={sheet('result')} />}
              {run.kind === 'corrections' && <Impacts impacts={sheet('impacts')} />}
            </>
          </Panes>
        </RunNames>
      </div>
    </div>
  );
}
