import './compare.css';
import { X } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { formatCell } from '../../shared/core/format.ts';
import { numbersOf, textsOf } from '../../shared/core/table.ts';
import { type ComparedReview, compareReviews, letterOf } from '../../shared/lab/compare.ts';
import { firstDivergence } from '../../shared/lab/first-divergence.ts';
import { securityLabel } from '../../shared/lab/holdings.ts';
import type { Review } from '../../shared/review/trace.ts';
import { useDecisions } from '../match/api.ts';
import { barsOption } from '../parts/chart/bars.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { usePalette } from '../parts/chart/palette.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';

function SideBySide({
  heading,
  rows,
}: {
  heading: string;
  rows: readonly { label: string; values: readonly string[] }[];
}): ReactNode {
  return (
    <table className="list dense">
      <thead>
        <tr>
          <th>{heading}</th>
          {rows[0]?.values.map((_, i) => (
            <th key={i} className="number">
              {letterOf(i)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, values }) => (
          <tr key={label}>
            <td>{label}</td>
            {values.map((value, i) => (
              <td key={i} className="number">
                {value}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Divergence({
  reviews,
  id,
  onClose,
}: {
  reviews: readonly Review[];
  id: string;
  onClose: () => void;
}): ReactNode {
  const divergence = firstDivergence(reviews, id, useDecisions().data);
  const labels = reviews.map(({ securities }) => securityLabel(securities, id));
  const label = labels.find((each) => each !== id) ?? id;
  return (
    <section className="panel grows" aria-label="Where they part">
      <div className="toolbar">
        <h3>
          {divergence ? `${label} parts at: ${divergence.title}` : `${label} is treated alike at every step`}
        </h3>
        <button type="button" className="quiet push" aria-label="Close" onClick={onClose}>
          <X size={16} aria-hidden />
        </button>
      </div>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Figures">
        {divergence && <SideBySide heading="Figure" rows={divergence.figures} />}
      </div>
    </section>
  );
}

export function ReviewComparison({ compared: latest }: { compared: readonly ComparedReview[] }): ReactNode {
  const palette = usePalette();
  const compared = useDeferredValue(latest);
  const [sheet, setSheet] = useState('weights');
  const [picked, setPicked] = useState<string | null>(null);
  const decisions = useDecisions().data;
  const report = useMemo(() => compareReviews(compared, decisions), [compared, decisions]);
  const [summary, ...others] = report.sheets;
  const grouping = sheet === 'sectors' ? 'sectors' : 'countries';
  const option = useMemo(() => {
    const { columns } = report.sheets.find(({ id }) => id === grouping)!;
    return barsOption(palette, {
      categories: textsOf(columns[0]!).slice(0, 11),
      series: columns
        .filter(({ name }) => name.endsWith('_less_a'))
        .map((each) => ({ name: each.label, values: Array.from(numbersOf(each)).slice(0, 11) })),
      axisName: 'Weight, less that in A',
      format: 'weight',
    });
  }, [report, grouping, palette]);
  const measures = summary.columns.slice(2).filter(({ values }) => values.some((value) => value !== null));

  return (
    <Panes id="comparison" className="comparison" second="41%" isBusy={compared !== latest}>
      <TableTabs
        tables={others.slice(0, 6)}
        current={sheet}
        onChange={setSheet}
        links={[{ column: 'security_id', value: picked, onPick: setPicked }]}
      />
      <div className="view">
        <section className="panel measures" aria-label="Measures">
          <div className="toolbar">
            {compared.map(({ name }, i) => (
              <span key={i} className="muted small ellipsis name" title={name}>
                <strong>{letterOf(i)}</strong> {name}
              </span>
            ))}
            <WorkbookButton report={() => report} />
          </div>
          <div className="scrolls" tabIndex={0} role="group" aria-label="Measures side by side">
            <SideBySide
              heading="Measure"
              rows={measures.map(({ label, format, values }) => ({
                label,
                values: values.map((value) => formatCell(value, format)),
              }))}
            />
          </div>
        </section>
        {picked === null ? (
          <ChartPanel label={`The ${grouping} that differ most`} option={option} />
        ) : (
          <Divergence
            reviews={compared.map(({ review }) => review)}
            id={picked}
            onClose={() => setPicked(null)}
          />
        )}
      </div>
    </Panes>
  );
}
