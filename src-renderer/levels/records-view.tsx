import { type ReactNode, useMemo } from 'react';
import { Link } from 'wouter';
import type { History } from '../../shared/levels/calculation/history.ts';
import type { Run } from '../../shared/runs/run.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';

/** Dividends, events, the data check and the tax table. A dated row opens its day. */
export function RecordsView({
  run,
  history,
  onOpenDay,
}: {
  run: Run;
  history: History;
  onOpenDay: (date: string) => void;
}): ReactNode {
  const tables = useMemo(
    () => [
      { title: 'Dividends', columns: history.dividends },
      { title: 'Events', columns: history.events },
      { title: 'Data check', columns: history.checks },
      { title: 'Tax table', columns: history.taxes },
    ],
    [history],
  );
  return (
    <div className="view">
      <TableTabs tables={tables} links={[{ column: 'date', value: null, onPick: onOpenDay }]} />
      <p className="muted">
        Click a dated row to open its day. To use other tax rates, from any date,{' '}
        <Link href={`/new/${run.kind}/run/${run.id}`}>change the run</Link>.
      </p>
    </div>
  );
}
