import { type ReactNode, use, useMemo, useState } from 'react';
import { range } from '../../shared/core/math/groups.ts';
import { type Cell, findColumn, getColumn, pickRows, rowCount, type Table } from '../../shared/core/table.ts';
import { type Variant, VARIANTS } from '../../shared/levels/calculation/chain.ts';
import { namesIn } from '../../shared/runs/analysis/composition.ts';
import type { Report } from '../../shared/schema/report.ts';
import { useAnswer } from '../api/queries.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { TableBars } from '../parts/chart/table-bars.tsx';
import { Facts } from '../parts/facts.tsx';
import { DayField } from '../parts/form/day-field.tsx';
import { Select } from '../parts/form/select.tsx';
import { SecurityNames } from '../parts/grid/security-names.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';

const EACH_END = 12;

function PriceIndex({
  id,
  report: { sheets },
  onClose,
}: {
  id: string;
  report: Report;
  onClose: () => void;
}): ReactNode {
  const lines = useMemo((): Lines => {
    const [{ columns }] = sheets;
    const adjusted = getColumn(columns, 'paf').values.flatMap((paf, at) =>
      paf === 1 ? [] : [[at, `PAF ${Number(paf).toFixed(5)}`] as const],
    );
    return {
      dates: columns[0]!.values,
      series: [getColumn(columns, 'price_index')],
      axisName: 'Price index, local',
      format: 'level',
      marks: { label: 'Price adjusted', notes: new Map(adjusted) },
    };
  }, [sheets]);
  const name = use(SecurityNames).get(id) ?? id;
  return (
    <LinePanel label={`Price index of ${name}`} lines={lines}>
      <button type="button" className="push" onClick={onClose}>
        Back to contributions
      </button>
    </LinePanel>
  );
}

function Extremes({ table }: { table: Table }): ReactNode {
  const columns = useMemo(() => {
    const names = findColumn(table, 'security_id') ? { ...table[0]!, values: namesIn(table) } : table[0]!;
    const ends = range(rowCount(table)).filter(
      (row, _, { length }) => row < EACH_END || row >= length - EACH_END,
    );
    return pickRows([names, getColumn(table, 'contribution')], ends);
  }, [table]);
  return (
    <TableBars
      label="The largest and the smallest"
      axisName="Contribution to the index's return"
      columns={columns}
    />
  );
}

export function ContributionsView({ runId, dates }: { runId: number; dates: readonly Cell[] }): ReactNode {
  const [variant, setVariant] = useState<Variant>('price_usd');
  const [from, setFrom] = useState(String(dates[0]));
  const [to, setTo] = useState(String(dates.at(-1)));
  const [sheet, setSheet] = useState('securities');
  const [id, setId] = useState<string | null>(null);
  const answer = useAnswer(runId, { type: 'contributions', variant, from, to });
  const security = useAnswer(runId, id === null ? null : { type: 'security', id });

  return (
    <div className="view">
      <div className="panel padded row">
        <Select
          hideLabel
          label="Variant"
          value={variant}
          onChange={setVariant}
          options={Object.entries(VARIANTS) as [Variant, string][]}
        />
        from the close of <DayField label="From" value={from} onChange={setFrom} /> to{' '}
        <DayField label="To" value={to} onChange={setTo} />
        <span className="push" />
        <Facts facts={answer.data?.facts.slice(2) ?? []} />
      </div>
      <Loaded query={answer}>
        {({ sheets }) => (
          <Panes id="contributions" isBusy={answer.isPlaceholderData}>
            <TableTabs
              tables={sheets}
              current={sheet}
              onChange={setSheet}
              links={[{ column: 'security_id', value: id, onPick: setId }]}
            />
            {id !== null && sheet === 'securities' && security.data ? (
              <PriceIndex id={id} report={security.data} onClose={() => setId(null)} />
            ) : (
              <Extremes table={(sheets.find((each) => each.id === sheet) ?? sheets[0]).columns} />
            )}
          </Panes>
        )}
      </Loaded>
    </div>
  );
}
