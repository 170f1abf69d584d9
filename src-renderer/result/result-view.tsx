import { type ReactNode, useMemo, useState } from 'react';
import { decimal, formatCell } from '../../shared/core/format.ts';
import { getColumn, numberColumn, numbersOf, rowCount, type Table } from '../../shared/core/table.ts';
import { FUNDAMENTALS } from '../../shared/methodologies/general/measures.ts';
import { MEASURES } from '../../shared/methodologies/measures.ts';
import { FINAL_WEIGHT, PARENT_WEIGHT } from '../../shared/review/columns.ts';
import { constituentTable, withIdentity } from '../../shared/review/report.ts';
import type { Review } from '../../shared/review/trace.ts';
import { compositionOf } from '../../shared/runs/analysis/composition.ts';
import { hasCappingFailed } from '../../shared/runs/review.ts';
import { TableBars } from '../parts/chart/table-bars.tsx';
import { type Figure, figureOf, Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { type Link, TableTabs } from '../parts/grid/table-tabs.tsx';
import { Panes } from '../parts/panes/panes.tsx';

/** Where the review has them, each beside its parent's. */
const RATIOS = ['pe', 'pb', 'dividend_yield'] as const;

function figuresOf(review: Review): Figure[] {
  const { summary } = review;
  const { parentWeights, imported } = compositionOf(review);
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
      definition: 'The securities that have a weight, of all those in the parent.',
      value: `${decimal(summary.constituents, 0)} of ${decimal(summary.securities, 0)}`,
    },
    {
      label: 'Additions',
      value: decimal(summary.additions, 0),
      definition: 'The securities that join the index.',
    },
    {
      label: 'Deletions',
      value: decimal(summary.deletions, 0),
      definition: 'The securities that leave the index, those that left the parent included.',
    },
    figureOf(MEASURES.turnover, review),
    figureOf(MEASURES.active_share, review),
    figureOf(MEASURES.largest_weight, review),
    {
      ...figureOf(MEASURES.broken_bounds, review),
      isAlarming: summary.brokenBounds > 0 && hasCappingFailed(review),
    },
    ...ratios,
  ];
}

/** The weights come straight after the identifier, where a narrow grid still shows them. */
function withWeightsFirst(table: Table): Table {
  const [weight, parent] = [getColumn(table, FINAL_WEIGHT.name), getColumn(table, PARENT_WEIGHT.name)];
  const active = numbersOf(weight).map((each, row) => each - Number(parent.values[row]));
  const [id, ...others] = table.filter((column) => column !== weight && column !== parent);
  return [id!, weight, parent, numberColumn('active_weight', 'Active weight', 'weight', active), ...others];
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
  const [grouping, setGrouping] = useState<(typeof GROUPINGS)[number][0]>(
    rowCount(review.byCountry) > 1 ? 'countries' : 'sectors',
  );
  const tables = useMemo(
    () => [
      { id: 'constituents', title: 'Constituents', columns: withWeightsFirst(constituentTable(review)) },
      { id: 'changes', title: 'Additions and deletions', columns: review.changes },
      { id: 'countries', title: 'Countries', columns: review.byCountry },
      { id: 'sectors', title: 'Sectors', columns: review.bySector },
      { id: 'universe', title: 'Universe', columns: withWeightsFirst(withIdentity(review, review.result)) },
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
      <Panes id="result" second="32%">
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
      </Panes>
    </div>
  );
}
