import { type ReactNode, useMemo, useState } from 'react';
import { groupBy } from '../../shared/core/math/groups.ts';
import type { TitledTable } from '../../shared/core/table.ts';
import { usePrices } from '../api/queries.ts';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { SecurityNames } from '../parts/grid/security-names.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { useKnownSecurities } from '../security/api.ts';
import { SeriesChart } from './series-chart.tsx';

/** Prices carry no names, so these come from the other datasets. An identifier that two companies use gets none. */
function useNames(): ReadonlyMap<string, string> {
  const { data: known } = useKnownSecurities();
  return useMemo(() => {
    const namesakes = [...groupBy(known ?? [], ({ id }) => id)];
    return new Map(
      namesakes.flatMap(([id, [first, second]]) => (first!.name && !second ? [[id, first!.name]] : [])),
    );
  }, [known]);
}

/** Millions of prices are browsed one security at a time. The first of the tables is their summary. */
export function PriceBrowser({
  versionId,
  tables,
}: {
  versionId: number;
  tables: readonly TitledTable[];
}): ReactNode {
  const [id, setId] = useState(String(tables[0]?.columns[0]?.values[0]));
  const names = useNames();
  return (
    <Panes id="prices" second="50%">
      <SecurityNames value={names}>
        <TableTabs tables={tables} links={[{ column: 'security_id', value: id, onPick: setId }]} />
      </SecurityNames>
      <div className="view">
        <Loaded query={usePrices(versionId, id)}>
          {(rows) => (
            <>
              <SeriesChart key={id} kind="prices" table={rows} />
              <DataGrid label={['Rows of', id, names.get(id)].filter(Boolean).join(' ')} table={rows} />
            </>
          )}
        </Loaded>
      </div>
    </Panes>
  );
}
