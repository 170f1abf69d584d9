import { type ReactNode, useMemo } from 'react';
import { toIso } from '../../shared/core/calendar/day.ts';
import type { CurrencyIndex } from '../../shared/currency/currency-index.ts';
import { HEDGED_EQUITY_FORMULA } from '../../shared/currency/hedged-equity.ts';
import { equityMonthTable } from '../../shared/currency/tables.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { DataGrid } from '../parts/grid/data-grid.tsx';

export function EquityView({ index }: { index: CurrencyIndex }): ReactNode {
  const table = useMemo(() => equityMonthTable(index), [index]);
  const lines = useMemo(
    (): Lines => ({
      dates: index.days.map(toIso),
      series: [
        { label: 'Hedged', values: index.equity?.hedged ?? [] },
        { label: 'Unhedged', values: index.equity?.unhedged ?? [] },
      ],
      axisName: `Level in ${index.settings.index.home}`,
      format: 'level',
    }),
    [index],
  );
  return (
    <div className="view">
      <LinePanel label="Equity, hedged and unhedged" lines={lines} />
      <p className="formula muted">{HEDGED_EQUITY_FORMULA}</p>
      <DataGrid label="By month" table={table} />
    </div>
  );
}
