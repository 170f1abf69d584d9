import { type ReactNode, useMemo, useState } from 'react';
import { decimal } from '../../shared/core/format.ts';
import { replay } from '../../shared/optimize/capping/replay.ts';
import { breachTable, iterationTable, relaxationTable } from '../../shared/optimize/capping/tables.ts';
import type { CappingDetail } from '../../shared/review/binding.ts';
import type { Review } from '../../shared/review/trace.ts';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { Player } from '../parts/player.tsx';
import { Tabs } from '../parts/tabs.tsx';
import { withGroupNames } from '../review/group-names.ts';
import { BoundBars } from './bound-bars.tsx';
import { boundRows } from './bound-rows.ts';
import { ConvergenceChart } from './convergence-chart.tsx';
import { IterationCard } from './iteration-card.tsx';

interface Props {
  readonly review: Review;
  readonly detail: CappingDetail;
  readonly onPick: (id: string) => void;
}

export function CappingView({ review, detail, onPick }: Props): ReactNode {
  const { log } = detail;
  const last = log.iterations.length;
  const [position, setPosition] = useState(last);
  const [tab, setTab] = useState('bounds');
  const frameAt = useMemo(() => replay(log), [log]);
  const rows = useMemo(() => boundRows(review, detail), [review, detail]);
  const tables = useMemo(
    () => ({
      iterations: withGroupNames(
        review,
        iterationTable(log),
        'constraint',
        log.iterations.map(({ group }) => log.groups[group]!),
      ),
      relaxations: relaxationTable(log),
      broken: withGroupNames(review, breachTable(log.breaches), 'constraint', log.breaches),
    }),
    [review, log],
  );
  const frame = frameAt(position);
  const bars = { log, frame, moved: log.iterations[position - 1]?.group, onPick };
  const tabs = [
    { id: 'bounds', label: 'Weights against bounds' },
    { id: 'iterations', label: 'Iterations' },
    ...(log.relaxations.length > 0
      ? [{ id: 'relaxations', label: `Relaxations (${log.relaxations.length})` }]
      : []),
    ...(log.breaches.length > 0 ? [{ id: 'broken', label: `Left broken (${log.breaches.length})` }] : []),
  ];

  return (
    <div className="view">
      <div className="panel padded capping-top">
        <Player
          unit="Iteration"
          position={position}
          last={last}
          text={
            position === 0 ? 'Before capping' : `Iteration ${decimal(position, 0)} of ${decimal(last, 0)}`
          }
          marks={log.relaxations.map(({ afterIteration, label }) => ({ position: afterIteration, label }))}
          onChange={setPosition}
        />
        <IterationCard log={log} position={position} broken={frame.breaches.length} />
        <ConvergenceChart log={log} position={position} onChange={setPosition} />
      </div>
      <div className="table-tabs">
        <Tabs label="Capping" tabs={tabs} current={tab} onChange={setTab} />
        {tab === 'bounds' && (
          <div
            className="panel padded scrolls bound-columns"
            tabIndex={0}
            role="group"
            aria-label="Weights against bounds"
          >
            <BoundBars title="Country" rows={rows.countries} {...bars} />
            <BoundBars title="Sector" rows={rows.sectors} {...bars} />
            <BoundBars title="Large or capped issuer" rows={rows.issuers} {...bars} />
          </div>
        )}
        {tab === 'iterations' && (
          <DataGrid
            label="Iterations"
            table={tables.iterations}
            pickedRow={position - 1}
            onPickRow={(row) => setPosition(row + 1)}
          />
        )}
        {tab === 'relaxations' && (
          <DataGrid
            label="Relaxations"
            table={tables.relaxations}
            onPickRow={(row) => setPosition(Number(tables.relaxations[0]!.values[row]))}
          />
        )}
        {tab === 'broken' && <DataGrid label="Bounds left broken" table={tables.broken} />}
      </div>
    </div>
  );
}
