import { type ReactNode, useMemo, useState } from 'react';
import { useLocation } from 'wouter';
import { getColumn, rowCount, type Table } from '../../shared/core/table.ts';
import type { SecurityPage } from '../../shared/lab/security-page.ts';
import { usePrices } from '../api/queries.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Facts } from '../parts/facts.tsx';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { useSecurityPage } from './api.ts';

function priceLines(prices: Table, events: Table): Lines {
  const dates = getColumn(prices, 'date').values;
  const [exDates, kinds] = [getColumn(events, 'ex_date').values, getColumn(events, 'kind').values];
  const notes = new Map(exDates.map((date, row) => [dates.indexOf(date), String(kinds[row])]));
  notes.delete(-1);
  return {
    dates,
    series: [{ label: 'Price', values: getColumn(prices, 'price').values }],
    axisName: 'Closing price, as given',
    format: 'amount',
    marks: { label: 'Dividends and events', notes },
  };
}

function PriceChart({ page }: { page: SecurityPage }): ReactNode {
  const [place, setPlace] = useState('0');
  const { versionId, id } = page.prices[Number(place)] ?? page.prices[0]!;
  const query = usePrices(versionId, id);
  const events = page.sheets.find((sheet) => sheet.id === 'events')!.columns;
  const lines = useMemo(() => query.data && priceLines(query.data, events), [query.data, events]);
  return (
    <Loaded query={query}>
      {() => (
        <LinePanel label="Prices" lines={lines!}>
          {page.prices.length > 1 && (
            <Select
              hideLabel
              label="Prices from"
              value={place}
              onChange={setPlace}
              options={page.prices.map(({ dataset }, i) => [String(i), dataset])}
            />
          )}
        </LinePanel>
      )}
    </Loaded>
  );
}

function Page({ page }: { page: SecurityPage }): ReactNode {
  const [, navigate] = useLocation();
  const tables = page.sheets.filter(({ id, columns }) => id === 'datasets' || rowCount(columns) > 0);
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>{page.title}</h1>
        <span className="push" />
        <WorkbookButton report={() => page} />
      </header>
      <div className="screen-body view">
        <div className="panel padded">
          <Facts facts={page.facts} />
        </div>
        <Panes id="security" second="33%">
          <TableTabs
            tables={tables}
            links={[{ column: 'run_id', value: null, onPick: (run) => navigate(`/runs/${run}`) }]}
          />
          {page.prices.length > 0 ? (
            <PriceChart page={page} />
          ) : (
            <div className="panel">
              <Empty title="No prices">
                <p>No dataset of prices has this security. Import one to see its history here.</p>
              </Empty>
            </div>
          )}
        </Panes>
      </div>
    </div>
  );
}

export function SecurityScreen({ versionId, id }: { versionId: number; id: string }): ReactNode {
  return <Loaded query={useSecurityPage(versionId, id)}>{(page) => <Page page={page} />}</Loaded>;
}
