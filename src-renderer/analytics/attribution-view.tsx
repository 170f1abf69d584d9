import { type ComponentProps, type ReactNode, useMemo, useState } from 'react';
import { range } from '../../shared/core/math/groups.ts';
import { findColumn, getColumn, pickRows, rowCount } from '../../shared/core/table.ts';
import { lowerFirst, pickSheetRows } from '../../shared/runs/analysis/measure-tables.ts';
import type { Run } from '../../shared/runs/run.ts';
import type { ReportSheet } from '../../shared/schema/report.ts';
import { useAnswer, useTables } from '../api/queries.ts';
import { TableBars } from '../parts/chart/table-bars.tsx';
import { Select } from '../parts/form/select.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { FigureTable } from './figure-table.tsx';
import { PeriodControls } from './period-controls.tsx';
import { WorkedGrid } from './worked-grid.tsx';

const USUAL = { sector: 'Sector', country: 'Country', currency: 'Currency' };

/** Each of these has a group for every security, which the list of securities already gives. */
const UNGROUPED = ['security_id', 'name'];

/** The usual groupings, and every other column of the last review's data. */
function useGroupings({ inputs, result }: Run<'backtest'>): [name: string, text: string][] {
  const last = result.reviews.at(-1)!;
  const tables = useTables(
    inputs.filter(
      ({ role, asOf }) => (role === 'universe' || role === 'fundamentals') && asOf === last[role],
    ),
  );
  const others = Object.values(tables.data ?? {})
    .flat()
    .filter(({ name, values }) => !UNGROUPED.includes(name) && values.some((value) => value !== null))
    .map(({ name, label }) => [name, label] as const);
  return [...new Map([...Object.entries(USUAL), ...others])].map(([name, label]) => [
    name,
    `By ${lowerFirst(label)}`,
  ]);
}

function Effects({ groups, securities }: { groups: ReportSheet; securities: ReportSheet }): ReactNode {
  const [picked, setPicked] = useState<string | null>(null);
  const keys = getColumn(groups.columns, 'group').values;
  const totalRow = keys.length - 1;
  const row = keys.slice(0, totalRow).indexOf(picked);
  const names = findColumn(groups.columns, 'name');
  const bars = useMemo(
    () => pickRows([names ?? groups.columns[0]!, getColumn(groups.columns, 'total')], range(totalRow)),
    [groups, names, totalRow],
  );
  const members = useMemo(() => {
    const groupOf = getColumn(securities.columns, 'group').values;
    const rows = range(rowCount(securities.columns)).filter((each) => row < 0 || groupOf[each] === picked);
    return {
      ...pickSheetRows(securities, rows),
      notes: ['Choose a group above to list only its securities.'],
    };
  }, [securities, row, picked]);
  return (
    <>
      <Panes id="attribution" className="attribution" second="27%">
        <FigureTable
          sheet={groups}
          pickedRow={row}
          onPickRow={(at) => setPicked(at === row || at === totalRow ? null : String(keys[at]))}
        />
        <TableBars label="Total effect" axisName="Effect on the active return" columns={bars} />
      </Panes>
      <WorkedGrid sheet={members} />
    </>
  );
}

type Props = Pick<ComponentProps<typeof PeriodControls>, 'period' | 'onChange'> & {
  readonly run: Run<'backtest'>;
};

export function AttributionView({ run, period, onChange }: Props): ReactNode {
  const [by, setBy] = useState('sector');
  const [currencyApart, setCurrencyApart] = useState(true);
  const answer = useAnswer(run.id, { type: 'attribution', ...period, by: [by], currencyApart });
  const groupings = useGroupings(run);
  return (
    <>
      <PeriodControls period={period} onChange={onChange} answer={answer.data}>
        <Select hideLabel label="Group by" value={by} onChange={setBy} options={groupings} />
        <label className="check">
          <input
            type="checkbox"
            checked={currencyApart}
            onChange={({ target }) => setCurrencyApart(target.checked)}
          />{' '}
          Currency apart
        </label>
      </PeriodControls>
      <Loaded query={answer}>
        {({ sheets }) => (
          <div className="view scrolls" aria-busy={answer.isPlaceholderData}>
            <Effects groups={sheets[0]} securities={sheets[1]!} />
          </div>
        )}
      </Loaded>
    </>
  );
}
