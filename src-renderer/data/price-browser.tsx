import { type ReactNode, useState } from 'react';
import type { TitledTable } from '../../shared/core/table.ts';
import { usePrices } from '../api/queries.ts';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { SeriesChart } from './series-chart.tsx';

/** Millions of prices are browsed one security at a time. The first of the tables is their summary. */
export function PriceBrowser({
  versionId,
  tables,
}: {
  versionId: number;
  tables: readonly TitledTable[];
}): ReactNode {
  const [id, setId] = useState(String(tables[0]?.columns[0]?.values[0]));
  return (
    <Panes id="prices" second="66%">
      <TableTabs tables={tables} links={[{ column: 'security_id', value: id, onPick: setId }]} />
      <div className="view">
        <Loaded query={usePrices(versionId, id)}>
          {(rows) => (
            <>
              <SeriesChart key={id} kind="prices" table={rows} />
              <DataGrid label={`Rows of ${id}`} table={rows} />
            </>
          )}
        </Loaded>
      </div>
    </Panes>
  );
}
