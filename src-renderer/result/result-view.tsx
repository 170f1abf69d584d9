import { type ReactNode, useMemo, useState } from 'react';
import { decimal, percent } from '../../shared/core/format.ts';
import { getColumn, numbersOf, textsOf } from '../../shared/core/table.ts';
import { constituentTable, withIdentity } from '../../shared/review/report.ts';
import type { Review } from '../../shared/review/trace.ts';
import { barsOption } from '../parts/chart/bars.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { usePalette } from '../parts/chart/palette.ts';
import { type Figure, Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { type Link, TableTabs } from '../parts/grid/table-tabs.tsx';

function figuresOf({ summary }: Review): Figure[] {
  return [
    {
      label: 'Constituents',
      value: `${decimal(summary.constituents, 0)} of ${decimal(summary.securities, 0)}`,
    },
    { label: 'Additions', value: decimal(summary.additions, 0) },
    { label: 'Deletions', value: decimal(summary.deletions, 0) },
    { label: 'One-way turnover', value: summary.turnover === null ? '–' : percent(summary.turnover) },
    { label: 'Active share', value: percent(summary.activeShare) },
    { label: 'Largest weight', value: percent(summary.largestWeight) },
    { label: 'Bounds broken', value: decimal(summary.brokenBounds, 0), isAlarming: summary.brokenBounds > 0 },
  ];
}

const GROUPINGS = [
  ['countries', 'Active weight by country'],
  ['sectors', 'Active weight by sector'],
] as const;

export function ResultView({
  review,
  pick,
  children,
}: {
  review: Review;
  pick: Link;
  children?: ReactNode;
}): ReactNode {
  const palette = usePalette();
  const [table, setTable] = useState('constituents');
  const [grouping, setGrouping] = useState<(typeof GROUPINGS)[number][0]>('countries');
  const tables = useMemo(
    () => [
      { id: 'constituents', title: 'Constituents', columns: constituentTable(review) },
      { id: 'changes', title: 'Additions and deletions', columns: review.changes },
      { id: 'countries', title: 'Countries', columns: review.byCountry },
      { id: 'sectors', title: 'Sectors', columns: review.bySector },
      { id: 'universe', title: 'Universe', columns: withIdentity(review, review.result) },
    ],
    [review],
  );
  const option = useMemo(() => {
    const exposures = grouping === 'countries' ? review.byCountry : review.bySector;
    return barsOption(palette, {
      categories: textsOf(exposures[0]!),
      series: [
        { name: 'Active weight', values: Array.from(numbersOf(getColumn(exposures, 'active_weight'))) },
      ],
      axisName: 'Index weight − parent weight',
      format: 'weight',
    });
  }, [review, grouping, palette]);

  return (
    <div className="view">
      <div className="panel padded row wraps">
        <Figures figures={figuresOf(review)} />
        <div className="row push">{children}</div>
      </div>
      <div className="side-by-side wide-grid">
        <TableTabs
          tables={tables}
          links={[pick]}
          current={table}
          onChange={(id) => {
            setTable(id);
            if (id === 'countries' || id === 'sectors') setGrouping(id);
          }}
        />
        <ChartPanel hideTitle label="Active weights" option={option}>
          <Select hideLabel label="Chart" value={grouping} options={GROUPINGS} onChange={setGrouping} />
        </ChartPanel>
      </div>
    </div>
  );
}
