import { type ReactNode, useMemo, useState } from 'react';
import { decimal, formatCell } from '../../shared/core/format.ts';
import { getColumn } from '../../shared/core/table.ts';
import { iteratedCapping } from '../../shared/lab/bounds.ts';
import { FUNDAMENTALS } from '../../shared/methodologies/general/measures.ts';
import { MEASURES } from '../../shared/methodologies/measures.ts';
import { constituentTable, withIdentity } from '../../shared/review/report.ts';
import type { Review } from '../../shared/review/trace.ts';
import { compositionOf } from '../../shared/runs/analysis/composition.ts';
import { TableBars } from '../parts/chart/table-bars.tsx';
import { type Figure, figureOf, Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { type Link, TableTabs } from '../parts/grid/table-tabs.tsx';

/** Where the review has them, each beside its parent's. */
const RATIOS = ['pe', 'pb', 'dividend_yield'] as const;

function figuresOf(review: Review): Figure[] {
  const { summary } = review;
  const { parentWeights, imported } = compositionOf(review);
  // A book's own later step may break bounds that capping met, and that is no failure.
  const hasCappingFailed = Boolean(iteratedCapping(review)?.log.breaches.length);
  const ratios = RATIOS.filter((name) => MEASURES[name].of(review) !== null).map((name) => {
    const { of, format } = FUNDAMENTALS[name];
    return {
      ...figureOf(MEASURES[name], review),
      note: `Parent ${formatCell(of({ weights: parentWeights, imported }), format)}`,
    };
  });
  return [
    {
      label: 'Constituents',
      value: `${decimal(summary.constituents, 0)} of ${decimal(summary.securities, 0)}`,
    },
    { label: 'Additions', value: decimal(summary.additions, 0) },
    { label: 'Deletions', value: decimal(summary.deletions, 0) },
    figureOf(MEASURES.turnover, review),
    figureOf(MEASURES.active_share, review),
    figureOf(MEASURES.largest_weight, review),
    { ...figureOf(MEASURES.broken_bounds, review), isAlarming: summary.brokenBounds > 0 && hasCappingFailed },
    ...ratios,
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
  const activeWeights = useMemo(() => {
    const exposures = grouping === 'countries' ? review.byCountry : review.bySector;
    return [exposures[0]!, getColumn(exposures, 'active_weight')];
  }, [review, grouping]);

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
        <TableBars
          hideTitle
          label="Active weights"
          axisName="Index weight − parent weight"
          columns={activeWeights}
        >
          <Select hideLabel label="Chart" value={grouping} options={GROUPINGS} onChange={setGrouping} />
        </TableBars>
      </div>
    </div>
  );
}
